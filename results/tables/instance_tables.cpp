#include <cmath>

#include "ipmbench/results/tables/builders.hpp"

namespace ipmbench {
namespace {

/// Adds the rows of totals and means, with their first `leading` cells filled.
void add_footer(Table& table, std::size_t leading) {
  for (const char* const name : {"Total", "Shifted mean"}) {
    table.rows.emplace_back(leading).front() = {name};
    ++table.footer_rows;
  }
}

void add_column(Table& table, Column column, const std::vector<Cell>& cells) {
  table.columns.push_back(std::move(column));
  for (std::size_t row = 0; row < cells.size(); ++row) table.rows[row].push_back(cells[row]);
}

std::vector<Cell> measure_cells(const TableSource& source, std::size_t method, Measure measure) {
  std::vector<Cell> cells;
  for (const GridInstance& instance : source.grid.instances)
    cells.push_back(run_cell(instance.runs[method], measure));
  cells.push_back(total_cell(source, method, measure));
  cells.push_back(mean_cell(source, method, measure));
  return cells;
}

std::vector<Cell> solves_cells(const RunGrid& grid, std::size_t method) {
  std::vector<Cell> cells;
  std::vector<double> ratios;
  for (const GridInstance& instance : grid.instances) {
    const Record* run = instance.solved_run(method);
    const bool known = run != nullptr && run->solves_per_factorization > 0;
    if (known) ratios.push_back(run->solves_per_factorization);
    cells.push_back(fixed_cell(known ? ratios.back() : kMissing, 2));
  }
  cells.emplace_back();
  cells.push_back(fixed_cell(shifted_geometric_mean(ratios, 0), 2));
  cells.back().partial = ratios.size() < grid.instances.size();
  return cells;
}

}  // namespace

Table study_table(const TableSource& source) {
  Table table{"study", "Iterations and CPU time", {{"Instance", "", false}, {"Rows"}, {"Columns"}, {"L"}}};
  if (source.grid.instances.empty()) return table;
  for (const GridInstance& instance : source.grid.instances) {
    table.rows.push_back({{instance.label},
                          fixed_cell(instance.rows, 0),
                          fixed_cell(instance.columns, 0),
                          fixed_cell(instance.factor_nonzeros, 0)});
  }
  const std::size_t leading = table.columns.size();
  add_footer(table, leading);
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method) {
    const std::string& label = source.grid.methods[method].label;
    add_column(table, {"iter.", label}, measure_cells(source, method, Measure::iterations));
    add_column(table, {"ms", label}, measure_cells(source, method, Measure::cpu));
  }
  mark_best_across(table, leading, 2);
  mark_best_across(table, leading + 1, 2);
  table.notes = {"L is the number of nonzeros in the factor; ms is CPU time in milliseconds."};
  add_notes(table, source, {Measure::iterations, Measure::cpu});
  return table;
}

Table solves_table(const TableSource& source) {
  Table table{"solves", "Factorizations and solves per factorization", {{"Instance", "", false}}};
  if (source.grid.instances.empty()) return table;
  for (const GridInstance& instance : source.grid.instances) table.rows.push_back({{instance.label}});
  add_footer(table, 1);
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method) {
    const std::string& label = source.grid.methods[method].label;
    add_column(table, {"fact.", label}, measure_cells(source, method, Measure::factorizations));
    add_column(table, {"solves/f.", label}, solves_cells(source.grid, method));
  }
  mark_best_across(table, 1, 2);
  table.notes = {
      "Solves are right-hand sides, without those for refinement and for the starting point; their mean is "
      "plain, over the solved instances."};
  add_notes(table, source, {Measure::factorizations});
  return table;
}

}  // namespace ipmbench
