#include "ipmbench/results/statistics/measure.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <set>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

template <auto member>
double field_of(const Record& run, const std::string& /*key*/) {
  return number_or_missing<double>(run.*member);
}

double event_count(const Record& run, const std::string& name) {
  const auto event = run.events.find(name);
  return event == run.events.end() ? kUnknown : event->second;
}

const std::vector<Measure>& known_measures() {
  using enum Measure::Role;
  // clang-format off
  static const std::vector<Measure> measures = {
      {"iterations", "iterations", "Iterations", "Iter.", cost, field_of<&Record::iterations>},
      {.key = "factorizations", .in_sentence = "factorizations", .heading = "Factorizations", .brief = "Fact.",
       .role = cost, .figure = field_of<&Record::factorizations>, .is_shared_count = true},
      {.key = "cpu", .in_sentence = "CPU time", .heading = "CPU",
       .role = cost, .figure = field_of<&Record::cpu_seconds>, .is_time = true, .needs_vertex = true},
      {.key = "wall", .in_sentence = "wall time", .heading = "Wall",
       .figure = field_of<&Record::wall_seconds>, .is_time = true, .needs_vertex = true},
      {.key = "solves", .in_sentence = "solves", .heading = "Solves",
       .figure = field_of<&Record::solves>, .is_shared_count = true},
      {.key = "refinement-solves", .in_sentence = "refinement solves", .heading = "Refinement solves", .brief = "Refin.",
       .figure = field_of<&Record::refinement_solves>, .is_shared_count = true},
      {"finishing-factorizations", "finishing factorizations", "Finishing factorizations", "Finish. fact.", on_request,
       field_of<&Record::finishing_factorizations>},
      {"finishing-solves", "finishing solves", "Finishing solves", "Finish. solves", on_request,
       field_of<&Record::finishing_solves>},
      {.key = "flops", .in_sentence = "flops", .heading = "Flops", .brief = "Mflop",
       .figure = field_of<&Record::flops>, .is_shared_count = true, .is_flops = true},
      {"krylov-iterations", "Krylov iterations", "Krylov iterations", "Krylov", where_reported,
       field_of<&Record::krylov_iterations>},
      {.key = "crossover-iterations", .in_sentence = "crossover pivots", .heading = "Crossover pivots", .brief = "Pivots",
       .role = where_reported, .figure = field_of<&Record::crossover_iterations>, .needs_vertex = true},
      {"path-length", "path length", "Path length", "", internal, field_of<&Record::path_length>}};
  // clang-format on
  return measures;
}

const Measure& known_measure(std::string_view key) {
  return *std::ranges::find(known_measures(), key, &Measure::key);
}

}  // namespace

const Measure Measure::iterations = known_measure("iterations"),
              Measure::factorizations = known_measure("factorizations"), Measure::cpu = known_measure("cpu"),
              Measure::wall = known_measure("wall"), Measure::flops = known_measure("flops"),
              Measure::path_length = known_measure("path-length");

std::string Measure::file_key() const {
  std::string name = key;
  for (char& letter : name) letter = is_plain_name({&letter, 1}) ? letter : '-';
  return name;
}

std::vector<Measure> measures_in(Measure::Role role) {
  std::vector<Measure> measures = known_measures();
  std::erase_if(measures, [&](const Measure& measure) { return measure.role != role; });
  return measures;
}

std::string measure_keys() {
  std::vector<std::string_view> keys;
  for (const Measure& measure : known_measures()) {
    if (measure.role != Measure::Role::internal) keys.push_back(measure.key);
  }
  return fmt::format("{}", fmt::join(keys, ", "));
}

Measure parse_measure(std::string_view key, const Results& results) {
  const std::string name(key);
  const auto known = std::ranges::find(known_measures(), flag_name(name), &Measure::key);
  if (known != known_measures().end() && known->role != Measure::Role::internal) return *known;
  std::set<std::string_view> events;
  for (const Record& run : results.runs) {
    for (const auto& event : run.events) events.insert(event.first);
  }
  if (events.contains(key)) return {name, name, name, "", Measure::Role::event, event_count};
  throw InputError(fmt::format("unknown measure {}; the choices are {}{}{}", quote_excerpt(key),
                               measure_keys(), events.empty() ? "" : ", ", fmt::join(events, ", ")));
}

void cut_off_at(const TracePoint& point, Record& record) {
  static_cast<WorkCounts<std::optional>&>(record) = point.work;
  record.iterations = point.iteration;
  record.cpu_seconds = record.start_up_cpu_seconds + point.cpu_seconds;
  record.wall_seconds = record.start_up_wall_seconds + point.wall_seconds;
  record.path_length = point.path_length;
  record.events.clear();
  record.crossover_iterations.reset();
}

double spent_until(const TracePoint& point, const Measure& measure) {
  Record record;
  cut_off_at(point, record);
  return measure.figure(record, measure.key);
}

void count_absent_events_as_zero(Results& results, const Measure& measure) {
  if (measure.role != Measure::Role::event) return;
  std::set<std::string, std::less<>> counting;
  for (const Record& run : results.runs) {
    if (run.events.contains(measure.key)) counting.emplace(spec_name(run.method));
  }
  for (Record& run : results.runs) {
    if (counting.contains(spec_name(run.method))) run.events.emplace(measure.key, 0);
  }
}

}  // namespace ipmbench
