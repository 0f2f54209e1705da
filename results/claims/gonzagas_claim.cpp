// The claim of Gonzaga, Search directions for interior linear programming methods.
#include <fmt/core.h>

#include <array>

#include "ipmbench/results/claims/rules.hpp"

namespace ipmbench {
namespace {

/// The other two criteria do not use r, so their runs serve every cell.
Evidence at_papers_r(const Evidence& evidence) {
  Choices conditions = evidence.conditions_of("gonzaga");
  conditions["r"] = "0.1";
  return evidence.under(conditions);
}

/// Gonzaga's Algorithm 6.1 against each other method of his paper, with the figures of the closest.
Check best_of_all(const Evidence& evidence) {
  constexpr std::array kRivals{"affine-scaling",
                               "karmarkar",
                               "conic",
                               "primal-barrier",
                               "renegar",
                               "gonzaga:criterion=potential:r=0.1",
                               "gonzaga:criterion=cost:r=0.1"};
  const char* const statement = "gonzaga against each other method";
  std::string_view closest;
  Duel closest_duel;
  int beaten = 0, unbeaten = 0;
  for (const std::string_view rival : kRivals) {
    const Duel duel = evidence.duel("gonzaga", rival);
    if (duel.contests() == 0) return untested(statement, fmt::format("runs of gonzaga and {}", rival));
    beaten += first_is_lower(duel) == Verdict::holds ? 1 : 0;
    unbeaten += first_is_lower(duel) == Verdict::does_not_hold ? 1 : 0;
    if (closest.empty() || duel.estimate.ratio > closest_duel.estimate.ratio) {
      closest = rival.substr(0, rival.find(":r="));
      closest_duel = duel;
    }
  }
  return {statement,
          fmt::format("lower than {} of {}; against the best, {}: {}", beaten, kRivals.size(), closest,
                      duel_figures(closest_duel)),
          verdict_from(beaten == std::ssize(kRivals), unbeaten > 0)};
}

Check plane_against_line(const Evidence& evidence) {
  return duel_check(evidence, "gonzaga", "gonzaga:search=line", first_is_lower);
}

/// A step whose beta is held at zero is that of affine scaling.
Frequency affine_steps(const Evidence& evidence) {
  return frequency_of(at_papers_r(evidence).runs("gonzaga:criterion=cost"), "beta_held_at_zero");
}

std::vector<Check> bidirectional_search(const Evidence& evidence) {
  std::vector<Check> checks{
      plane_against_line(evidence),
      duel_check(at_papers_r(evidence), "gonzaga:criterion=potential", "karmarkar", first_is_lower),
      duel_check(at_papers_r(evidence), "gonzaga:criterion=cost", "affine-scaling", first_is_lower),
      best_of_all(evidence)};
  if (const auto [affine, steps] = affine_steps(evidence.on(Ground::gonzaga)); steps > 0) {
    checks.push_back({"steps of the cost search that are affine scaling, on seeds 1 to 20",
                      fmt::format("{} of {}", affine, steps), Verdict::inconclusive, false});
  }
  for (const char* const r : {"0.1", "0.5"}) {
    Check& larger =
        checks.emplace_back(beside(plane_against_line(evidence.on(Ground::study).under({{"r", r}}))));
    larger.statement = fmt::format("gonzaga against gonzaga:search=line, on the study's LPs with r={}", r);
  }
  return checks;
}

std::string search_caveat(const Evidence& evidence) {
  const auto [affine, steps] = affine_steps(evidence);
  std::string text = fmt::format(
      "Gonzaga calls his trial preliminary. It had a problem of Iri and Imai's and some random ones; ours "
      "are random and only have that problem's size. On them, the variant that minimizes the cost takes a "
      "plain affine-scaling step in {} of {} iterations.",
      affine, steps);
  text += with_ratio(evidence.on(Ground::study).duel("gonzaga", "gonzaga:search=line"),
                     " On the study's larger LPs, the plane's ratio to the line in iterations is {}.");
  return text;
}

std::string search_verdict(const Evidence& evidence, Verdict verdict) {
  const bool reverses = plane_against_line(evidence.on(Ground::study)).verdict == Verdict::does_not_hold;
  return verdict == Verdict::holds && reverses ? "holds; reverses on larger LPs" : "";
}

}  // namespace

Claim gonzagas_claim() {
  return {
      7,
      "On small LPs, a primal method gains by searching a plane of two directions instead of one line, and "
      "the one that so minimizes the logarithmic barrier beats all others",
      "Gonzaga's sections 5 and 7 report this with r = 0.1, on LPs of 17 rows and 29 columns. He names no "
      "measure and assumes a feasible start; we count iterations from an artificial one.",
      "We chose the rule after seeing seeds 1 to 20, so seeds 101 to 200 decide: the suite gonzaga-fresh.",
      bidirectional_search,
      search_caveat,
      "gonzaga",
      {"r", "backend"},
      {Ground::gonzaga_fresh, Ground::gonzaga},
      search_verdict};
}

}  // namespace ipmbench
