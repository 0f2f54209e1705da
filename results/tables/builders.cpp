#include "ipmbench/results/tables/builders.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <set>

#include "ipmbench/results/statistics/marks.hpp"
#include "ipmbench/results/statistics/shuffles.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

bool has_run_without_vertex(const RunGrid& grid) {
  return grid.has_reading(Measure::cpu,
                          [](const Reading& time) { return time.standing == Standing::without_vertex; });
}

bool has_partial_figures(const Table& table) {
  return std::any_of(table.rows.begin(), table.rows.end(), [](const std::vector<Cell>& row) {
    return std::any_of(row.begin(), row.end(), is_parenthesized);
  });
}

std::string charge_text(double charge, const Measure& measure) {
  if (measure.is_flops) return format_significant(measure.shown(charge)) + " million flops";
  return fmt::format("{:g} {}", charge, measure.is_time ? "s" : measure.in_sentence);
}

bool charges_a_failure(const RunGrid& grid, const Measure& measure) {
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    const auto is_charged = [&](const GridInstance& instance) {
      return instance.read(method, measure).is_charged();
    };
    if (has_failure_charge(grid, method, measure) && std::ranges::any_of(grid.instances, is_charged))
      return true;
  }
  return false;
}

/// The grid has one accuracy.
std::string penalty_note(const RunGrid& grid, const Measure& measure, const std::string& where) {
  const double least = least_failure_charge(grid, grid.methods.front().accuracy, measure);
  bool raised = false;
  for (std::size_t method = 0; method < grid.methods.size(); ++method)
    raised = raised || failure_charge(grid, method, measure) > least;
  const std::string or_more =
      fmt::format(", or as the method's longest {}run if that is more", measure.has_limit() ? "solved " : "");
  return fmt::format("In a mean, a failure{} counts as {}{}.", where, charge_text(least, measure),
                     raised ? or_more : "");
}

void add_means_notes(Table& table, const TableSource& source, const std::vector<Measure>& averaged) {
  const RunGrid& grid = source.grid;
  table.notes.push_back(fmt::format("Means are geometric, with counts shifted by 1 and {} by {:g} ms.",
                                    std::ranges::count(averaged, Measure::wall) > 0 ? "times" : "CPU time",
                                    1e3 * source.time_shift));
  for (const Measure& measure : averaged) {
    if (!is_reported(grid, measure)) {
      table.notes.push_back(fmt::format("No run has a count of {}.", measure.in_sentence));
      continue;
    }
    for (const double accuracy : grid.accuracies()) {
      RunGrid at_one = grid;
      at_one.keep_accuracy(accuracy);
      if (!charges_a_failure(at_one, measure)) continue;
      const bool is_alone = at_one.methods.size() == grid.methods.size();
      table.notes.push_back(penalty_note(at_one, measure, is_alone ? "" : " at " + accuracy_text(accuracy)));
    }
  }
}

std::string note_on_times_beside_peers(const RunGrid& grid, const Measure& time) {
  if (std::ranges::none_of(grid.methods, &GridMethod::peer)) return "";
  const std::string whole = names_of_methods(
      grid, [&](const GridMethod& method) { return method.league(time).of_whole_processes; });
  if (whole.empty())
    return "CPU times are of the solve alone, without start-up and reading; a peer reports its own.";
  if (grid.has_like_times(time))
    return fmt::format("All {}s are of whole processes, with start-up and the reading of a plain MPS file.",
                       time.in_sentence);
  return fmt::format(
      "The {}s of {} are of whole processes, and the others of the solve alone, so the two kinds are not "
      "compared.",
      time.in_sentence, whole);
}

Texts times_notes(const RunGrid& grid, const Measure& time) {
  Texts notes = untimed_runs_notes(grid);
  if (const std::string note = note_on_times_beside_peers(grid, time); !note.empty())
    notes.insert(notes.begin(), note);
  return notes;
}

/// A label of the user's does not say what kind of method it is, so the notes name those.
template <class Kind>
std::string with_labelled(const RunGrid& grid, const std::string& kind, Kind is_of_kind) {
  const std::string labelled = names_of_methods(
      grid, [&](const GridMethod& method) { return method.is_labelled && is_of_kind(method); });
  const bool has_others = std::ranges::any_of(
      grid.methods, [&](const GridMethod& method) { return !method.is_labelled && is_of_kind(method); });
  if (labelled.empty()) return kind;
  return has_others ? kind + ", or of " + labelled + "," : labelled;
}

