#include "ipmbench/results/statistics/measures.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <limits>
#include <mutex>
#include <set>
#include <tuple>

#include "ipmbench/results/statistics/shuffles.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// The iteration limit of most methods.
constexpr double kCountPenalty = 500;

/// Whether a run that is solved has failed at this measure. A crossover that gives up must not look cheap.
bool misses_only(const Record& run, Measure measure) {
  return (measure == Measure::crossover_iterations || measure == Measure::cpu) && lacks_vertex(run);
}

/// By instance; kUnknown where the method did not run, and everywhere if it does not
/// report the measure.
std::vector<double> charged_values(const RunGrid& grid, std::size_t method, Measure measure) {
  const double charge = reports(grid, method, measure) ? failure_charge(grid, method, measure) : kUnknown;
  std::vector<double> values;
  for (const GridInstance& instance : grid.instances) {
    const Record* run = instance.runs[method];
    values.push_back(run != nullptr && is_charged_for(*run, measure) ? charge : measured(run, measure));
  }
  return values;
}

/// A failure counts as more than any figure. Fewer than half may be failures.
double median_over(const std::vector<const Record*>& shuffles, Measure measure) {
  constexpr double kFailure = std::numeric_limits<double>::max();  // An infinity would not interpolate.
  std::vector<double> values;
  for (const Record* run : shuffles)
    values.push_back(is_solved(*run) && !misses_only(*run, measure) ? measured(run, measure) : kFailure);
  if (std::ranges::any_of(values, [](double value) { return std::isnan(value); })) return kUnknown;
  const double median = sample_quantile(values, 0.5);
  return median < kFailure / 4 ? median : kUnknown;
}

struct MeasureNames {
  std::string key, in_sentence;
};

/// By Measure. It only grows, and its entries never move, so views of them stay valid.
struct MeasureTable {
  std::mutex mutex;
  std::deque<MeasureNames> names = {{"iterations", "iterations"},
                                    {"factorizations", "factorizations"},
                                    {"cpu", "CPU time"},
                                    {"path-length", "path length"},
                                    {"solves", "solves"},
                                    {"krylov-iterations", "Krylov iterations"},
                                    {"crossover-iterations", "crossover pivots"}};
};

MeasureTable& measure_table() {
  static MeasureTable table;
  return table;
}

const MeasureNames& names_of(Measure measure) {
  const std::scoped_lock lock(measure_table().mutex);
  return measure_table().names.at(static_cast<std::size_t>(measure));
}

double event_count(const Record& run, Measure measure) {
  const auto event = run.events.find(names_of(measure).key);
  return event == run.events.end() ? kUnknown : event->second;
}

Measure parse_among(std::string_view key, const std::set<std::string>& events) {
  std::vector<std::string> choices;
  for (const Measure measure : {Measure::iterations, Measure::factorizations, Measure::cpu, Measure::solves,
                                Measure::krylov_iterations, Measure::crossover_iterations}) {
    if (choices.emplace_back(measure_key(measure)) == flag_name(std::string(key))) return measure;
  }
  if (events.contains(std::string(key))) return event_measure(key);
  choices.insert(choices.end(), events.begin(), events.end());
  throw InputError(
      fmt::format("unknown measure {}; the choices are {}", quote_excerpt(key), fmt::join(choices, ", ")));
}

}  // namespace

std::string_view to_string(Measure measure) {
  return names_of(measure).in_sentence;
}

std::string_view measure_key(Measure measure) {
  return names_of(measure).key;
}

std::string file_key(Measure measure) {
  std::string key(measure_key(measure));
  std::ranges::replace_if(
      key,
      [](char letter) {
        return !is_plain_name({&letter, 1});
      },
      '-');
  return key;
}

Measure parse_measure(std::string_view key) {
  return parse_among(key, {});
}

Measure parse_measure(std::string_view key, const Results& results) {
  std::set<std::string> events;
  for (const Record& run : results.runs) {
    for (const auto& event : run.events) events.insert(event.first);
  }
  return parse_among(key, events);
}

Measure event_measure(std::string_view name) {
  const std::scoped_lock lock(measure_table().mutex);
  std::deque<MeasureNames>& names = measure_table().names;
  auto place = static_cast<std::size_t>(Measure::first_event);
  while (place < names.size() && names[place].key != name) ++place;
  if (place == names.size()) names.push_back({std::string(name), std::string(name)});
  return static_cast<Measure>(place);
}

void count_absent_events_as_zero(Results& results, Measure measure) {
  if (measure < Measure::first_event) return;
  const std::string name(measure_key(measure));
  std::set<std::string, std::less<>> counting;
  for (const Record& run : results.runs) {
    if (run.events.contains(name)) counting.emplace(spec_name(run.method));
  }
  for (Record& run : results.runs) {
    if (counting.contains(spec_name(run.method))) run.events.emplace(name, 0);
  }
}

