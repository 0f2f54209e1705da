#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>
#include <set>

#include "ipmbench/results/statistics/marks.hpp"
#include "ipmbench/results/statistics/phase_times.hpp"
#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/schema/spec.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

constexpr double kSignificance = 0.05;

Cell p_value_cell(double p_value) {
  return p_value < 0.001 ? Cell{"<0.001", p_value} : fixed_cell(p_value, 3);
}

constexpr const char* kDisagreement =
    "Where an interval and its p-value seem to disagree, they test different things: the interval is of the "
    "ratio of means, which a few large differences can move, and Wilcoxon's test asks whether the ranked "
    "differences lean one way.";

/// Appends the ratio, its interval and the p-value to the last row; the reference has only its ratio. Returns
/// whether just one of the interval and the p-value finds a difference.
bool add_comparison(Table& table, const TableSource& source, std::size_t method, const Measure& measure) {
  const auto [estimate, p_value] =
      compare_to_reference(source.grid, method, source.reference, measure, source.time_shift);
  std::vector<Cell>& row = table.rows.back();
  row.push_back(fixed_cell(estimate.ratio, 2));
  flag_self_counted(row.back(), source.grid, method, measure);
  if (method == source.reference) {
    row.resize(row.size() + 2);
    return false;
  }
  row.insert(row.end(), {interval_cell(estimate.low, estimate.high), p_value_cell(p_value)});
  return !std::isnan(estimate.low) && (estimate.low > 1 || estimate.high < 1) != (p_value < kSignificance);
}

bool reports_phase(const RunGrid& grid, std::size_t method, std::string_view phase) {
  return std::ranges::any_of(grid.instances, [&](const GridInstance& instance) {
    const Reading time = instance.read(method, Measure::cpu);
    return time.is_verified() && time.run->phase_seconds.contains(std::string(phase));
  });
}

/// Each value that the method's runs had, once.
std::string setting_of(const RunGrid& grid, std::size_t method, const SettingField& field) {
  Texts values;
  for (const GridInstance& instance : grid.instances) {
    if (instance.runs[method] == nullptr) continue;
    const std::string value = field.get(instance.runs[method]->settings);
    if (std::ranges::find(values, value) == values.end()) values.push_back(value);
  }
  return joined(values, ", ");
}

Cell status_cell(const Record& run) {
  const Reading reading = read_run(&run, Measure::iterations);
  const std::string status(to_string(run.status));
  Cell cell{.text = status, .failure = reading.counts() ? "" : status};
  if (reading.is_claim())
    cell.text = fmt::format("unverified claim: {}", to_string(run.claim.value_or(run.status)));
  if (disagrees_with_catalog(run))
    cell = {.text = status + ", against the catalog", .failure = "against the catalog"};
  cell.marks = reading.marks();
  return cell;
}

/// In a table whose measures begin in the third column.
void mark_best_measures(Table& table, const RunGrid& grid, const std::vector<Measure>& measures) {
  for (std::size_t k = 0; k < measures.size(); ++k) {
    if (grid.compares(measures[k])) mark_best_down(table, 2 + k);
  }
}

}  // namespace

Texts experiment_caveats(const RunGrid& grid) {
  const Context& context = grid.context;
  Texts caveats;
  if (const auto relaxed = std::ranges::count_if(grid.instances, &GridInstance::relaxed); relaxed > 0)
    caveats.push_back("Integer columns were relaxed in " + counted(relaxed, "instance") + ".");
  if (!context.complete) caveats.emplace_back("The experiment is not complete.");
  if (!context.shard.empty()) caveats.push_back("This is shard " + context.shard + " of the experiment.");
  for (const std::string& warning : context.warnings)
    caveats.push_back("Warning: " + warning + (warning.ends_with('.') ? "" : "."));
  return caveats;
}

std::vector<SettingValues> differing_settings(const RunGrid& grid) {
  std::vector<SettingValues> differing;
  for (const SettingField& field : setting_fields()) {
    if (!field.shapes_solve()) continue;
    SettingValues setting{field.flag(), {}};
    for (std::size_t method = 0; method < grid.methods.size(); ++method)
      setting.values.push_back(grid.methods[method].peer ? "" : setting_of(grid, method, field));
    std::set<std::string> distinct(setting.values.begin(), setting.values.end());
    distinct.erase("");
    if (distinct.size() > 1) differing.push_back(std::move(setting));
  }
  return differing;
}

