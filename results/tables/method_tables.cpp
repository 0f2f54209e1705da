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

/// The reference at the method's own accuracy, if it has runs there.
std::size_t reference_for(const TableSource& source, std::size_t method) {
  return source.grid.at_accuracy(source.reference, source.grid.methods[method].accuracy)
      .value_or(source.reference);
}

std::string reference_name(const TableSource& source) {
  const GridMethod& reference = source.grid.methods[source.reference];
  if (source.grid.accuracies().size() == 1) return reference.label;
  return reference.plain_label() + " at the same accuracy";
}

/// Appends the ratio, its interval and the p-value to the last row; the reference has only its ratio. Returns
/// whether just one of the interval and the p-value finds a difference.
bool add_comparison(Table& table, const TableSource& source, std::size_t method, const Measure& measure) {
  const std::size_t reference = reference_for(source, method);
  const auto [estimate, p_value] =
      compare_to_reference(source.grid, method, reference, measure, source.time_shift);
  std::vector<Cell>& row = table.rows.back();
  row.push_back(fixed_cell(estimate.ratio, 2));
  place_among_rivals(row.back(), source.grid, method, measure);
  if (method == reference) {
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

void mark_best_measures(Table& table, std::size_t first_column, std::size_t count) {
  for (std::size_t k = 0; k < count; ++k) mark_best_down(table, first_column + k);
}

/// A time as its mean, and a count as its total.
Cell summary_cell(const TableSource& source, std::size_t method, const Measure& measure) {
  return (measure.is_time ? mean_cell : total_cell)(source, method, measure);
}

/// Each measure has its own best run on an instance, so the row is no one method's.
void add_virtual_best(Table& table, const TableSource& source, std::size_t reference,
                      const std::vector<Measure>& measures) {
  const std::size_t best = source.grid.methods.size();
  const RunGrid by_iterations = with_virtual_best(source.grid, reference, Measure::iterations);
  const GridMethod& method = by_iterations.methods[best];
  const std::string at = source.grid.accuracies().size() > 1 ? " at " + accuracy_text(method.accuracy) : "";
  table.rows.push_back({{method.label + at}, solved_cell(by_iterations, best)});
  ++table.footer_rows;
  for (const Measure& measure : measures) {
    const RunGrid grid = with_virtual_best(source.grid, reference, measure);
    Cell& cell = table.rows.back().emplace_back(summary_cell({grid, source.time_shift}, best, measure));
    cell.range.clear();
  }
  const RunGrid grid = with_virtual_best(source.grid, reference, source.measure);
  add_comparison(table, {grid, source.time_shift, source.reference}, best, source.measure);
}

/// A method of each accuracy: the reference, where it has that one.
std::vector<std::size_t> one_of_each_accuracy(const TableSource& source) {
  const RunGrid& grid = source.grid;
  std::vector<std::size_t> methods;
  for (const double accuracy : grid.accuracies()) {
    const std::size_t first =
        std::ranges::find(grid.methods, accuracy, &GridMethod::accuracy) - grid.methods.begin();
    methods.push_back(grid.at_accuracy(source.reference, accuracy).value_or(first));
  }
  std::ranges::sort(methods);
  return methods;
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
    if (!field.shapes_solve() || field.key == "accuracy") continue;  // That has a note of its own.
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
    const std::string name(spec_name(method.spec)), shown = method.is_labelled ? method.name : name;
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

Table work_table(const TableSource& source) {
  const RunGrid& grid = source.grid;
  Table table{"work", "All the counted work", {{"Method", "", false}}};
  std::vector<Measure> measures;
  for (const Measure::Role role :
       {Measure::Role::cost, Measure::Role::on_request, Measure::Role::where_reported}) {
    for (const Measure& measure : measures_in(role)) {
      if (!measure.is_time && is_reported(grid, measure)) measures.push_back(measure);
    }
  }
  for (const Measure& measure : measures) table.columns.push_back(measure_column(measure));
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    if (grid.methods[method].peer) continue;
    table.rows.push_back({method_cell(grid, method)});
    for (const Measure& measure : measures) table.rows.back().push_back(total_cell(source, method, measure));
  }
  // Only the flops weigh one kind of work against another.
  if (const auto flops = std::ranges::find(measures, Measure::flops); flops != measures.end())
    mark_best_down(table, 1 + (flops - measures.begin()));
  table.notes = {
      "The counts are totals. Factorizations and solves leave out those of refinement and of finishing."};
  if (is_reported(grid, Measure::flops))
    table.notes.emplace_back(
        "The flops are those of every factorization, solve and product with A, whatever it was for.");
  add_notes(table, source, {});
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
      sum = {.text = format_significant(1e3 * total),
             .value = 1e3 * total,
             .partial = sum.partial,
             .league = sum.league};
    }
    sum.league.of_whole_processes = false;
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
  table.title = "Ratios to " + reference_name(source);
  bool disagreement = false;
  for (std::size_t method = 0; method < source.grid.methods.size(); ++method) {
    if (method == reference_for(source, method)) continue;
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
      table.rows.back().push_back(summary_cell(source, method, measure));
    disagreement |= add_comparison(table, source, method, source.measure);
    claims.push_back(fixed_cell(method_totals(grid, method, Measure::cpu, 0).claimed, 0));
  }
  mark_best_measures(table, 2, measures.size());
  std::vector<Cell> accuracies;
  for (const GridMethod& method : grid.methods)
    accuracies.push_back({accuracy_text(method.accuracy), method.accuracy});
  for (const std::size_t reference :
       source.virtual_best ? one_of_each_accuracy(source) : std::vector<std::size_t>{}) {
    add_virtual_best(table, source, reference, measures);
    accuracies.push_back(Cell(accuracies[reference]));
  }
  if (std::ranges::any_of(claims, [](const Cell& cell) { return cell.value > 0; }))
    add_column(table, {.name = "Unverified claims", .stays = true, .brief = "Claims"}, claims);
  if (std::ranges::any_of(accuracies, [](const Cell& cell) { return cell.value != kDefaultAccuracy; }))
    add_column(table, {.name = "Accuracy", .brief = "Acc."}, accuracies);
  if (grid.methods.empty()) {
    table.notes = {"The results hold no runs."};
  } else {
    table.notes = {fmt::format(
        "{} are totals, and {} the mean. The ratio is of the mean "
        "{} to that of {}, with a bootstrap interval and Wilcoxon's p-value.",
        measures.back().role != Measure::Role::cost ? "The counts" : "Iterations and factorizations",
        source.measure == Measure::wall ? "each time is" : "CPU is", source.measure.in_sentence,
        reference_name(source))};
    if (source.virtual_best)
      table.notes.emplace_back(
          "The virtual best takes, on each instance and for each measure, the best run of the methods that "
          "compare.");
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
      place_among_rivals(row.back(), grid, method, measure);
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
  mark_best_measures(table, 2, costs.size());
  add_times_note(table, grid);
  add_range_columns(table);
  return table;
}

}  // namespace ipmbench
