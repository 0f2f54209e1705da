// The claim of Gonzaga, Search directions for interior linear programming methods.
#include <fmt/core.h>

#include <algorithm>
#include <array>

#include "ipmbench/study/claims/rules.hpp"

namespace ipmbench {
namespace {

/// The other two criteria do not use r, so their runs serve every cell.
Evidence at_papers_r(const Evidence& evidence) {
  Choices conditions = evidence.conditions_of("gonzaga");
  conditions["r"] = "0.1";
  return evidence.under(conditions);
}

constexpr std::array kRivals{"affine-scaling",
                             "karmarkar",
                             "conic",
                             "primal-barrier",
                             "renegar",
                             "gonzaga:criterion=potential:r=0.1",
                             "gonzaga:criterion=cost:r=0.1"};

/// In the order of kRivals.
std::vector<Duel> duels_with_rivals(const Evidence& evidence) {
  std::vector<Duel> duels;
  duels.reserve(kRivals.size());
  for (const char* const rival : kRivals) duels.push_back(evidence.duel("gonzaga", rival));
  return duels;
}

std::ptrdiff_t rivals_with(Verdict verdict, const std::vector<Duel>& duels) {
  return std::ranges::count(duels, verdict, first_is_lower);
}

/// Gonzaga's Algorithm 6.1 against each other method of his paper, with the figures of the closest.
Check best_of_all(const Evidence& evidence) {
  const char* const statement = "gonzaga against each other method";
  const std::vector<Duel> duels = duels_with_rivals(evidence);
  if (const auto missing = std::ranges::find(duels, 0, &Duel::contests); missing != duels.end())
    return untested(statement, fmt::format("runs of gonzaga and {}", kRivals[missing - duels.begin()]));
  const auto closest =
      std::ranges::max_element(duels, {}, [](const Duel& duel) { return duel.estimate.ratio; });
  const std::string_view rival = kRivals[closest - duels.begin()];
  const auto beaten = rivals_with(Verdict::holds, duels);
  return {statement,
          fmt::format("lower than {} of {}; against the best, {}: {}", beaten, kRivals.size(),
                      rival.substr(0, rival.find(":r=")), duel_figures(*closest)),
          verdict_from(beaten == std::ssize(kRivals), rivals_with(Verdict::does_not_hold, duels) > 0)};
}

Evidence from_feasible_start(const Evidence& evidence) {
  Choices conditions = evidence.conditions_of("gonzaga");
  conditions["start"] = "feasible";
  return evidence.under(conditions);
}

Check plane_against_line(const Evidence& evidence) {
  return duel_check(evidence, "gonzaga", "gonzaga:search=line", first_is_lower);
}

Evidence adaptively_on_study(const Evidence& evidence) {
  return evidence.on(Ground::study).under(choices_in("gonzaga:adaptive=true"));
}

/// A step whose beta is held at zero is that of affine scaling.
Frequency affine_steps(const Evidence& evidence) {
  return frequency_of(at_papers_r(evidence).runs("gonzaga:criterion=cost"), "beta_held_at_zero");
}

std::vector<Check> checks_from_one_start(const Evidence& evidence) {
  return {plane_against_line(evidence),
          duel_check(at_papers_r(evidence), "gonzaga:criterion=potential", "karmarkar", first_is_lower),
          duel_check(at_papers_r(evidence), "gonzaga:criterion=cost", "affine-scaling", first_is_lower),
          best_of_all(evidence)};
}

std::vector<Check> bidirectional_search(const Evidence& evidence) {
  std::vector<Check> checks = checks_from_one_start(evidence);
  for (Check& check : checks_from_one_start(from_feasible_start(evidence))) {
    check.statement += ", from start=feasible";
    checks.push_back(std::move(check));
  }
  if (const auto [affine, steps] = affine_steps(evidence.on(Ground::gonzaga)); steps > 0) {
    checks.push_back({"steps of the cost search that are affine scaling, on seeds 1 to 20",
                      fmt::format("{} of {}", affine, steps), Verdict::inconclusive, false});
  }
  for (const char* const r : {"0.1", "0.5"}) {
    Check& larger =
        checks.emplace_back(beside(plane_against_line(evidence.on(Ground::study).under({{"r", r}}))));
    larger.statement = fmt::format("gonzaga against gonzaga:search=line, on the study's LPs with r={}", r);
  }
  Check& adaptive = checks.emplace_back(beside(plane_against_line(adaptively_on_study(evidence))));
  adaptive.statement = "gonzaga against gonzaga:search=line, on the study's LPs with adaptive=true";
  return checks;
}

Summary search_summary(const Evidence& evidence) {
  const Duel fixed = evidence.on(Ground::study).duel("gonzaga", "gonzaga:search=line"),
             adaptive = adaptively_on_study(evidence).duel("gonzaga", "gonzaga:search=line");
  return {
      fmt::format(
          "the plane takes {:.2f} of the line's iterations; the barrier's beats {} of {} rivals from an "
          "artificial start, and {} from a feasible one",
          evidence.duel("gonzaga", "gonzaga:search=line").estimate.ratio,
          rivals_with(Verdict::holds, duels_with_rivals(evidence)), kRivals.size(),
          rivals_with(Verdict::holds, duels_with_rivals(from_feasible_start(evidence)))),
      fixed.both_solved > 0 && adaptive.both_solved > 0
          ? fmt::format("On the study's larger LPs the plane's share is {:.2f} with his fixed reduction, and "
                        "{:.2f} with an adaptive one",
                        fixed.estimate.ratio, adaptive.estimate.ratio)
          : "Our LPs are random ones of his size, and say nothing of larger ones"};
}

}  // namespace

Claim gonzagas_claim() {
  return {
      {Paper::gonzaga, "9",
       "On small LPs, searching a plane beats searching a line, and the barrier's plane search beats all",
       "a preliminary trial, without figures",
       "Sections 5 and 7 report this with r = 0.1, on LPs of 17 rows and 29 columns. He names no measure and "
       "assumes some feasible start. We count iterations on random LPs of that size, both from a point that "
       "an artificial column makes feasible and from a centred feasible one. We chose the rule after seeing "
       "seeds 1 to 20, so seeds 101 to 200 decide: the suite gonzaga-fresh."},
      bidirectional_search,
      search_summary,
      "gonzaga",
      {"r", "backend"},
      {Ground::gonzaga_fresh, Ground::gonzaga}};
}

}  // namespace ipmbench