Table methods_table(const TableSource& source) {
  Table table{"methods", "What the methods are", {{"Method", "", false}, {"Description", "", false}}};
  const std::map<std::string, std::string>& summaries = source.grid.context.summaries;
  std::set<std::string> described;
  for (const GridMethod& method : source.grid.methods) {
    const std::string name(spec_name(method.spec)), shown = method.name == method.spec ? name : method.name;
    const auto summary = summaries.find(name);
    if (summary == summaries.end() || summary->second.empty() || !described.insert(shown).second) continue;
    table.rows.push_back({{shown}, {summary->second}});
  }
  if (table.rows.empty()) table.notes = {"The results do not describe their methods."};
  return table;
}

Table settings_table(const TableSource& source) {
  Table table{"settings", "Where the methods differ in the shared layer", {{"Method", "", false}}};
  const std::vector<SettingValues> differing = differing_settings(source.grid);
  if (differing.empty()) {
    table.notes = {"All methods ran under the same settings."};
    return table;
  }
  for (const GridMethod& method : source.grid.methods) table.rows.push_back({{method.label}});
  for (const SettingValues& setting : differing) {
    std::vector<Cell> cells;
    for (const std::string& value : setting.values) cells.push_back({value.empty() ? "-" : value});
    add_column(table, {setting.name, "", false}, cells);
  }
  table.notes = {"All other settings are the same for every method."};
  return table;
}

Table phases_table(const TableSource& source) {
  Table table{"phases", "CPU time by phase, in percent", {{"Method", "", false}}};
  const std::vector<std::string_view> phases = shown_phases(source.grid);
  for (const std::string_view phase : phases) table.columns.push_back({std::string(phase)});
  const std::size_t total_column = table.columns.size();
  table.columns.push_back({"Total (ms)"});
  bool shows_exact = false;
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method)
    shows_exact |= exact_seconds(source.grid, method) > 0;
  if (shows_exact) table.columns.push_back({"Exact solver (ms)"});
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method) {
    const auto seconds = seconds_by_phase(source.grid, method, phases);
    const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
    if (total == 0 || source.grid.methods[method].peer) continue;
    std::vector<Cell>& row = table.rows.emplace_back(1, Cell{source.grid.methods[method].label});
    for (std::size_t phase = 0; phase < seconds.size(); ++phase) {
      const bool timed = seconds[phase] > 0 || reports_phase(source.grid, method, phases[phase]);
      row.push_back(fixed_cell(timed ? 100 * seconds[phase] / total : kUnknown, 1));
    }
    Cell& sum = row.emplace_back(total_cell(source, method, Measure::cpu));
    if (source.grid.methods[method].whole_process) {  // The phases are those of the solve alone.
      sum = {format_significant(1e3 * total), 1e3 * total, false, sum.partial};
    }
    if (shows_exact) row.push_back(fixed_cell(1e3 * exact_seconds(source.grid, method), 1));
  }
  mark_best_down(table, total_column);
  table.notes = {
      "The times are of the solve alone, summed over the solved instances. The phase triangular is the "
      "passes over the factor, solve the rest of a direction, step the choice of the step, and finish the "
      "work after the stopping rule. A dash is a phase that was not timed apart."};
  if (shows_exact)
    table.notes.emplace_back("The exact solver's time is over all runs, and is no part of the total.");
  for (const std::string& note : phases_notes(source.grid)) table.notes.push_back(note);
  add_notes(table, source, {});
  return table;
}

Table failures_table(const TableSource& source) {
  Table table{"failures",
              "Failures",
              {{"Instance", "", false},
               {"Method", "", false},
               {"Status", "", false},
               measure_column(Measure::iterations)}};
  for (const GridInstance& instance : source.grid.instances) {
    for (std::size_t method = 0; method < instance.runs.size(); ++method) {
      for (const Record* run : runs_behind(instance.runs[method])) {
        if (is_solved(*run) && !disagrees_with_catalog(*run)) continue;
        table.rows.push_back(
            {instance_cell(instance),
             {source.grid.methods[method].label},
             {.text = with_shuffle(status_cell(*run).text, run->shuffle), .marks = status_cell(*run).marks},
             fixed_cell(number_or_missing(run->iterations), 0)});
      }
    }
  }
  return table;
}

