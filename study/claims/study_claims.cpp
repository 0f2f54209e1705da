// The claims of Villas-Bôas and Perin, Postponing the choice of penalty parameter and step length.
#include <fmt/core.h>

#include <cmath>
#include <numeric>
#include <utility>

#include "ipmbench/results/statistics/phase_times.hpp"
#include "ipmbench/study/claims/rules.hpp"

namespace ipmbench {
namespace {

/// A method that saves less than this share of the iterations is no better.
constexpr double kIterationMargin = 0.05;
/// Likewise for time, which is noisier.
constexpr double kTimeMargin = 0.1;
/// Exceptions as rare as these may come from rounding, and settle nothing.
constexpr double kRareIterations = 0.01, kRareInstances = 0.1;

/// A method that takes this many times as long is out of the question.
constexpr double kProhibitive = 2;

/// For a test that is too easy to confirm a claim.
Verdict consistency_from(bool passed, bool refuted) {
  return passed ? Verdict::consistent : verdict_from(false, refuted);
}

Verdict first_is_prohibitive(const Duel& duel) {
  return verdict_from(duel.estimate.low > kProhibitive, duel.estimate.high < kProhibitive);
}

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
          consistency_from(partial > kRareIterations * iterations, partial == 0)};
}

/// `spec` is a reading of PCx-SN.
std::vector<Check> fewer_iterations(const Evidence& evidence, const std::string& spec) {
  std::vector<Check> checks{duel_check(evidence, spec, "pcx-r", first_is_mostly_lower)};
  for (const char* const control : {"pcx-r:start=mehrotra", "pcx-r:formulation=embedding"})
    checks.push_back(beside(duel_check(evidence, spec, control, first_is_mostly_lower)));
  for (const std::string start : {":start=mehrotra", ":start=centred"})
    checks.push_back(beside(duel_check(evidence, spec + start, "pcx-r" + start, first_is_mostly_lower)));
  return checks;
}

Summary lead_summary(const Evidence& evidence, const std::string& spec, std::string_view our_part) {
  const Duel own_start = evidence.duel(spec + ":start=mehrotra", "pcx-r:start=mehrotra");
  return {wins_text(evidence.duel(spec, "pcx-r")),
          fmt::format("{}, and from Mehrotra's own {}", our_part,
                      own_start.contests() > 0 ? "it is " + wins_text(own_start)
                                               : "our stored replication finds no such lead")};
}

std::vector<std::string> open_choices() {
  return {"start", "stop", "tolerance", "presolve", "scaling", "backend"};
}

Claim lead_claim(std::string number, std::string_view reading, int section, const std::string& spec,
                 const char* our_part) {
  return {{Paper::study, std::move(number),
           fmt::format("PCx-SN {} takes fewer iterations than PCx-r on most LPs", reading),
           wins_text(published_duel("pcx-sn", "pcx-r")),
           fmt::format("This reading is section {}'s. The claim is about a count, so it holds if PCx-SN is "
                       "lower on over half of the LPs, and otherwise fails.",
                       section)},
          [=](const Evidence& evidence) { return fewer_iterations(evidence, spec); },
          [=](const Evidence& evidence) { return lead_summary(evidence, spec, our_part); },
          "pcx-sn",
          open_choices(),
          {Ground::study, Ground::netlib}};
}

std::vector<Check> full_steps(const Evidence& evidence) {
  std::vector<Check> checks{duel_check(evidence, "pcx-n2b", "pcx-n2a", equal_everywhere)};
  for (const char* const search : {"pcx-n2b", "pcx-n2b:halvings=14"})
    checks.push_back(beside(partial_steps(evidence, search)));
  for (const char* const variant : {"pcx-n2b:halvings=14", "pcx-n2b:centre=mean"})
    checks.push_back(beside(duel_check(evidence, variant, "pcx-n2a", equal_everywhere)));
  return checks;
}

