#include "ipmbench/results/statistics/totals.hpp"

#include <algorithm>
#include <cmath>
#include <tuple>

namespace ipmbench {
namespace {

/// The iteration limit of most methods.
constexpr double kCountPenalty = 500;

/// The methods that may be the best beside this one.
std::vector<std::size_t> rivals_of(const RunGrid& grid, std::size_t method, const Measure& measure) {
  std::vector<std::size_t> rivals;
  for (std::size_t rival = 0; rival < grid.methods.size(); ++rival) {
    if (is_ranked(grid, rival, measure) &&
        grid.methods[rival].league(measure) == grid.methods[method].league(measure))
      rivals.push_back(rival);
  }
  return rivals;
}

/// By instance; kUnknown where the method did not run, and everywhere if it does not report the measure.
std::vector<double> charged_values(const RunGrid& grid, std::size_t method, const Measure& measure) {
  const double charge = reports(grid, method, measure) ? failure_charge(grid, method, measure) : kUnknown;
  std::vector<double> values;
  for (const GridInstance& instance : grid.instances) {
    const Reading reading = instance.read(method, measure);
    values.push_back(reading.is_charged() ? charge : reading.figure);
  }
  return values;
}

}  // namespace

std::vector<Measure> further_measures(const RunGrid& grid, const Measure& chosen) {
  std::vector<Measure> measures;
  for (const Measure& measure : measures_in(Measure::Role::where_reported)) {
    if (is_reported(grid, measure)) measures.push_back(measure);
  }
  if (chosen.role != Measure::Role::cost && std::ranges::count(measures, chosen) == 0)
    measures.push_back(chosen);
  return measures;
}

bool reports(const RunGrid& grid, std::size_t method, const Measure& measure) {
  if (measure.is_time || (!grid.methods[method].peer && measure.role == Measure::Role::cost)) return true;
  return std::ranges::any_of(grid.instances, [&](const GridInstance& instance) {
    const Reading reading = instance.read(method, measure);
    return !std::isnan(reading.figure) || reading.standing == Standing::without_vertex;
  });
}

bool is_reported(const RunGrid& grid, const Measure& measure) {
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    if (reports(grid, method, measure)) return true;
  }
  return false;
}

bool is_self_counted(const RunGrid& grid, std::size_t method, const Measure& measure) {
  return measure.is_flops ? grid.methods[method].own_flops
                          : grid.methods[method].own_linear_algebra && measure.is_shared_count;
}

bool is_ranked(const RunGrid& grid, std::size_t method, const Measure& measure) {
  return !is_self_counted(grid, method, measure) && !grid.methods[method].counts_own_steps(measure);
}

std::string_view why_unranked(const RunGrid& grid, std::size_t method, const Measure& measure) {
  return is_self_counted(grid, method, measure) ? "did linear algebra of its own" : "is a first-order method";
}

bool has_failure_charge(const RunGrid& grid, std::size_t method, const Measure& measure) {
  return !grid.methods[method].counts_own_steps(measure) || grid.penalties.contains(measure);
}

double least_failure_charge(const RunGrid& grid, double accuracy, const Measure& measure) {
  if (grid.penalties.contains(measure)) return grid.penalties.at(measure);
  const auto limit_of = [&](const RunSettings& settings) -> double {
    if (measure.is_time)
      return std::isfinite(settings.time_limit) ? settings.time_limit : RunSettings{}.time_limit;
    return settings.iteration_limit > 0 ? settings.iteration_limit : kCountPenalty;
  };
  double charge = limit_of(grid.context.settings);
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    if (grid.methods[method].counts_own_steps(measure)) continue;
    for (const GridInstance& instance : grid.instances) {
      const Reading reading = instance.read(method, measure);
      if (reading.run == nullptr || reading.run->accuracy != accuracy) continue;
      if (reading.is_charged()) charge = std::fmax(charge, limit_of(reading.run->settings));
      // No limit bounds these counts, and a method that solves nothing has no long run of its own.
      if (!measure.has_limit()) charge = std::fmax(charge, reading.value());
    }
  }
  return charge;
}

