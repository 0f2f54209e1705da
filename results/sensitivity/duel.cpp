#include "ipmbench/results/sensitivity/duel.hpp"

#include <fmt/core.h>

#include <cmath>
#include <vector>

namespace ipmbench {
namespace {

/// Infinite for a failure. Missing without a run, and for the time of a run that was only counted.
double duel_score(const Record* run, Measure measure) {
  if (run == nullptr || (measure == Measure::cpu && !run->settings.timing)) return kUnknown;
  if (lacks_a_checked_count(*run, measure)) return kUnknown;
  return is_solved(*run) && !is_charged_for(*run, measure) ? measured(run, measure) : HUGE_VAL;
}

}  // namespace

bool lacks_a_checked_count(const Record& run, Measure measure) {
  return measure != Measure::cpu &&
         ((is_shared_count(measure) && has_own_linear_algebra(run)) ||
          (is_solved(run) && !is_charged_for(run, measure) && std::isnan(measured(&run, measure))));
}

Duel::Duel(const Runs& first, const Runs& second, Measure measure, double time_shift) {
  std::vector<double> ours, theirs;
  for (std::size_t instance = 0; instance < first.size(); ++instance) {
    const double our = duel_score(first[instance], measure), their = duel_score(second[instance], measure);
    if (std::isnan(our) || std::isnan(their)) continue;
    ++both_ran;
    first_failed += std::isinf(our) ? 1 : 0;
    second_failed += std::isinf(their) ? 1 : 0;
    for (const Record* run : {first[instance], second[instance]})
      without_vertex += is_solved(*run) && is_charged_for(*run, measure) ? 1 : 0;
    // Where both fail, or presolve leaves nothing to do, the methods were not compared.
    if (our != their || std::isnormal(our)) ++(our < their ? wins : our > their ? losses : ties);
    if (std::isinf(our) || std::isinf(their)) continue;
    ++both_solved;
    first_total += our;
    second_total += their;
    ours.push_back(our);
    theirs.push_back(their);
  }
  estimate = estimate_ratio(ours, theirs, shift_of(measure, time_shift));
}

std::string Duel::ratio_text() const {
  if (std::isnan(estimate.ratio)) return "unknown";
  if (std::isnan(estimate.low)) return fmt::format("{:.2f}", estimate.ratio);
  return fmt::format("{:.2f} ({:.2f}–{:.2f})", estimate.ratio, estimate.low, estimate.high);
}

}  // namespace ipmbench