Summary full_steps_summary(const Evidence& evidence) {
  const Duel duel = evidence.duel("pcx-n2b", "pcx-n2a");
  return {fmt::format("equal on {} of {}", duel.ties, duel.contests()),
          "We search the step length on a grid, and centre the neighbourhood as it is printed"};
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

Duel unblocked_against_pcx_r(const Evidence& evidence, std::string_view spec) {
  return evidence.duel(fmt::format("{}:blocking=off", spec), "pcx-r", Measure::cpu);
}

std::string times(const Duel& duel) {
  return fmt::format("{:.1f} times", duel.estimate.ratio);
}

Summary time_summary(const Evidence& evidence) {
  return {times(unblocked_against_pcx_r(evidence, "pcx-sn")) + " for PCx-SN",
          "The claim is about the direction, so the size is not judged"};
}

std::vector<Check> narrow_is_faster(const Evidence& evidence) {
  return {unblocked_time(evidence, "pcx-n2a", "pcx-sn", first_is_mostly_lower)};
}

Summary narrow_summary(const Evidence& evidence) {
  return {wins_text(evidence.under({{"blocking", "off"}}).duel("pcx-n2a", "pcx-sn", Measure::cpu)),
          "The authors blame their own root finding for PCx-SN, which we do in a cheaper way"};
}

std::vector<Check> embedding_is_prohibitive(const Evidence& evidence) {
  std::vector<Check> checks;
  for (const std::string method : {"pcx-r:formulation=embedding", "pcx-sn"})
    checks.push_back(
        duel_check(evidence, method + ":blocking=off", "pcx-r", first_is_prohibitive, Measure::cpu));
  for (const char* const slower : {"pcx-n2a:blocking=off", "pcx-n2b:blocking=off"})
    checks.push_back(beside(duel_check(evidence, slower, "pcx-r", first_is_prohibitive, Measure::cpu)));
  checks.push_back(beside(duel_check(evidence, "pcx-r:formulation=embedding", "pcx-r", first_is_lower)));
  return checks;
}

Summary embedding_summary(const Evidence& evidence) {
  const Duel slowest = unblocked_against_pcx_r(evidence, "pcx-n2b");
  return {
      fmt::format("{} for PCx-SN, and {} for PCx-r on the embedding",
                  times(unblocked_against_pcx_r(evidence, "pcx-sn")),
                  times(unblocked_against_pcx_r(evidence, "pcx-r:formulation=embedding"))),
      fmt::format("We need six solves where they have seven, and call {} times prohibitive{}", kProhibitive,
                  slowest.both_solved > 0 ? "; our slowest, PCx-N2b, takes " + times(slowest) : "")};
}

std::vector<Check> solve_share(const Evidence& evidence) {
  constexpr double kClaimed = 20, kNear = 2, kFar = 4;
  const char* const statement = "triangular solves of pcx-r";
  std::vector<double> percents;
  for (const Record* const run : evidence.runs("pcx-r")) {
    if (const Reading time = read_run(run, Measure::cpu); !time.is_verified() || time.is_rough) continue;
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
       consistency_from(factor <= kNear, factor > kFar)}};
}

std::vector<Check> excluded_variants(const Evidence& evidence) {
  std::vector<Check> checks{
      duel_check(evidence, "pcx-n2a:degree=1", "pcx-n2a", first_is_higher),
      duel_check(evidence, "pcx-sn:degree=1", "pcx-sn", first_is_higher),
      duel_check(evidence, "pcx-n2a:neighbourhood=jansen", "pcx-n2a", first_is_no_better)};
  if (!evidence.is_the_study_itself()) return checks;
  checks.insert(checks.end(),
                {unblocked_time(evidence, "pcx-n2a:degree=1", "pcx-n2a", first_is_higher),
                 unblocked_time(evidence, "pcx-sn:degree=1", "pcx-sn", first_is_higher),
                 unblocked_time(evidence, "pcx-n2a:neighbourhood=jansen", "pcx-n2a", first_is_no_faster)});
  return checks;
}

Summary variants_summary(const Evidence& evidence) {
  return {fmt::format(
              "PCx-SN without it takes {} the iterations and {} the time",
              times(evidence.duel("pcx-sn:degree=1", "pcx-sn")),
              times(evidence.under({{"blocking", "off"}}).duel("pcx-sn:degree=1", "pcx-sn", Measure::cpu))),
          "So small a difference in time may not repeat on another machine"};
}

