// The claims of Villas-Bôas and Perin, Postponing the choice of penalty parameter and step length.
#include <fmt/core.h>

#include <cmath>
#include <numeric>
#include <utility>

#include "ipmbench/results/claims/rules.hpp"
#include "ipmbench/results/tables/published.hpp"

namespace ipmbench {
namespace {

/// A method that saves less than this share of the iterations is no better.
constexpr double kIterationMargin = 0.05;
/// Likewise for time, which is noisier.
constexpr double kTimeMargin = 0.1;
/// Exceptions as rare as these may come from rounding, and settle nothing.
constexpr double kRareIterations = 0.01, kRareInstances = 0.1;

Verdict equal_everywhere(const Duel& duel) {
  const int unequal = duel.wins + duel.losses;
  return verdict_from(unequal == 0, unequal > kRareInstances * duel.contests());
}

/// Equality cannot be shown, so a claim of no gain needs a margin.
Verdict gains_less_than(double margin, const Duel& duel) {
  return verdict_from(duel.estimate.low >= 1 - margin && duel.first_failed >= duel.second_failed,
                      duel.estimate.high < 1 - margin && first_is_lower(duel) == Verdict::holds);
}

Verdict first_is_no_better(const Duel& duel) {
  return gains_less_than(kIterationMargin, duel);
}

Verdict first_is_no_faster(const Duel& duel) {
  return gains_less_than(kTimeMargin, duel);
}

/// The paper's code takes its right-hand sides one at a time.
Check unblocked_time(const Evidence& evidence, std::string_view first, std::string_view second,
                     Verdict (*rule)(const Duel&)) {
  return duel_check(evidence.under({{"blocking", "off"}}), first, second, rule, Measure::cpu);
}

/// The paper saw alpha = 1 in every iteration of its own methods. The same sight refutes the opposite.
Check partial_steps(const Evidence& evidence, std::string_view spec) {
  std::string statement = fmt::format("alpha below 1 in {}", spec);
  const auto [partial, iterations] = frequency_of(evidence.runs(spec), "partial_steps");
  if (iterations == 0) return untested(std::move(statement), "runs");
  return {std::move(statement), fmt::format("{} of {} iterations", partial, iterations),
          verdict_from(partial > kRareIterations * iterations, partial == 0)};
}

std::vector<Check> fewer_iterations(const Evidence& evidence) {
  std::vector<Check> checks{duel_check(evidence, "pcx-sn", "pcx-r", first_is_lower)};
  for (const char* const control : {"pcx-r:start=mehrotra", "pcx-r:formulation=embedding"})
    checks.push_back(beside(duel_check(evidence, "pcx-sn", control, first_is_lower)));
  for (const std::string start : {":start=mehrotra", ":start=centred"})
    checks.push_back(beside(duel_check(evidence, "pcx-sn" + start, "pcx-r" + start, first_is_lower)));
  return checks;
}

std::string selected_start_caveat(const Evidence& evidence) {
  const Duel paper = evidence.duel("pcx-sn", "pcx-r"),
             own_start = evidence.duel("pcx-sn:start=mehrotra", "pcx-r:start=mehrotra");
  const std::string control =
      own_start.both_solved > 0
          ? fmt::format("From Mehrotra's own start PCx-r needs {} iterations and PCx-SN {}.",
                        own_start.second_total, own_start.first_total)
          : "These runs lack the control from Mehrotra's own start, where our stored replication finds PCx-r "
            "ahead.";
  return fmt::format(
      "PCx-SN is lower on {} of {} LPs, in a ratio of {}; a lead needs that interval below 1. The paper does "
      "not give its start, and we picked ours among about ten. {}",
      paper.wins, paper.both_ran, paper.ratio_text(), control);
}

std::vector<Check> full_steps(const Evidence& evidence) {
  std::vector<Check> checks{duel_check(evidence, "pcx-n2b", "pcx-n2a", equal_everywhere)};
  for (const char* const search : {"pcx-n2b", "pcx-n2b:halvings=14"})
    checks.push_back(beside(partial_steps(evidence, search)));
  for (const char* const variant : {"pcx-n2b:halvings=14", "pcx-n2b:centre=mean"})
    checks.push_back(beside(duel_check(evidence, variant, "pcx-n2a", equal_everywhere)));
  return checks;
}

std::string grid_caveat(const Evidence& evidence) {
  std::string text = "The step length is searched on a grid, and the neighbourhood is centred as printed.";
  if (const auto [partial, steps] = frequency_of(evidence.runs("pcx-n2b:halvings=14"), "partial_steps");
      steps > 0)
    text +=
        fmt::format(" A finer grid takes less than the full step in {} of {} iterations.", partial, steps);
  if (const Duel other = evidence.duel("pcx-n2b:centre=mean", "pcx-n2a"); other.contests() > 0)
    text += fmt::format(
        " With another centre, which makes it another method and so is only a control, the counts differ on "
        "{} of {} LPs.",
        other.wins + other.losses, other.contests());
  return text;
}

std::vector<Check> costs_more(const Evidence& evidence) {
  std::vector<Check> checks;
  for (const char* const method : {"pcx-sn", "pcx-n2a", "pcx-n2b"})
    checks.push_back(
        duel_check(evidence, fmt::format("{}:blocking=off", method), "pcx-r", first_is_higher, Measure::cpu));
  for (const char* const rival : {"pcx-r", "pcx-r:formulation=embedding"})
    checks.push_back(beside(duel_check(evidence, "pcx-sn", rival, first_is_higher, Measure::cpu)));
  return checks;
}

std::string time_caveat(const Evidence& evidence) {
  std::string text = fmt::format(
      "The ratio for PCx-SN is {} with one solve at a time, as in the paper, whose own ratio is 6.6.",
      evidence.duel("pcx-sn:blocking=off", "pcx-r", Measure::cpu).ratio_text());
  text += with_ratio(evidence.duel("pcx-sn", "pcx-r", Measure::cpu),
                     " When solves share a pass over the factor, it is {}.");
  return text;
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
  return {unblocked_time(evidence, "pcx-n2a:degree=1", "pcx-n2a", first_is_higher),
          unblocked_time(evidence, "pcx-sn:degree=1", "pcx-sn", first_is_higher),
          unblocked_time(evidence, "pcx-n2a:neighbourhood=jansen", "pcx-n2a", first_is_no_faster)};
}

std::vector<Check> potential_steps(const Evidence& evidence) {
  return {partial_steps(evidence, "postponed-potential"),
          beside(duel_check(evidence, "postponed-potential:start=shifted", "pcx-r", first_is_lower)),
          beside(duel_check(evidence, "postponed-potential", "pcx-r:start=centred", first_is_lower))};
}

std::string potential_caveat(const Evidence& evidence) {
  return "The paper only suggests such a method, so its details are ours." +
         with_ratio(evidence.duel("postponed-potential:start=shifted", "pcx-r"),
                    " From PCx-r's start, its ratio to PCx-r in iterations is {}.");
}

}  // namespace

// The paper counts the LPs on which PCx-SN is lower. That count can repeat where the interval shows no lead.
std::string lead_in_words(const Duel& duel) {
  const Verdict verdict = first_is_lower(duel);
  if (verdict == Verdict::inconclusive && duel.wins_most())
    return "reproduced from a selected start; not robust";
  return std::string(to_string(verdict));
}

std::vector<Claim> study_claims() {
  const std::vector<std::string> keys{"start", "stop", "tolerance", "presolve", "scaling", "backend"};
  const std::vector<Ground> also_netlib{Ground::study, Ground::netlib};
  return {
      {1, "PCx-SN takes fewer iterations than PCx-r on most problems",
       "Section 8 reports this on 10 of the 14 LPs.",
       "Where PCx-SN is lower on most LPs but the interval includes 1, the paper's count is reproduced, yet "
       "the rule finds no lead.",
       fewer_iterations, selected_start_caveat, "pcx-sn", keys, also_netlib,
       [](const Evidence& evidence, Verdict) { return lead_in_words(evidence.duel("pcx-sn", "pcx-r")); }},
      {2, "PCx-N2b, which also optimizes the step length, takes exactly PCx-N2a's iterations",
       "Section 8 adds that the best step length alpha was always 1. It does not say how finely it searched, "
       "so that part decides nothing.",
       fmt::format("The claim holds if the counts are equal on every LP, and fails if they differ on over "
                   "{:.0f}% of them.",
                   100 * kRareInstances),
       full_steps, grid_caveat, "pcx-n2b", keys, also_netlib},
      {3, "Postponing takes more CPU time", "Sections 8 and 9 say that the times were bigger.",
       "Each of the three methods is timed against PCx-r.", costs_more, time_caveat},
      {4, "A solve costs about 20% of a factorization",
       "Section 1 gives this as an average with a high variance.",
       "The claim holds if our mean is within a factor of 2 of it, and fails beyond a factor of 4.",
       solve_share,
       [](const Evidence& evidence) {
         return fmt::format(
             "Only the two triangular solves count, and their share depends on the LP and the machine: {}.",
             solve_share(evidence).front().figures);
       }},
      {5, "The paper's table was made with a neighbourhood of radius 0.25, not 0.75",
       "The paper names 0.25, but its formulas print 9/16, the square of 0.75.",
       "The question is decided if just one of the radii gives the published total within 15%.",
       narrow_radius,
       [](const Evidence&) -> std::string {
         return "This is our inference from the totals, which also depend on the start that we picked.";
       },
       "pcx-n2a", keys},
      {6, "Steps without a corrector take more iterations, and Jansen's neighbourhood takes no fewer",
       "Section 8 says so without figures.",
       fmt::format("No fewer means that the interval lies above {}.", 1 - kIterationMargin),
       variants_in_iterations,
       [](const Evidence&) {
         return fmt::format("The paper gives no figures, and the margin of {:.0f}% for no fewer is ours.",
                            100 * kIterationMargin);
       },
       "pcx-n2a", keys, also_netlib},
      {9, "Claim 6 is true of CPU time too", "Section 8 says so without figures.",
       fmt::format("Solves are made one at a time, as in the paper. No less time means that the interval "
                   "lies above {}.",
                   1 - kTimeMargin),
       variants_in_time,
       [](const Evidence& evidence) {
         return fmt::format(
             "For PCx-SN the ratio without a corrector is {}; a small difference in time may not repeat on "
             "another machine. The margin of {:.0f}% for no less time is ours.",
             evidence.under({{"blocking", "off"}})
                 .duel("pcx-sn:degree=1", "pcx-sn", Measure::cpu)
                 .ratio_text(),
             100 * kTimeMargin);
       }},
      {10,
       "With a potential function and infeasible iterates, the full step is not always the best",
       "Sections 8 and 9 suggest such a method.",
       fmt::format("The claim holds if a shorter step is chosen in over {:.0f}% of the iterations, and fails "
                   "if none is.",
                   100 * kRareIterations),
       potential_steps,
       potential_caveat,
       "postponed-potential",
       {"stop", "tolerance", "presolve", "scaling", "backend"}}};
}

}  // namespace ipmbench