double failure_charge(const RunGrid& grid, std::size_t method, const Measure& measure) {
  double charge = least_failure_charge(grid, grid.methods[method].accuracy, measure);
  if (grid.penalties.contains(measure)) return charge;
  for (const GridInstance& instance : grid.instances) {
    const Reading reading = instance.read(method, measure);
    charge = std::fmax(charge, measure.has_limit() ? reading.value() : reading.figure);
  }
  return charge;
}

MethodTotals method_totals(const RunGrid& grid, std::size_t method, const Measure& measure,
                           double time_shift) {
  MethodTotals totals;
  for (const GridInstance& instance : grid.instances) {
    const Reading reading = instance.read(method, measure);
    totals.runs += reading.run != nullptr ? 1 : 0;
    totals.solved += reading.is_verified() ? 1 : 0;
    totals.counted += reading.counts() ? 1 : 0;
    totals.claimed += reading.is_claim() ? 1 : 0;
    const double value = reading.value();
    if (!std::isnan(value)) totals.total = std::fmax(totals.total, 0) + value;
  }
  if (!has_failure_charge(grid, method, measure) && totals.counted < totals.runs) return totals;
  std::vector<double> values = charged_values(grid, method, measure);
  std::erase_if(values, [](double value) { return std::isnan(value); });
  totals.mean = shifted_geometric_mean(values, measure.shift(time_shift));
  return totals;
}

std::vector<std::size_t> ranked(const RunGrid& grid, const std::vector<std::size_t>& methods,
                                const Measure& measure, double time_shift) {
  std::vector<std::tuple<double, bool, int, double, std::size_t>> keys;
  for (const std::size_t method : methods) {
    const MethodTotals totals = method_totals(grid, method, measure, time_shift);
    const bool has_mean = !std::isnan(totals.mean) && !grid.methods[method].counts_own_steps(measure);
    keys.emplace_back(grid.methods[method].accuracy, !is_ranked(grid, method, measure), -totals.counted,
                      has_mean ? totals.mean : HUGE_VAL, method);
  }
  std::sort(keys.begin(), keys.end());
  std::vector<std::size_t> order;
  for (const auto& key : keys) order.push_back(std::get<4>(key));
  return order;
}

PairedComparison compare_to_reference(const RunGrid& grid, std::size_t method, std::size_t reference,
                                      const Measure& measure, double time_shift) {
  const GridMethod &one = grid.methods[method], &other = grid.methods[reference];
  if (one.league(measure) != other.league(measure) || one.counts_own_steps(measure) ||
      other.counts_own_steps(measure))
    return {};
  const double shift = measure.shift(time_shift);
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

RunGrid with_virtual_best(RunGrid grid, std::size_t reference, const Measure& measure) {
  std::vector<std::size_t> rivals = rivals_of(grid, reference, measure);
  std::erase_if(rivals, [&](std::size_t rival) { return !reports(grid, rival, measure); });
  for (GridInstance& instance : grid.instances) {
    const auto best = std::ranges::min_element(rivals, {}, [&](std::size_t rival) {
      const Reading reading = instance.read(rival, measure);
      return std::tuple(reading.standing, std::isnan(reading.figure) ? HUGE_VAL : reading.figure);
    });
    instance.runs.push_back(best == rivals.end() ? nullptr : instance.runs[*best]);
  }
  const GridMethod& like = grid.methods[reference];
  const std::string name = "Virtual best";
  grid.methods.push_back({.spec = name,
                          .label = name,
                          .name = name,
                          .whole_process = like.whole_process,
                          .whole_process_wall = like.whole_process_wall,
                          .accuracy = like.accuracy,
                          .plain_spec = name,
                          .is_labelled = true});
  return grid;
}

std::vector<double> performance_ratios(const RunGrid& grid, std::size_t method, const Measure& measure) {
  const double least = measure.least();
  std::vector<double> ratios;
  if (!is_ranked(grid, method, measure)) return ratios;
  const std::vector<std::size_t> rivals = rivals_of(grid, method, measure);
  for (const GridInstance& instance : grid.instances) {
    const double value = instance.read(method, measure).value();
    if (std::isnan(value)) continue;
    double best = value;
    for (const std::size_t rival : rivals) best = std::fmin(best, instance.read(rival, measure).value());
    ratios.push_back(std::max(value, least) / std::max(best, least));
  }
  std::sort(ratios.begin(), ratios.end());
  return ratios;
}

}  // namespace ipmbench