Table ratios_table(const TableSource& source) {
  Table table{"ratios", "Ratios to the reference method", {{"Method", "", false}}};
  std::vector<Measure> measures = shown_measures(source);
  std::erase_if(measures, [&](const Measure& measure) {
    return measure.is_optional() && !reports(source.grid, source.reference, measure);
  });
  for (const Measure& measure : measures) {
    const std::string& group = measure.heading;
    table.columns.insert(
        table.columns.end(),
        {{.name = "ratio", .group = group, .stays = true}, interval_column(group), {"p", group}});
  }
  if (source.grid.methods.size() < 2) return table;
  table.title = "Ratios to " + source.grid.methods[source.reference].label;
  bool disagreement = false;
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method) {
    if (method == source.reference) continue;
    table.rows.push_back({method_cell(source.grid, method)});
    for (const Measure& measure : measures) disagreement |= add_comparison(table, source, method, measure);
  }
  table.notes = {
      "Ratios of means over the instances that both methods ran, with a paired bootstrap interval "
      "and the p-value of Wilcoxon's signed-rank test."};
  if (disagreement) table.notes.emplace_back(kDisagreement);
  add_notes(table, source, measures);
  return table;
}

Table summary_table(const TableSource& source) {
  const RunGrid& grid = source.grid;
  Table table{"summary", "Summary", {{"Method", "", false}, solved_column()}};
  const std::vector<Measure> measures = shown_measures(source);
  for (const Measure& measure : measures) table.columns.push_back(measure_column(measure));
  table.columns.insert(table.columns.end(), {{source.measure.heading + " ratio"}, interval_column(), {"p"}});
  bool disagreement = false;
  std::vector<Cell> claims;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    table.rows.push_back({method_cell(grid, method), solved_cell(grid, method)});
    for (const Measure& measure : measures)
      table.rows.back().push_back((measure.is_time ? mean_cell : total_cell)(source, method, measure));
    disagreement |= add_comparison(table, source, method, source.measure);
    claims.push_back(fixed_cell(method_totals(grid, method, Measure::cpu, 0).claimed, 0));
  }
  mark_best_measures(table, grid, measures);
  if (std::ranges::any_of(claims, [](const Cell& cell) { return cell.value > 0; }))
    add_column(table, {.name = "Unverified claims", .stays = true, .brief = "Claims"}, claims);
  if (grid.methods.empty()) {
    table.notes = {"The results hold no runs."};
  } else {
    table.notes = {fmt::format(
        "{} are totals, and CPU is the mean. The ratio is of the mean "
        "{} to that of {}, with a bootstrap interval and Wilcoxon's p-value.",
        measures.back().role != Measure::Role::cost ? "The counts" : "Iterations and factorizations",
        source.measure.in_sentence, grid.methods[source.reference].label)};
    if (disagreement) table.notes.emplace_back(kDisagreement);
    add_notes(table, source, {source.measure, Measure::cpu});
  }
  for (const std::string& caveat : experiment_caveats(grid)) table.notes.push_back(caveat);
  return table;
}

Table instance_table(const RunGrid& grid, const GridInstance& instance) {
  Table table{"instance", instance.label, {{"Method", "", false}, {"Status", "", false}}};
  const std::vector<Measure> costs = measures_in(Measure::Role::cost);
  for (const Measure& measure : costs) table.columns.push_back(measure_column(measure));
  for (const char* const name :
       {"Solves", "Path length", "Objective", "Primal res.", "Dual res.", "Gap", "Violation"}) {
    table.columns.push_back({name});
  }
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    const Record* run = instance.runs[method];
    if (run == nullptr) continue;
    std::vector<Cell> row{{grid.methods[method].label}, status_cell(*run)};
    for (const Measure& measure : costs) {
      const Reading reading = read_run(run, measure);
      row.push_back(figure_cell(reading, measure));
      row.back().partial = !reading.is_verified();
      flag_self_counted(row.back(), grid, method, measure);
    }
    row.insert(row.end(), {fixed_cell(number_or_missing(run->solves), 0), significant_cell(run->path_length),
                           scientific_cell(run->objective, 8), scientific_cell(run->primal_residual, 0),
                           scientific_cell(run->dual_residual, 0), scientific_cell(run->gap, 0),
                           scientific_cell(run->violation, 0)});
    if (run->violation > 0 && run->printed_digits > 0) row.back().marks = kPrintedDigitsMark;
    table.rows.push_back(std::move(row));
    for (const Record* shuffle : run->shuffles) {
      if (disagrees_with_catalog(*shuffle)) table.notes.push_back(describe_disagreement(*shuffle) + ".");
    }
    for (const std::string& text : {run->message, run->note}) {
      if (!text.empty()) table.notes.push_back(grid.methods[method].name + ": " + text);
    }
  }
  for (Column& column : table.columns) column.stays = true;
  if (instance.relaxed) table.notes.emplace_back("Its integer columns were relaxed.");
  mark_best_measures(table, grid, costs);
  add_times_note(table, grid);
  add_range_columns(table);
  return table;
}

}  // namespace ipmbench
