#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/statistics/measures.hpp"
#include "ipmbench/results/tables/table.hpp"

// One function a table. A table without rows has nothing to say about these results.
namespace ipmbench {

struct TableSource {
  const RunGrid& grid;
  double time_shift = kDefaultTimeShift;
  std::size_t reference = 0;  ///< A method of the grid, if it has any.
};

// A row an instance.
Table study_table(const TableSource& source);
Table solves_table(const TableSource& source);
Table published_iterations_table(const TableSource& source);
Table published_cpu_table(const TableSource& source);

// A row a method or a run.
Table phases_table(const TableSource& source);
Table failures_table(const TableSource& source);
Table ratios_table(const TableSource& source);
Table summary_table(const TableSource& source);
/// Every method's run on one instance, in full.
Table instance_table(const RunGrid& grid, const GridInstance& instance);

/// A count as it is, or CPU seconds in milliseconds.
Cell measure_cell(double value, Measure measure);
/// The run's figure, or its failure.
Cell run_cell(const Record* run, Measure measure);
/// Partial unless the method solved, or for the mean ran, every instance.
Cell total_cell(const TableSource& source, std::size_t method, Measure measure);
Cell mean_cell(const TableSource& source, std::size_t method, Measure measure);

/// Marks the least of every `stride`th cell from `first`, in each row.
void mark_best_across(Table& table, std::size_t first, std::size_t stride);
void mark_best_down(Table& table, std::size_t column);

/// Says how the means of these measures are taken, and explains each mark that the table has.
void add_notes(Table& table, const TableSource& source, const std::vector<Measure>& averaged);

}  // namespace ipmbench
