#include <algorithm>
#include <cmath>

#include "ipmbench/results/statistics/marks.hpp"
#include "ipmbench/results/tables/builders.hpp"

namespace ipmbench {
namespace {

void add_size_column(Table& table, const RunGrid& grid, Column column, double GridInstance::*size) {
  std::vector<Cell> cells;
  for (const GridInstance& instance : grid.instances) cells.push_back(fixed_cell(instance.*size, 0));
  add_column(table, std::move(column), std::move(cells));
}

Cell violation_cell(double violation) {
  return violation == 0 ? fixed_cell(0, 0) : scientific_cell(violation, 0);
}

/// A cell an instance, then the worst.
std::vector<Cell> violation_cells(const RunGrid& grid, std::size_t method) {
  std::vector<Cell> cells;
  double worst = kUnknown;
  bool partial = false;
  std::string marks;
  for (const GridInstance& instance : grid.instances) {
    const Reading reading = instance.read(method, Measure::iterations);
    const bool solved = reading.counts();
    const double violation = solved ? reading.run->violation : kUnknown;
    cells.push_back(reading.run != nullptr && !solved ? failure_cell(reading) : violation_cell(violation));
    if (violation > 0 && reading.run->printed_digits > 0) cells.back().marks = marks = kPrintedDigitsMark;
    worst = std::fmax(worst, violation);
    partial = partial || !solved;
  }
  cells.push_back(violation_cell(worst));
  cells.back().partial = partial;
  cells.back().marks = marks;
  return cells;
}

std::vector<Cell> solves_cells(const RunGrid& grid, std::size_t method) {
  std::vector<Cell> cells;
  std::vector<double> ratios;
  for (const GridInstance& instance : grid.instances) {
    const Reading reading = instance.read(method, Measure::factorizations);
    const bool known = reading.counts() && reading.run->solves_per_factorization > 0;
    if (known) ratios.push_back(reading.run->solves_per_factorization);
    cells.push_back(fixed_cell(known ? ratios.back() : kUnknown, 2));
  }
  cells.emplace_back();
  cells.push_back(fixed_cell(shifted_geometric_mean(ratios, 0), 2));
  cells.back().partial = ratios.size() < grid.instances.size();
  return cells;
}

}  // namespace

Table study_table(const TableSource& source) {
  Table table{"study", "Iterations and CPU time"};
  add_instance_rows(table, source.grid, {"Total", "Shifted mean"});
  add_size_column(table, source.grid, {"Rows"}, &GridInstance::rows);
  add_size_column(table, source.grid, {.name = "Columns", .brief = "Cols"}, &GridInstance::columns);
  add_size_column(table, source.grid, {"L"}, &GridInstance::factor_nonzeros);
  if (source.grid.instances.empty()) return {table.name, table.title, table.columns};
  const std::size_t leading = table.columns.size();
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
  add_instance_rows(table, source.grid, {"Total", "Shifted mean"});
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

Table counts_table(const TableSource& source) {
  Table table{"counts", "Further counts", {{"Instance", "", false}}};
  const std::vector<Measure> measures = further_measures(source.grid, source.measure);
  if (measures.empty()) {
    table.notes = {"No run has Krylov iterations or a crossover."};
    table.advice = {"--measure chooses another count."};
    return table;
  }
  add_instance_rows(table, source.grid, {"Total", "Shifted mean"});
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method) {
    if (std::ranges::none_of(measures,
                             [&](const Measure& each) { return reports(source.grid, method, each); }))
      continue;
    for (const Measure& measure : measures) {
      Column column = measure_column(measure);
      column.group = source.grid.methods[method].label;
      add_column(table, column, measure_cells(source, method, measure));
    }
  }
  for (std::size_t k = 0; k < measures.size(); ++k) mark_best_across(table, 1 + k, measures.size());
  add_notes(table, source, measures);
  return table;
}

Table violations_table(const TableSource& source) {
  Table table{"violations", "Worst violation of a bound or a row"};
  add_instance_rows(table, source.grid, {"Worst solved"});
  bool recorded = false;
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method) {
    const std::vector<Cell> cells = violation_cells(source.grid, method);
    recorded =
        recorded || std::ranges::any_of(cells, [](const Cell& cell) { return !std::isnan(cell.value); });
    add_column(table, {.name = "violation", .group = source.grid.methods[method].label, .stays = true},
               cells);
  }
  if (!recorded)
    return {table.name, table.title, {table.columns.front()}, {}, 0, {"The results record no violation."}};
  table.notes = {"Absolute, in the model's own units, as the checker finds it."};
  add_notes(table, source, {});
  return table;
}

}  // namespace ipmbench
