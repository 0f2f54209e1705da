#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "ipmbench/results/tables/builders.hpp"

namespace ipmbench {
namespace {

const char* heading(Measure measure) {
  return measure == Measure::cpu          ? "CPU (ms)"
         : measure == Measure::iterations ? "Iterations"
                                          : "Factorizations";
}

Cell interval_cell(const RatioEstimate& estimate) {
  if (std::isnan(estimate.low)) return {"-"};
  return {fmt::format("{:.2f} to {:.2f}", estimate.low, estimate.high)};
}

Cell p_value_cell(double p_value) {
  return p_value < 0.001 ? Cell{"<0.001", p_value} : fixed_cell(p_value, 3);
}

/// The ratio, its interval and the p-value; the reference has only its ratio.
std::vector<Cell> comparison_cells(const TableSource& source, std::size_t method, Measure measure) {
  const PairedComparison comparison =
      compare_to_reference(source.grid, method, source.reference, measure, source.time_shift);
  const Cell ratio = fixed_cell(comparison.estimate.ratio, 2);
  if (method == source.reference) return {ratio, {}, {}};
  return {ratio, interval_cell(comparison.estimate), p_value_cell(comparison.p_value)};
}

Cell status_cell(const Record& run) {
  const std::string status(to_string(run.status));
  if (disagrees_with_catalog(run))
    return {.text = status + ", against the catalog", .failure = "against the catalog"};
  return {.text = status, .failure = is_solved(run) ? "" : status};
}

void add_caveats(Table& table, const Context& context) {
  if (!context.complete) table.notes.emplace_back("The experiment is not complete.");
  if (!context.shard.empty()) table.notes.push_back("This is shard " + context.shard + " of the experiment.");
  for (const std::string& warning : context.warnings) {
    table.notes.push_back("Warning: " + warning + (warning.ends_with('.') ? "" : "."));
  }
}

}  // namespace

Table phases_table(const TableSource& source) {
  Table table{"phases", "CPU time by phase, in percent", {{"Method", "", false}}};
  for (const std::string_view phase : kSolverPhases) table.columns.push_back({std::string(phase)});
  table.columns.push_back({"Total (ms)"});
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method) {
    const auto seconds = phase_totals(source.grid, method);
    const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
    if (total == 0) continue;
    std::vector<Cell>& row = table.rows.emplace_back(1, Cell{source.grid.methods[method].label});
    for (const double phase : seconds) row.push_back(fixed_cell(100 * phase / total, 1));
    row.push_back(total_cell(source, method, Measure::cpu));
  }
  mark_best_down(table, table.columns.size() - 1);
  table.notes = {"Summed over the solved instances. The phase step is the choice of the step."};
  add_notes(table, source, {});
  return table;
}

Table failures_table(const TableSource& source) {
  Table table{"failures",
              "Failures",
              {{"Instance", "", false}, {"Method", "", false}, {"Status", "", false}, {"Iterations"}}};
  for (const GridInstance& instance : source.grid.instances) {
    for (std::size_t method = 0; method < instance.runs.size(); ++method) {
      const Record* run = instance.runs[method];
      if (run == nullptr || (is_solved(*run) && !disagrees_with_catalog(*run))) continue;
      table.rows.push_back({{instance.label},
                            {source.grid.methods[method].label},
                            {status_cell(*run).text},
                            fixed_cell(number_or_missing(run->iterations), 0)});
    }
  }
  return table;
}

Table ratios_table(const TableSource& source) {
  Table table{"ratios", "Ratios to the reference method", {{"Method", "", false}}};
  for (const Measure measure : kCostMeasures) {
    const char* const group = measure == Measure::cpu ? "CPU" : heading(measure);
    for (const char* const name : {"ratio", "95% interval", "p"}) table.columns.push_back({name, group});
  }
  if (source.grid.methods.size() < 2) return table;
  table.title = "Ratios to " + source.grid.methods[source.reference].label;
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method) {
    if (method == source.reference) continue;
    std::vector<Cell>& row = table.rows.emplace_back(1, Cell{source.grid.methods[method].label});
    for (const Measure measure : kCostMeasures) {
      for (const Cell& cell : comparison_cells(source, method, measure)) row.push_back(cell);
    }
  }
  table.notes = {
      "Ratios of means over the instances that both methods ran, with a paired bootstrap interval "
      "and the p-value of Wilcoxon's signed-rank test."};
  add_notes(table, source, {kCostMeasures.begin(), kCostMeasures.end()});
  return table;
}

Table summary_table(const TableSource& source) {
  const RunGrid& grid = source.grid;
  Table table{"summary",
              "Summary",
              {{"Method", "", false},
               {"Solved"},
               {"Iterations"},
               {"Factorizations"},
               {"CPU (ms)"},
               {"CPU ratio"},
               {"95% interval"},
               {"p"}}};
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    const MethodTotals totals = method_totals(grid, method, Measure::cpu, source.time_shift);
    table.rows.push_back(
        {{grid.methods[method].label},
         {fmt::format("{} of {}", totals.solved, totals.runs), static_cast<double>(totals.solved)},
         total_cell(source, method, Measure::iterations),
         total_cell(source, method, Measure::factorizations),
         mean_cell(source, method, Measure::cpu)});
    for (const Cell& cell : comparison_cells(source, method, Measure::cpu)) table.rows.back().push_back(cell);
  }
  for (const std::size_t column : {2, 3, 4}) mark_best_down(table, column);
  if (grid.methods.empty()) {
    table.notes = {"The results hold no runs."};
  } else {
    table.notes = {"Iterations and factorizations are totals. CPU is the mean, and its ratio is to " +
                   grid.methods[source.reference].label +
                   ", with a bootstrap interval and Wilcoxon's p-value."};
    add_notes(table, source, {Measure::cpu});
  }
  add_caveats(table, grid.context);
  return table;
}

Table instance_table(const RunGrid& grid, const GridInstance& instance) {
  Table table{"instance", instance.label, {{"Method", "", false}, {"Status", "", false}}};
  for (const Measure measure : kCostMeasures) table.columns.push_back({heading(measure)});
  for (const char* const name : {"Solves", "Path length", "Objective", "Primal res.", "Dual res.", "Gap"}) {
    table.columns.push_back({name});
  }
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    const Record* run = instance.runs[method];
    if (run == nullptr) continue;
    std::vector<Cell> row{{grid.methods[method].label}, status_cell(*run)};
    for (const Measure measure : kCostMeasures) {
      row.push_back(measure_cell(measured(run, measure), measure));
      row.back().partial = !is_solved(*run);
    }
    row.insert(row.end(), {fixed_cell(number_or_missing(run->solves), 0), significant_cell(run->path_length),
                           scientific_cell(run->objective, 8), scientific_cell(run->primal_residual, 0),
                           scientific_cell(run->dual_residual, 0), scientific_cell(run->gap, 0)});
    table.rows.push_back(std::move(row));
    if (!run->message.empty()) table.notes.push_back(run->method + ": " + run->message);
  }
  for (const std::size_t column : {2, 3, 4}) mark_best_down(table, column);
  return table;
}

}  // namespace ipmbench