void add_method_notes(Table& table, const RunGrid& grid) {
  if (std::ranges::any_of(grid.methods, &GridMethod::peer)) {
    const bool is_labelled = std::ranges::any_of(
        grid.methods, [](const GridMethod& method) { return method.peer && method.is_labelled; });
    table.notes.push_back(
        fmt::format("A peer{} is another program and does not share the linear algebra.",
                    is_labelled ? " (here " + names_of_methods(grid, &GridMethod::peer) + ")" : ""));
  }
  const auto has_peers_pivots = [](const Reading& each) {
    return each.run != nullptr && !each.run->shared_linear_algebra && each.run->crossover_iterations;
  };
  if (grid.has_reading(Measure::cpu, has_peers_pivots)) {
    table.notes.emplace_back(
        "Programs count a crossover's pivots differently: ours and Clp's include moves that keep the basis.");
  }
  if (grid.has_reading(Measure::cpu, [](const Reading& each) { return each.is_claim(); })) {
    table.notes.emplace_back(
        "An unverified claim is a peer's answer that our checker cannot confirm, often for want of a ray or "
        "of digits. It is not solved. A mean takes it at its own cost if the catalog bears it out, "
        "and otherwise as a failure.");
    if (grid.accuracies() != std::vector{kDefaultAccuracy})
      table.notes.emplace_back(
          "The catalog bears out an optimum only at the accuracy 1e-6, or at a tighter one for a peer that "
          "prints few digits.");
  }
  std::set<std::string> languages;
  for (const GridMethod& method : grid.methods) {
    if (method.language.empty() || !languages.insert(method.language).second) continue;
    const bool all_shared = std::ranges::none_of(grid.methods, &GridMethod::own_linear_algebra);
    const std::string whose =
        with_labelled(grid, "a method marked (" + method.language + ")",
                      [&](const GridMethod& each) { return each.language == method.language; });
    table.notes.push_back(
        fmt::format("The step or the backend of {} ran in {}: its work is counted as the others' is{}, but "
                    "its time does not compare.",
                    whose, method.language, all_shared ? "" : " unless it did linear algebra of its own"));
  }
  const Texts differing =
      written(differing_settings(grid), [](const SettingValues& setting) { return setting.name; });
  if (!differing.empty()) {
    table.notes.push_back("The methods differ in the shared layer, in " + joined(differing, ", ") + ".");
  }
}

Cell with_range(Cell cell, Range range, const Measure& measure) {
  if (std::isnan(range.low)) return cell;
  const Cell low = measure_cell(range.low, measure), high = measure_cell(range.high, measure);
  cell.range = low.text + " to " + high.text;
  cell.low = low.value;
  cell.high = high.value;
  return cell;
}

}  // namespace

Cell measure_cell(double value, const Measure& measure) {
  if (measure.is_time || measure.is_flops) return significant_cell(measure.shown(value));
  return fixed_cell(value, value == std::floor(value) ? 0 : 1);  // A median may lie between two counts.
}

Column measure_column(const Measure& measure) {
  return {.name = measure.heading + measure.unit(),
          .stays = measure.role != Measure::Role::cost,
          .brief = measure.brief};
}

Column solved_column() {
  return {.name = "Solved", .stays = true};
}

Cell solved_cell(const RunGrid& grid, std::size_t method) {
  const MethodTotals totals = method_totals(grid, method, Measure::cpu, 0);
  return {fmt::format("{} of {}", totals.solved, totals.runs), static_cast<double>(totals.solved)};
}

Cell instance_cell(const GridInstance& instance) {
  return {.text = instance.label, .marks = std::string(instance.relaxed ? 1 : 0, kRelaxedMark)};
}

Cell method_cell(const RunGrid& grid, std::size_t method) {
  Cell cell{grid.methods[method].label};
  for (const GridInstance& instance : grid.instances) add_marks(cell.marks, instance.runs[method]);
  return cell;
}

Cell figure_cell(const Reading& reading, const Measure& measure) {
  return with_range(measure_cell(reading.figure, measure), reading.range, measure);
}

Cell failure_cell(const Reading& reading) {
  if (reading.standing == Standing::without_vertex) return {.text = "no vertex", .failure = "no vertex"};
  return {.text = reading.is_claim() ? "unverified" : "failed",
          .failure =
              std::string(is_solved(*reading.run) ? "against the catalog" : to_string(reading.run->status))};
}

Cell run_cell(const Reading& reading, const Measure& measure) {
  if (reading.run != nullptr && !reading.counts())
    return with_range(failure_cell(reading), reading.is_verified() ? Range{} : reading.range, measure);
  Cell cell = figure_cell(reading, measure);
  if (!measure.is_time && !std::isnan(cell.value)) cell.marks = reading.marks();
  return cell;
}

void place_among_rivals(Cell& cell, const RunGrid& grid, std::size_t method, const Measure& measure) {
  cell.league = grid.methods[method].league(measure);
  cell.is_ranked = is_ranked(grid, method, measure);
  if (is_self_counted(grid, method, measure) && !std::isnan(cell.value) &&
      cell.marks.find(kOwnAlgebraMark) == std::string::npos)
    cell.marks += kOwnAlgebraMark;
}

std::vector<Measure> shown_measures(const TableSource& source) {
  std::vector<Measure> measures = measures_in(Measure::Role::cost);
  for (const Measure& measure : further_measures(source.grid, source.measure)) measures.push_back(measure);
  return measures;
}

Cell total_cell(const TableSource& source, std::size_t method, const Measure& measure) {
  const MethodTotals totals = method_totals(source.grid, method, measure, source.time_shift);
  Cell cell =
      with_range(measure_cell(totals.total, measure), range_of_totals(source.grid, method, measure), measure);
  cell.partial = totals.counted < std::ssize(source.grid.instances) && reports(source.grid, method, measure);
  cell.unfinished = totals.runs < std::ssize(source.grid.instances);
  place_among_rivals(cell, source.grid, method, measure);
  if (!measure.is_time &&
      method_cell(source.grid, method).marks.find(kFailedShuffleMark) != std::string::npos)
    cell.marks += kFailedShuffleMark;
  return cell;
}