std::vector<Check> potential_steps(const Evidence& evidence) {
  return {partial_steps(evidence, "postponed-potential"),
          beside(duel_check(evidence, "postponed-potential:start=shifted", "pcx-r", first_is_lower)),
          beside(duel_check(evidence, "postponed-potential", "pcx-r:start=centred", first_is_lower))};
}

Summary potential_summary(const Evidence& evidence) {
  return {"shorter in " + partial_steps(evidence, "postponed-potential").figures,
          "The paper only suggests such a method, so its details are ours"};
}

Summary solve_summary(const Evidence& evidence) {
  return {solve_share(evidence).front().figures, "Any mean from 10% to 40% would have passed"};
}

}  // namespace

std::vector<Claim> study_claims() {
  const std::vector<Ground> also_netlib{Ground::study, Ground::netlib};
  const std::string one_at_a_time = " Solves are made one at a time, as in the paper.";
  const auto published_time = [](std::string_view method) {
    return times(published_duel(method, "pcx-r", Measure::cpu));
  };
  return {
      lead_claim("1a", "with full steps", 8, "pcx-sn", "We picked the start"),
      lead_claim("1b", "with a search for the step length", 6, "pcx-sn:alpha=search",
                 "We found this reading late and picked the start"),
      {{Paper::study, "2", "PCx-N2b takes exactly PCx-N2a's iterations", "equal on 14 of 14",
        fmt::format(
            "Section 8 adds that the best alpha was always 1, but not how finely it searched, so that "
            "part decides nothing. The claim holds if the counts are equal on every LP, and fails if "
            "they differ on over {:.0f}% of them.",
            100 * kRareInstances)},
       full_steps,
       full_steps_summary,
       "pcx-n2b",
       open_choices(),
       also_netlib},
      {{Paper::study, "3", "Postponing takes more CPU time than PCx-r",
        published_time("pcx-sn") + " for PCx-SN",
        "Sections 1 and 8 say that the times were bigger." + one_at_a_time},
       costs_more,
       time_summary},
      {{Paper::study, "4", "PCx-N2a takes less CPU time than PCx-SN on most LPs",
        wins_text(published_duel("pcx-n2a", "pcx-sn", Measure::cpu)),
        "Section 8 remarks on this. It holds if PCx-N2a is faster on over half of the LPs, and otherwise "
        "fails." +
            one_at_a_time},
       narrow_is_faster,
       narrow_summary},
      {{Paper::study, "5", "The extra solves of the embedding make it prohibitive",
        published_time("pcx-n2a") + " PCx-r's time for their fastest, PCx-N2a",
        fmt::format("This is the main conclusion, in section 9. One affordable method refutes it, so the "
                    "fastest decides. A check holds if the interval of its ratio in "
                    "time lies above {0}, and fails if it lies below {0}.{1}",
                    kProhibitive, one_at_a_time)},
       embedding_is_prohibitive,
       embedding_summary},
      {{Paper::study, "6",
        "Leaving out the corrector costs iterations and time, and Jansen's neighbourhood saves neither",
        "no figures",
        fmt::format(
            "Section 8 says so. No saving means that the interval lies above {} in iterations, and above "
            "{} in time. Variations are judged by iterations alone.{}",
            1 - kIterationMargin, 1 - kTimeMargin, one_at_a_time)},
       excluded_variants,
       variants_summary,
       "pcx-n2a",
       open_choices(),
       also_netlib},
      {{Paper::study, "7", "A solve costs about a fifth of a factorization", "mean 20%",
        "Section 1 gives this as an average with a high variance. Only the two triangular solves count. Our "
        "mean is consistent with it within a factor of 2, and refutes it beyond a factor of 4."},
       solve_share,
       solve_summary},
      {{Paper::study, "8", "With a potential and infeasible iterates, the full step is not always best",
        "no figures",
        fmt::format(
            "Sections 8 and 9 suggest such a method. The runs are consistent with it if a shorter step "
            "is chosen in over {:.0f}% of the iterations, and refute it if none is.",
            100 * kRareIterations)},
       potential_steps,
       potential_summary,
       "postponed-potential",
       {"stop", "tolerance", "presolve", "scaling", "backend"}}};
}

}  // namespace ipmbench
