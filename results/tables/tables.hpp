#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/record.hpp"
#include "ipmbench/results/statistics/measures.hpp"
#include "ipmbench/results/tables/render.hpp"

// The tables of a results file. docs/reports.md describes each.
namespace ipmbench {

struct TableOptions {
  bool published = false;            ///< Adds the tables that set the study's figures beside ours.
  double shift = kDefaultTimeShift;  ///< Of the geometric means of CPU time, in seconds.
  std::string reference = {};  ///< The SPEC that ratios refer to; empty for pcx-r, else the first method.
  /// The one table wanted, or empty for all: study, solves, phases, published-iterations, published-cpu,
  /// failures, ratios or summary.
  std::string only = {};
};

/// Without `only`, a table that would have nothing to say is left out. Throws InputError for a negative
/// shift, an unknown table, or a reference that is not in the results.
std::vector<Table> make_tables(const Results& results, const TableOptions& options = {});

/// The text that `ipmbench table` prints.
std::string render_tables(const Results& results, TableFormat format, const TableOptions& options = {});

}  // namespace ipmbench