std::vector<Measure> further_measures(const RunGrid& grid, Measure chosen) {
  std::vector<Measure> measures;
  for (const Measure measure : {Measure::krylov_iterations, Measure::crossover_iterations}) {
    bool reported = false;
    for (std::size_t method = 0; method < grid.methods.size(); ++method)
      reported |= reports(grid, method, measure);
    if (reported) measures.push_back(measure);
  }
  if (std::ranges::count(kCostMeasures, chosen) + std::ranges::count(measures, chosen) == 0)
    measures.push_back(chosen);
  return measures;
}

bool reports(const RunGrid& grid, std::size_t method, Measure measure) {
  if (measure == Measure::cpu || (!grid.methods[method].peer && measure <= Measure::solves)) return true;
  return std::ranges::any_of(grid.instances, [&](const GridInstance& instance) {
    const Record* const run = instance.runs[method];
    return !std::isnan(measured(run, measure)) || (run != nullptr && misses_only(*run, measure));
  });
}

bool is_self_counted(const RunGrid& grid, std::size_t method, Measure measure) {
  return grid.methods[method].own_linear_algebra && is_shared_count(measure);
}

double shift_of(Measure measure, double time_shift) {
  return measure == Measure::cpu ? time_shift : 1;
}

double measured(const Record* run, Measure measure) {
  if (run == nullptr) return kUnknown;
  if (!run->shuffles.empty() && is_solved(*run)) return median_over(run->shuffles, measure);
  if (misses_only(*run, measure)) return kUnknown;
  const std::array values{number_or_missing(run->iterations),
                          number_or_missing(run->factorizations),
                          run->cpu_seconds,
                          run->path_length,
                          number_or_missing(run->solves),
                          number_or_missing(run->krylov_iterations),
                          number_or_missing(run->crossover_iterations)};
  const double value =
      measure < Measure::first_event ? values[static_cast<std::size_t>(measure)] : event_count(*run, measure);
  return std::isfinite(value) && value >= 0 ? value : kUnknown;
}

double seconds_in_phase(const Record& run, std::string_view phase) {
  const auto found = run.phase_seconds.find(std::string(phase));
  return found != run.phase_seconds.end() && found->second > 0 ? found->second : 0;
}

std::vector<std::string_view> shown_phases(const RunGrid& grid) {
  std::vector<std::string_view> phases;
  for (int phase = 0; phase < kMethodsPhases; ++phase) phases.push_back(to_string(static_cast<Phase>(phase)));
  const auto had_crossover = [](const Record* run) {
    return run != nullptr && is_solved(*run) && seconds_in_phase(*run, "crossover") > 0;
  };
  if (std::ranges::none_of(grid.instances, [&](const GridInstance& instance) {
        return std::ranges::any_of(instance.runs, had_crossover);
      }))
    std::erase(phases, to_string(Phase::crossover));
  return phases;
}

std::vector<double> seconds_by_phase(const RunGrid& grid, std::size_t method,
                                     std::span<const std::string_view> phases) {
  std::vector<double> totals(phases.size());
  for (const GridInstance& instance : grid.instances) {
    const Record* run = instance.solved_run(method);
    if (run == nullptr || is_charged_for(*run, Measure::cpu)) continue;
    for (const auto& entry : run->phase_seconds) {
      if (!is_methods_phase(entry.first)) continue;
      const auto phase = std::find(phases.begin(), phases.end() - 1, entry.first);
      totals[phase - phases.begin()] += seconds_in_phase(*run, entry.first);
    }
  }
  return totals;
}

double exact_seconds(const RunGrid& grid, std::size_t method) {
  double total = 0;
  for (const GridInstance& instance : grid.instances) {
    for (const Record* run : runs_behind(instance.runs[method]))
      total += seconds_in_phase(*run, to_string(Phase::exact));
  }
  return total;
}

bool is_charged(const Record& run) {
  return !is_solved(run) && !(is_unverified_claim(run) && run.expected_status);
}

bool is_charged_for(const Record& run, Measure measure) {
  if (is_charged(run) || run.shuffles.empty()) return is_charged(run) || misses_only(run, measure);
  return std::isnan(measured(&run, measure)) &&
         std::ranges::any_of(run.shuffles, [&](const Record* each) { return misses_only(*each, measure); });
}

