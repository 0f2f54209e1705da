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
  static const std::vector<Measure> measures = {{.key = "iterations",
                                                 .in_sentence = "iterations",
                                                 .heading = "Iterations",
                                                 .brief = "Iter.",
                                                 .role = cost,
                                                 .figure = field_of<&Record::iterations>},
                                                {.key = "factorizations",
                                                 .in_sentence = "factorizations",
                                                 .heading = "Factorizations",
                                                 .brief = "Fact.",
                                                 .role = cost,
                                                 .figure = field_of<&Record::factorizations>,
                                                 .is_shared_count = true},
                                                {.key = "cpu",
                                                 .in_sentence = "CPU time",
                                                 .heading = "CPU",
                                                 .role = cost,
                                                 .figure = field_of<&Record::cpu_seconds>,
                                                 .is_time = true,
                                                 .needs_vertex = true},
                                                {.key = "solves",
                                                 .in_sentence = "solves",
                                                 .heading = "Solves",
                                                 .figure = field_of<&Record::solves>,
                                                 .is_shared_count = true},
                                                {.key = "krylov-iterations",
                                                 .in_sentence = "Krylov iterations",
                                                 .heading = "Krylov iterations",
                                                 .brief = "Krylov",
                                                 .role = where_reported,
                                                 .figure = field_of<&Record::krylov_iterations>},
                                                {.key = "crossover-iterations",
                                                 .in_sentence = "crossover pivots",
                                                 .heading = "Crossover pivots",
                                                 .brief = "Pivots",
                                                 .role = where_reported,
                                                 .figure = field_of<&Record::crossover_iterations>,
                                                 .needs_vertex = true},
                                                {.key = "path-length",
                                                 .in_sentence = "path length",
                                                 .heading = "Path length",
                                                 .role = internal,
                                                 .figure = field_of<&Record::path_length>}};
  return measures;
}

const Measure& known_measure(std::string_view key) {
  return *std::ranges::find(known_measures(), key, &Measure::key);
}

}  // namespace

const Measure Measure::iterations = known_measure("iterations"),
              Measure::factorizations = known_measure("factorizations"), Measure::cpu = known_measure("cpu"),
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