Cell mean_cell(const TableSource& source, std::size_t method, const Measure& measure) {
  const MethodTotals totals = method_totals(source.grid, method, measure, source.time_shift);
  Cell cell =
      measure.is_time || measure.is_flops ? measure_cell(totals.mean, measure) : fixed_cell(totals.mean, 1);
  cell.partial = cell.unfinished = totals.runs < std::ssize(source.grid.instances);
  cell.penalized = totals.counted < totals.runs;
  place_among_rivals(cell, source.grid, method, measure);
  return cell;
}

std::vector<Cell> measure_cells(const TableSource& source, std::size_t method, const Measure& measure) {
  std::vector<Cell> cells;
  for (const GridInstance& instance : source.grid.instances)
    place_among_rivals(cells.emplace_back(run_cell(instance.read(method, measure), measure)), source.grid,
                       method, measure);
  cells.push_back(total_cell(source, method, measure));
  cells.push_back(mean_cell(source, method, measure));
  return cells;
}

void add_instance_rows(Table& table, const RunGrid& grid, const std::vector<std::string>& footer) {
  table.columns = {{"Instance", "", false}};
  for (const GridInstance& instance : grid.instances) table.rows.push_back({instance_cell(instance)});
  for (const std::string& name : footer) table.rows.push_back({{name}});
  table.footer_rows = footer.size();
}

void add_column(Table& table, Column column, std::vector<Cell> cells) {
  table.columns.push_back(std::move(column));
  cells.resize(table.rows.size());
  for (std::size_t row = 0; row < cells.size(); ++row) table.rows[row].push_back(std::move(cells[row]));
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

Texts untimed_runs_notes(const RunGrid& grid) {
  if (!grid.has_reading(Measure::cpu,
                        [](const Reading& time) { return time.is_verified() && time.is_rough; }))
    return {};
  return {"Runs made with timing off were solved once, without a warm-up, so their times are only rough."};
}

Texts phases_notes(const RunGrid& grid) {
  Texts notes = untimed_runs_notes(grid);
  if (has_run_without_vertex(grid))
    notes.emplace_back("The phases leave out runs without a vertex, and so a method that found none.");
  return notes;
}

std::string times_note(const RunGrid& grid, const Measure& time) {
  return joined(times_notes(grid, time), " ");
}

void add_times_note(Table& table, const RunGrid& grid, const Measure& time) {
  for (const std::string& note : times_notes(grid, time)) table.notes.push_back(note);
  if (!grid.has_like_times(time))
    table.advice.emplace_back(
        "For like times, run a C++ method and the peer anew in one command, with timing on.");
}

std::string accuracy_note(const RunGrid& grid) {
  const std::vector<double> accuracies = grid.accuracies();
  if (accuracies.empty() || accuracies == std::vector{kDefaultAccuracy}) return "";
  std::string note =
      "The accuracy is the most that the relative residuals and the gap of an optimum may be. It is ";
  if (accuracies.size() == 1) return note + accuracy_text(accuracies[0]) + " here.";
  const auto with_methods = [&](double accuracy) {
    RunGrid at_one = grid;
    at_one.keep_accuracy(accuracy);
    return accuracy_text(accuracy) + " for " +
           names_of_methods(at_one, [](const GridMethod&) { return true; });
  };
  return note + joined(written(accuracies, with_methods), "; ") + ". Only runs of one accuracy are compared.";
}

std::string names_of_methods(const RunGrid& grid, const std::function<bool(const GridMethod&)>& is_meant) {
  std::set<std::string> not_meant, named;
  for (const GridMethod& method : grid.methods) {
    if (!is_meant(method)) not_meant.insert(method.plain_name());
  }
  Texts names;
  for (const GridMethod& method : grid.methods) {
    const std::string name =
        method.plain_name() +
        (not_meant.contains(method.plain_name()) ? " at " + accuracy_text(method.accuracy) : "");
    if (is_meant(method) && named.insert(name).second) names.push_back(name);
  }
  if (names.size() < 2) return joined(names, "");
  return joined({names.begin(), names.end() - 1}, ", ") + " and " + names.back();
}

void add_notes(Table& table, const TableSource& source, const std::vector<Measure>& averaged) {
  if (!averaged.empty()) add_means_notes(table, source, averaged);
  for (const Measure& time : {Measure::cpu, Measure::wall}) {
    if (std::ranges::count(averaged, time) > 0) add_times_note(table, source.grid, time);
  }
  if (has_partial_figures(table)) {
    std::string& note = table.notes.emplace_back(
        "A figure in parentheses leaves out instances that were not solved or not run.");
    if (has_run_without_vertex(source.grid))
      note += " A total of times or pivots also leaves out those without a vertex.";
  }
  add_method_notes(table, source.grid);
}

}  // namespace ipmbench
