// The claims of Villas-Bôas and Perin, Postponing the choice of penalty parameter and step length.
#include <fmt/core.h>

#include <cmath>
#include <numeric>
#include <utility>

#include "ipmbench/results/claims/rules.hpp"
#include "ipmbench/results/statistics/shuffles.hpp"
#include "ipmbench/results/tables/published.hpp"

namespace ipmbench {
namespace {

/// The least by which a postponing method is slower than PCx-r anywhere in the study's table (bnl2: 13.32 s
/// against 8.94 s), and so the least that its authors can mean by bigger.
constexpr double kBiggerTime = 1.49;
/// A method that saves less than this share of the iterations is no better.
constexpr double kIterationMargin = 0.05;
/// Likewise for time, which is noisier.
constexpr double kTimeMargin = 0.1;
/// Exceptions as rare as these may come from rounding, and settle nothing.
constexpr double kRareIterations = 0.01, kRareInstances = 0.1;

Verdict lower_on_most(const Duel& duel) {
  return verdict_from(duel.wins_most(), duel.wins <= duel.losses);
}

Verdict equal_everywhere(const Duel& duel) {
  const int unequal = duel.wins + duel.losses;
  return verdict_from(unequal == 0, unequal > kRareInstances * duel.contests());
}

Verdict first_is_slower(const Duel& duel) {
  const RatioEstimate& estimate = duel.estimate;
  return verdict_from(estimate.ratio >= kBiggerTime && estimate.low > 1,
                      estimate.ratio <= 1 / kBiggerTime && estimate.high < 1);
}

Verdict first_is_no_better(const Duel& duel) {
  return verdict_from(duel.estimate.low >= 1 - kIterationMargin && duel.first_failed >= duel.second_failed,
                      duel.estimate.high < 1 - kIterationMargin && duel.wins_most());
}

Verdict first_is_no_faster(const Duel& duel) {
  return verdict_from(duel.estimate.ratio >= 1 - kTimeMargin,
                      first_is_slower(duel) == Verdict::does_not_hold);
}

/// The paper's code takes its right-hand sides one at a time.
Check unblocked_time(const Evidence& evidence, std::string_view first, std::string_view second,
                     Verdict (*rule)(const Duel&)) {
  return duel_check(evidence.under({{"blocking", "off"}}), first, second, rule, Measure::cpu);
}

/// Holds if the best alpha is below 1 more than rarely. No finite set of runs refutes "not always".
Check partial_steps(const Evidence& evidence, std::string_view spec) {
  std::string statement = fmt::format("alpha below 1 in {}", spec);
  double partial = 0, iterations = 0;
  for (const Record* const run : evidence.runs(spec)) {
    for (const Record* const each : runs_behind(run)) {
      if (!is_solved(*each)) continue;
      const auto event = each->events.find("partial_steps");
      partial += event == each->events.end() ? 0 : event->second;
      iterations += each->iterations.value_or(0);
    }
  }
  if (iterations == 0) return untested(std::move(statement), "runs");
  return {std::move(statement), fmt::format("{} of {} iterations", partial, iterations),
          verdict_from(partial > kRareIterations * iterations, false)};
}

std::vector<Check> fewer_iterations(const Evidence& evidence) {
  std::vector<Check> checks{duel_check(evidence, "pcx-sn", "pcx-r", lower_on_most)};
  for (const char* const control : {"pcx-r:start=mehrotra", "pcx-r:formulation=embedding"})
    checks.push_back(beside(duel_check(evidence, "pcx-sn", control, lower_on_most)));
  checks.push_back(
      beside(duel_check(evidence, "pcx-sn:start=centred", "pcx-r:start=centred", lower_on_most)));
  return checks;
}

std::vector<Check> full_steps(const Evidence& evidence) {
  std::vector<Check> checks{duel_check(evidence, "pcx-n2b", "pcx-n2a", equal_everywhere)};
  for (const char* const search : {"pcx-n2b", "pcx-n2b:halvings=14"})
    checks.push_back(beside(partial_steps(evidence, search)));
  for (const char* const variant : {"pcx-n2b:halvings=14", "pcx-n2b:centre=mean"})
    checks.push_back(beside(duel_check(evidence, variant, "pcx-n2a", equal_everywhere)));
  return checks;
}

std::vector<Check> costs_more(const Evidence& evidence) {
  std::vector<Check> checks;
  for (const char* const method : {"pcx-sn", "pcx-n2a", "pcx-n2b"})
    checks.push_back(
        duel_check(evidence, fmt::format("{}:blocking=off", method), "pcx-r", first_is_slower, Measure::cpu));
  for (const char* const rival : {"pcx-r", "pcx-r:formulation=embedding"})
    checks.push_back(beside(duel_check(evidence, "pcx-sn", rival, first_is_slower, Measure::cpu)));
  return checks;
}

std::vector<Check> solve_share(const Evidence& evidence) {
  constexpr double kClaimed = 20, kNear = 2, kFar = 4;
  const char* const statement = "triangular solves of pcx-r";
  std::vector<double> percents;
  for (const Record* const run : evidence.runs("pcx-r")) {
    if (run == nullptr || !is_solved(*run) || !run->settings.timing) continue;
    const double passes = number_or_missing(run->solves) + run->refinement_solves.value_or(0);
    const double percent = 100 * (seconds_in_phase(*run, "triangular") / passes) /
                           (seconds_in_phase(*run, "factor") / number_or_missing(run->factorizations));
    if (std::isnormal(percent)) percents.push_back(percent);
  }
  if (percents.empty()) return {untested(statement, "timed runs with the phase triangular")};
  const double mean =
      std::accumulate(percents.begin(), percents.end(), 0.0) / static_cast<double>(percents.size());
  const double factor = std::fmax(mean / kClaimed, kClaimed / mean);
  return {
      {statement,
       fmt::format("mean {:.0f}%, median {:.0f}%, range {:.0f}–{:.0f}%", mean, sample_quantile(percents, 0.5),
                   sample_quantile(percents, 0), sample_quantile(percents, 1)),
       verdict_from(factor <= kNear, factor > kFar)}};
}

std::vector<Check> narrow_radius(const Evidence& evidence) {
  constexpr std::size_t kN2a = 2;
  static_assert(kPublishedMethods[kN2a] == "pcx-n2a");
  constexpr double kReproduces = 0.15;
  const Agreement narrow = agreement_with_paper(evidence.runs("pcx-n2a"), kN2a);
  const Agreement wide = agreement_with_paper(evidence.runs("pcx-n2a:radius=0.75"), kN2a);
  const char* const statement = "pcx-n2a against the paper's total";
  if (narrow.instances == 0 || wide.instances == 0)
    return {untested(statement, "runs with radius=0.25 and 0.75")};
  const bool narrow_fits = std::abs(narrow.excess()) <= kReproduces,
             wide_fits = std::abs(wide.excess()) <= kReproduces;
  return {{statement,
           fmt::format("{:+.1f}% with 0.25, {:+.1f}% with 0.75", 100 * narrow.excess(), 100 * wide.excess()),
           verdict_from(narrow_fits && !wide_fits, wide_fits && !narrow_fits)}};
}

std::vector<Check> variants_in_iterations(const Evidence& evidence) {
  return {duel_check(evidence, "pcx-n2a", "pcx-n2a:degree=1", first_is_lower),
          duel_check(evidence, "pcx-sn", "pcx-sn:degree=1", first_is_lower),
          duel_check(evidence, "pcx-n2a:neighbourhood=jansen", "pcx-n2a", first_is_no_better)};
}

std::vector<Check> variants_in_time(const Evidence& evidence) {
  return {unblocked_time(evidence, "pcx-n2a:degree=1", "pcx-n2a", first_is_slower),
          unblocked_time(evidence, "pcx-sn:degree=1", "pcx-sn", first_is_slower),
          unblocked_time(evidence, "pcx-n2a:neighbourhood=jansen", "pcx-n2a", first_is_no_faster)};
}

std::vector<Check> potential_steps(const Evidence& evidence) {
  return {partial_steps(evidence, "postponed-potential"),
          beside(duel_check(evidence, "postponed-potential", "pcx-r", first_is_lower))};
}

}  // namespace

std::vector<Claim> study_claims() {
  const std::vector<std::string> keys{"start", "stop", "tolerance", "presolve", "scaling", "backend"};
  const std::vector<Ground> also_netlib{Ground::study, Ground::netlib};
  return {
      {1, "PCx-SN takes fewer iterations than PCx-r on most problems", "Section 8: on 10 of 14.",
       "Holds if lower on more than half; fails if lower no more often than higher.", fewer_iterations,
       "pcx-sn", keys, also_netlib},
      {2, "PCx-N2b, which also optimizes alpha, takes exactly PCx-N2a's iterations",
       "Section 8. It adds that the best alpha was always 1, but not how finely it searched, so that does "
       "not decide.",
       fmt::format("Holds without exceptions; fails with them on over {:.0f}% of instances.",
                   100 * kRareInstances),
       full_steps, "pcx-n2b", keys, also_netlib},
      {3, "Postponing takes more CPU time", "Sections 8 and 9, with one solve at a time.",
       fmt::format("Holds from a ratio of {0}, the least of any instance in the paper; fails below 1/{0}. "
                   "The interval must "
                   "exclude 1.",
                   kBiggerTime),
       costs_more},
      {4, "A solve costs about 20% of a factorization", "Section 1: on average, with a high variance.",
       "Holds if the mean is within a factor of 2; fails beyond 4.", solve_share},
      {5, "The table's N2 radius is 0.25, not 0.75",
       "The paper names 0.25 but prints 9/16, the square of 0.75.",
       "Decided if just one radius gives the total within 15%.", narrow_radius, "pcx-n2a", keys},
      {6, "First-degree steps take more iterations, and Jansen's neighbourhood no fewer",
       "Section 8, without figures.",
       fmt::format("Fewer means lower more often than higher, and an interval below 1; no fewer, an interval "
                   "above {}.",
                   1 - kIterationMargin),
       variants_in_iterations, "pcx-n2a", keys, also_netlib},
      {9, "Claim 6 is true of CPU time too", "Section 8.",
       fmt::format("As for claim 3, unblocked; no faster means a ratio of at least {}.", 1 - kTimeMargin),
       variants_in_time},
      {10,
       "With a potential function and infeasible iterates, alpha = 1 is not always best",
       "Sections 8 and 9 suggest such a method; its details are ours.",
       fmt::format("Holds with exceptions in over {:.0f}% of iterations.", 100 * kRareIterations),
       potential_steps,
       "postponed-potential",
       {"stop", "tolerance", "presolve", "scaling", "backend"}}};
}

}  // namespace ipmbench
