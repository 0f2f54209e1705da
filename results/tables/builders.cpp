#include "ipmbench/results/tables/builders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace ipmbench {
namespace {

bool has_failures(const RunGrid& grid) {
  return std::any_of(grid.instances.begin(), grid.instances.end(), [](const GridInstance& instance) {
    return std::any_of(instance.runs.begin(), instance.runs.end(),
                       [](const Record* run) { return run != nullptr && !is_solved(*run); });
  });
}

bool has_partial_figures(const Table& table) {
  return std::any_of(table.rows.begin(), table.rows.end(), [](const std::vector<Cell>& row) {
    return std::any_of(row.begin(), row.end(),
                       [](const Cell& cell) { return cell.partial && !std::isnan(cell.value); });
  });
}

std::string means_note(const TableSource& source, const std::vector<Measure>& averaged) {
  std::string shifts, charges;
  for (const Measure measure : averaged) {
    const bool time = measure == Measure::cpu;
    const double charge = failure_charge(source.grid, measure);
    shifts +=
        (shifts.empty() ? "" : ", ") + (time ? fmt::format("CPU time by {:g} ms", 1e3 * source.time_shift)
                                             : fmt::format("{} by 1", to_string(measure)));
    if (std::isnan(charge)) continue;
    charges += fmt::format("{}{:g} {}", charges.empty() ? "" : ", ", charge, time ? "s" : to_string(measure));
  }
  const std::string note = "Means are geometric and shifted: " + shifts + ".";
  return has_failures(source.grid) && !charges.empty()
             ? note + " In them a failure counts as " + charges + "."
             : note;
}

}  // namespace

Cell measure_cell(double value, Measure measure) {
  if (measure == Measure::cpu) return significant_cell(1e3 * value);
  return measure == Measure::path_length ? significant_cell(value) : fixed_cell(value, 0);
}

Cell run_cell(const Record* run, Measure measure) {
  if (run != nullptr && !is_solved(*run))
    return {.text = "failed", .failure = std::string(to_string(run->status))};
  return measure_cell(measured(run, measure), measure);
}

Cell total_cell(const TableSource& source, std::size_t method, Measure measure) {
  const MethodTotals totals = method_totals(source.grid, method, measure, source.time_shift);
  Cell cell = measure_cell(totals.total, measure);
  cell.partial = totals.solved < std::ssize(source.grid.instances);
  return cell;
}

Cell mean_cell(const TableSource& source, std::size_t method, Measure measure) {
  const MethodTotals totals = method_totals(source.grid, method, measure, source.time_shift);
  Cell cell = measure == Measure::cpu ? measure_cell(totals.mean, measure) : fixed_cell(totals.mean, 1);
  cell.partial = totals.runs < std::ssize(source.grid.instances);
  return cell;
}

void mark_best_across(Table& table, std::size_t first, std::size_t stride) {
  for (std::vector<Cell>& row : table.rows) {
    std::vector<Cell*> rivals;
    for (std::size_t column = first; column < row.size(); column += stride) rivals.push_back(&row[column]);
    mark_least(rivals);
  }
}

void mark_best_down(Table& table, std::size_t column) {
  std::vector<Cell*> rivals;
  for (std::vector<Cell>& row : table.rows) rivals.push_back(&row[column]);
  mark_least(rivals);
}

void add_notes(Table& table, const TableSource& source, const std::vector<Measure>& averaged) {
  if (!averaged.empty()) table.notes.push_back(means_note(source, averaged));
  if (has_partial_figures(table)) {
    table.notes.emplace_back("A figure in parentheses leaves out instances that failed or were not run.");
  }
  const std::vector<GridMethod>& methods = source.grid.methods;
  if (std::any_of(methods.begin(), methods.end(), [](const GridMethod& method) { return method.peer; })) {
    table.notes.emplace_back("A peer is another program and does not share the linear algebra.");
  }
}

}  // namespace ipmbench
