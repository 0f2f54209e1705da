#include "ipmbench/results/sensitivity/duel.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <vector>

namespace ipmbench {
namespace {

/// Infinite for a failure, and unknown for a run that a duel leaves out.
double duel_score(const Reading& reading) {
  if (reading.run == nullptr || reading.is_rough || reading.is_self_counted) return kUnknown;
  return reading.counts() ? reading.figure : HUGE_VAL;
}

}  // namespace

bool lacks_a_checked_count(const Record& run, const Measure& measure) {
  return counts_own_steps(run, measure) ||
         (!measure.is_time && std::isnan(duel_score(read_run(&run, measure))));
}

Duel::Duel(const Runs& first, const Runs& second, const Measure& measure, double time_shift) {
  // A run that was killed shows no steps, so one run speaks for its method.
  const auto has_own_steps = [&](const Record* run) {
    return run != nullptr && counts_own_steps(*run, measure);
  };
  if (std::ranges::any_of(first, has_own_steps) || std::ranges::any_of(second, has_own_steps)) return;
  std::vector<double> ours, theirs;
  for (std::size_t instance = 0; instance < first.size(); ++instance) {
    const std::array readings{read_run(first[instance], measure), read_run(second[instance], measure)};
    const double our = duel_score(readings[0]), their = duel_score(readings[1]);
    if (std::isnan(our) || std::isnan(their) || first[instance]->accuracy != second[instance]->accuracy)
      continue;
    ++both_ran;
    first_failed += std::isinf(our) ? 1 : 0;
    second_failed += std::isinf(their) ? 1 : 0;
    without_vertex +=
        static_cast<int>(std::ranges::count(readings, Standing::without_vertex, &Reading::standing));
    // Where both fail, or presolve leaves nothing to do, the methods were not compared.
    if (our != their || std::isnormal(our)) ++(our < their ? wins : our > their ? losses : ties);
    if (std::isinf(our) || std::isinf(their)) continue;
    ++both_solved;
    first_total += our;
    second_total += their;
    ours.push_back(our);
    theirs.push_back(their);
  }
  estimate = estimate_ratio(ours, theirs, measure.shift(time_shift));
}

std::string Duel::ratio_text() const {
  if (std::isnan(estimate.ratio)) return "unknown";
  if (std::isnan(estimate.low)) return fmt::format("{:.2f}", estimate.ratio);
  return fmt::format("{:.2f} ({:.2f}–{:.2f})", estimate.ratio, estimate.low, estimate.high);
}

}  // namespace ipmbench
