#include "ipmbench/results/statistics/reading.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/results/statistics/marks.hpp"
#include "ipmbench/results/statistics/samples.hpp"
#include "ipmbench/schema/events.hpp"

namespace ipmbench {
namespace {

bool has_own_linear_algebra(const Record& run) {
  return std::ranges::any_of(run.events, [](const auto& event) {
    return event.first == kUnsharedSteps || event.first == kDeclaredFactorizations ||
           event.first == kDeclaredSolves;
  });
}

/// The shared layer knows what an exact factor in its own order costs, but not what another's preconditioner
/// or matrix-free backend does.
bool has_own_flops(const Record& run) {
  return run.events.contains(std::string(kDeclaredFlops)) ||
         (run.krylov_iterations && run.settings.backend != "cg") ||
         (run.factorizations > 0 && run.ordering.empty() && run.settings.backend != RunSettings{}.backend);
}

Reading read_single_run(const Record& run, const Measure& measure) {
  Reading reading{&run, standing_of(run)};
  if (reading.standing == Standing::without_vertex && !measure.needs_vertex)
    reading.standing = Standing::solved;
  const double figure = measure.figure(run, measure.key);
  if (reading.standing != Standing::without_vertex && std::isfinite(figure) && figure >= 0)
    reading.figure = figure;
  reading.is_self_counted =
      (measure.is_shared_count && has_own_linear_algebra(run)) || (measure.is_flops && has_own_flops(run));
  reading.is_rough = measure.is_time && !run.settings.timing;
  return reading;
}

/// A shuffle that does not count is more than any figure, so fewer than half may be such.
void take_median_of_shuffles(const Measure& measure, Reading& reading) {
  constexpr double kFailure = std::numeric_limits<double>::max();  // An infinity would not interpolate.
  std::vector<double> values;
  bool lacks_a_vertex = false;
  for (const Record* run : reading.run->shuffles) {
    const Reading shuffle = read_single_run(*run, measure);
    values.push_back(shuffle.counts() ? shuffle.figure : kFailure);
    reading.range.widen(shuffle.value());
    lacks_a_vertex |= shuffle.standing == Standing::without_vertex;
  }
  if (!reading.is_verified()) return;
  const bool all_report = std::ranges::none_of(values, [](double value) { return std::isnan(value); });
  const double median = all_report ? sample_quantile(values, 0.5) : kUnknown;
  reading.figure = median < kFailure / 4 ? median : kUnknown;
  reading.standing =
      std::isnan(reading.figure) && lacks_a_vertex ? Standing::without_vertex : Standing::solved;
}

}  // namespace

Standing standing_of(const Record& run) {
  if (is_loose(run.accuracy) && disagrees_with_catalog(run)) return Standing::failed;
  if (is_solved(run)) {
    const bool owes_vertex =
        run.settings.crossover && run.shared_linear_algebra && run.status == Status::optimal;
    return owes_vertex && !run.crossover_iterations ? Standing::without_vertex : Standing::solved;
  }
  if (run.status != Status::inaccurate || !run.claim || run.exact_verdict == kExactRefuted)
    return Standing::failed;
  // An objective that agrees says nothing of the residuals at another accuracy. But a peer that prints too
  // few digits could not show them.
  const bool is_beyond_catalog =
      run.accuracy != kDefaultAccuracy && (is_loose(run.accuracy) || run.printed_digits == 0);
  if (!run.expected_status || (run.claim == Status::optimal && is_beyond_catalog))
    return Standing::unverified;
  const bool has_objective =
      std::isfinite(run.objective) && !objectives_differ(run.objective, run.expected_objective);
  const bool agrees = run.claim == run.expected_status && (run.claim != Status::optimal || has_objective);
  return agrees ? Standing::claimed : Standing::failed;
}

bool counts_as_solved(const Record& run) {
  return standing_of(run) <= Standing::without_vertex;
}

bool is_first_order(const Record& run) {
  const auto steps = run.events.find(std::string(kFirstOrderSteps));
  return steps != run.events.end() &&
         (!run.shared_linear_algebra || steps->second > run.iterations.value_or(0) / 2);
}

void Range::widen(double value) {
  low = std::fmin(low, value);
  high = std::fmax(high, value);
}

std::string Reading::marks() const {
  std::string letters;
  add_marks(letters, run);
  return letters;
}

Reading read_run(const Record* run, const Measure& measure) {
  if (run == nullptr) return {};
  Reading reading = read_single_run(*run, measure);
  if (!run->shuffles.empty()) take_median_of_shuffles(measure, reading);
  return reading;
}

std::vector<const Record*> runs_behind(const Record* run) {
  if (run == nullptr) return {};
  return run->shuffles.empty() ? std::vector{run} : run->shuffles;
}

}  // namespace ipmbench
