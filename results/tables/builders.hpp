#pragma once

#include <functional>
#include <string>
#include <vector>

#include "ipmbench/results/statistics/sweeps.hpp"
#include "ipmbench/results/statistics/totals.hpp"
#include "ipmbench/results/tables/table.hpp"

// One function a table. A table without rows has nothing to say about these results.
namespace ipmbench {

struct TableSource {
  const RunGrid& grid;
  double time_shift = kDefaultTimeShift;
  std::size_t reference = 0;       ///< A method of the grid, if it has any.
  Measure measure = Measure::cpu;  ///< Of the summary's ratio.
  bool virtual_best = false;
};

// A row an instance.
Table study_table(const TableSource& source);
Table solves_table(const TableSource& source);
/// The further measures, which the two above lack.
Table counts_table(const TableSource& source);
Table violations_table(const TableSource& source);

// A row a method or a run.
/// Every count of the shared layer, in total.
Table work_table(const TableSource& source);
Table phases_table(const TableSource& source);
Table methods_table(const TableSource& source);
Table settings_table(const TableSource& source);
Table failures_table(const TableSource& source);
Table ratios_table(const TableSource& source);
Table summary_table(const TableSource& source);
/// Every method's run on one instance, in full.
Table instance_table(const RunGrid& grid, const GridInstance& instance);

/// One table if one key varies, else one for each measure.
std::vector<Table> sweep_tables(const TableSource& source, const Sweep& sweep,
                                const std::vector<Measure>& measures);
std::string sweep_title(const Sweep& sweep, const Measure& measure);
/// The mean with its marks.
Cell sweep_cell(const TableSource& source, std::size_t method, const Measure& measure);
/// By row and column of the sweep, with the best marked.
std::vector<std::vector<Cell>> sweep_cells(const TableSource& source, const Sweep& sweep,
                                           const Measure& measure);

struct SettingValues {
  std::string name;
  std::vector<std::string> values;  ///< By method; empty for a peer.
};

/// The settings of the shared layer that are not the same for all methods that use it.
std::vector<SettingValues> differing_settings(const RunGrid& grid);

/// What a reader must know of the experiment as a whole, in sentences.
std::vector<std::string> experiment_caveats(const RunGrid& grid);

Column measure_column(const Measure& measure);
Column solved_column();
Cell solved_cell(const RunGrid& grid, std::size_t method);
Cell instance_cell(const GridInstance& instance);
/// The method's label, with the marks of all its runs.
Cell method_cell(const RunGrid& grid, std::size_t method);
/// A count as it is, or CPU seconds in milliseconds.
Cell measure_cell(double value, const Measure& measure);
Cell failure_cell(const Reading& reading);
/// The run's figure, with its range over the shuffles.
Cell figure_cell(const Reading& reading, const Measure& measure);
/// The same with the run's marks, or its failure.
Cell run_cell(const Reading& reading, const Measure& measure);
/// Tells the cell among which it may be the best. A figure that is only the method's own word is marked, and
/// never is.
void place_among_rivals(Cell& cell, const RunGrid& grid, std::size_t method, const Measure& measure);
/// The cost measures, and then the further ones.
std::vector<Measure> shown_measures(const TableSource& source);
/// Partial unless the method solved, or for the mean ran, every instance.
Cell total_cell(const TableSource& source, std::size_t method, const Measure& measure);
Cell mean_cell(const TableSource& source, std::size_t method, const Measure& measure);
/// A cell an instance, then the total and the mean.
std::vector<Cell> measure_cells(const TableSource& source, std::size_t method, const Measure& measure);

/// Begins a table with the column of instances, and the rows of its footer below them.
void add_instance_rows(Table& table, const RunGrid& grid, const std::vector<std::string>& footer);
/// The rows beyond the cells stay empty.
void add_column(Table& table, Column column, std::vector<Cell> cells);

/// Marks the least of every `stride`th cell from `first`, in each row.
void mark_best_across(Table& table, std::size_t first, std::size_t stride);
void mark_best_down(Table& table, std::size_t column);

/// A warning, if a solved run was made for its counts alone.
std::vector<std::string> untimed_runs_notes(const RunGrid& grid);
/// What a reader of the times by phase must know of the runs.
std::vector<std::string> phases_notes(const RunGrid& grid);
/// What the times are of, if a peer takes part or a run was made for its counts alone.
std::string times_note(const RunGrid& grid, const Measure& time = Measure::cpu);
void add_times_note(Table& table, const RunGrid& grid, const Measure& time = Measure::cpu);
/// Which accuracy the methods ran at; empty if all have the default one.
std::string accuracy_note(const RunGrid& grid);
/// As in "a", "a and b", and "a, b and c".
std::string names_of_methods(const RunGrid& grid, const std::function<bool(const GridMethod&)>& is_meant);

/// Says how the means of these measures are taken, and explains each mark that the table has.
void add_notes(Table& table, const TableSource& source, const std::vector<Measure>& averaged);

}  // namespace ipmbench
