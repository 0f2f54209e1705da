#pragma once

#include <vector>

#include "ipmbench/bench/commands/command.hpp"
#include "ipmbench/plotting/report.hpp"

// What table, report and export share: several results files, and which of their runs to show under what
// names.
namespace ipmbench {

void add_selection_options(std::vector<Option>& options);
/// Those, and the options of statistics and layout.
void add_view_options(std::vector<Option>& options);

/// The operands' runs together.
Results open_all_results(const Arguments& arguments);

/// The results are needed to tell where the SPEC of a --label ends.
TableOptions view_options(const Arguments& arguments, const Results& results);

// The commands `table` and `report` on results that are open already, as Python has them.
std::string tables_as_asked(const Arguments& arguments, const Results& results);
WrittenReport report_as_asked(const Arguments& arguments, const Results& results);

}  // namespace ipmbench