double failure_charge(const RunGrid& grid, Measure measure) {
  if (grid.penalties.contains(measure)) return grid.penalties.at(measure);
  const auto limit_of = [&](const RunSettings& settings) -> double {
    if (measure == Measure::cpu)
      return std::isfinite(settings.time_limit) ? settings.time_limit : RunSettings{}.time_limit;
    return settings.iteration_limit > 0 ? settings.iteration_limit : kCountPenalty;
  };
  double charge = limit_of(grid.context.settings);
  for (const GridInstance& instance : grid.instances) {
    for (const Record* run : instance.runs) {
      if (run != nullptr && is_charged_for(*run, measure))
        charge = std::fmax(charge, limit_of(run->settings));
    }
  }
  if (measure < Measure::solves) return charge;
  // No limit bounds these counts, and a method that solves nothing has no long run of its own.
  for (const GridInstance& instance : grid.instances) {
    for (std::size_t method = 0; method < grid.methods.size(); ++method)
      charge = std::fmax(charge, measured(instance.solved_run(method), measure));
  }
  return charge;
}

double failure_charge(const RunGrid& grid, std::size_t method, Measure measure) {
  double charge = failure_charge(grid, measure);
  if (grid.penalties.contains(measure)) return charge;
  for (const GridInstance& instance : grid.instances) {
    charge = std::fmax(charge, measured(instance.solved_run(method), measure));
  }
  return charge;
}

MethodTotals method_totals(const RunGrid& grid, std::size_t method, Measure measure, double time_shift) {
  MethodTotals totals;
  for (const GridInstance& instance : grid.instances) {
    totals.runs += instance.runs[method] != nullptr ? 1 : 0;
    totals.solved += instance.solved_run(method) != nullptr ? 1 : 0;
    totals.claimed += instance.runs[method] != nullptr && is_unverified_claim(*instance.runs[method]) ? 1 : 0;
    if (const Record* run = instance.solved_run(method))
      totals.missed += is_charged_for(*run, measure) ? 1 : 0;
    const double value = measured(instance.solved_run(method), measure);
    if (!std::isnan(value)) totals.total = std::fmax(totals.total, 0) + value;
  }
  std::vector<double> values = charged_values(grid, method, measure);
  std::erase_if(values, [](double value) { return std::isnan(value); });
  totals.mean = shifted_geometric_mean(values, shift_of(measure, time_shift));
  return totals;
}

std::vector<std::size_t> ranked(const RunGrid& grid, const std::vector<std::size_t>& methods, Measure measure,
                                double time_shift) {
  std::vector<std::tuple<bool, int, double, std::size_t>> keys;
  for (const std::size_t method : methods) {
    const MethodTotals totals = method_totals(grid, method, measure, time_shift);
    keys.emplace_back(is_self_counted(grid, method, measure), totals.missed - totals.solved,
                      std::isnan(totals.mean) ? HUGE_VAL : totals.mean, method);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<std::size_t> order;
  for (const auto& key : keys) order.push_back(std::get<3>(key));
  return order;
}

PairedComparison compare_to_reference(const RunGrid& grid, std::size_t method, std::size_t reference,
                                      Measure measure, double time_shift) {
  if (measure == Measure::cpu && grid.methods[method].whole_process != grid.methods[reference].whole_process)
    return {};
  const double shift = shift_of(measure, time_shift);
  const std::vector<double> ours = charged_values(grid, method, measure);
  const std::vector<double> theirs = charged_values(grid, reference, measure);
  std::vector<double> values, reference_values, differences;
  for (std::size_t row = 0; row < ours.size(); ++row) {
    if (std::isnan(ours[row]) || std::isnan(theirs[row])) continue;
    values.push_back(ours[row]);
    reference_values.push_back(theirs[row]);
    // The larger over the smaller, so that reciprocal ratios tie exactly.
    const auto range = std::minmax({ours[row] + shift, theirs[row] + shift});
    differences.push_back(std::copysign(std::log(range.second / range.first), ours[row] - theirs[row]));
  }
  return {estimate_ratio(values, reference_values, shift), wilcoxon_p_value(differences)};
}

std::vector<double> performance_ratios(const RunGrid& grid, std::size_t method, Measure measure) {
  // Presolve alone can solve an instance, in no iterations.
  const double least = measure == Measure::cpu ? 1e-6 : 1;
  std::vector<double> ratios;
  if (is_self_counted(grid, method, measure)) return ratios;
  for (const GridInstance& instance : grid.instances) {
    const double value = measured(instance.solved_run(method), measure);
    if (std::isnan(value)) continue;
    double best = value;
    for (std::size_t rival = 0; rival < grid.methods.size(); ++rival) {
      if (!is_self_counted(grid, rival, measure))
        best = std::fmin(best, measured(instance.solved_run(rival), measure));
    }
    ratios.push_back(std::max(value, least) / std::max(best, least));
  }
  std::sort(ratios.begin(), ratios.end());
  return ratios;
}

}  // namespace ipmbench
