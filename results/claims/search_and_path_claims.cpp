// The claims of Gonzaga, Search directions for interior linear programming methods, and of Todd, On adjusting
// parameters in homotopy methods for linear programming.
#include <fmt/core.h>

#include <array>

#include "ipmbench/results/claims/rules.hpp"

namespace ipmbench {
namespace {

/// A path is shorter if it saves this share of the length, and the claim needs that on this share of the
/// instances.
constexpr double kShorterBy = 0.05, kEnoughInstances = 0.25;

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

std::vector<Check> bidirectional_search(const Evidence& evidence) {
  std::vector<Check> checks{
      plane_against_line(evidence),
      duel_check(at_papers_r(evidence), "gonzaga:criterion=potential", "karmarkar", first_is_lower),
      duel_check(at_papers_r(evidence), "gonzaga:criterion=cost", "affine-scaling", first_is_lower),
      best_of_all(evidence)};
  for (const char* const r : {"0.1", "0.5"}) {
    Check& larger =
        checks.emplace_back(beside(plane_against_line(evidence.on(Ground::study).under({{"r", r}}))));
    larger.statement = fmt::format("plane against line, study, r={}", r);
  }
  return checks;
}

std::vector<Check> shortest_path(const Evidence& evidence) {
  const auto schedule = [](std::string_view name) { return fmt::format("todd-homotopy:schedule={}", name); };
  const auto against_feasibility_first = [&](std::string_view name) {
    Check check = duel_check(evidence, schedule(name), schedule("feasibility-first"), first_is_lower,
                             Measure::path_length);
    check.statement = fmt::format("{} against feasibility-first", name);
    return check;
  };
  Check linear = against_feasibility_first("linear");
  if (linear.verdict != Verdict::not_tested) {
    const Runs ours = evidence.runs(schedule("linear")),
               theirs = evidence.runs(schedule("feasibility-first"));
    int shorter = 0;
    for (std::size_t row = 0; row < ours.size(); ++row) {
      if (!is_solved(*ours[row]) || !is_solved(*theirs[row])) continue;
      const double ratio =
          measured(ours[row], Measure::path_length) / measured(theirs[row], Measure::path_length);
      shorter += ratio <= 1 - kShorterBy ? 1 : 0;
    }
    linear.figures += fmt::format("; {:.0f}% shorter on {}", 100 * kShorterBy, shorter);
    // No finite set of runs refutes "not always".
    linear.verdict = verdict_from(shorter >= kEnoughInstances * static_cast<double>(ours.size()), false);
  }
  return {linear, beside(against_feasibility_first("optimality-first")),
          beside(against_feasibility_first("metric"))};
}

}  // namespace

std::vector<Claim> search_and_path_claims() {
  return {{7,
           "On small LPs the plane search improves each method, and with the barrier beats all",
           "Gonzaga, sections 5 and 7, with r = 0.1 on random LPs of 17 by 29, here the suite gonzaga. He "
           "names no "
           "measure and assumes a feasible start; we count iterations from an artificial one.",
           "Fewer as in claim 6, a rule set after the runs: by that of claim 1, ties leave the cost search "
           "undecided.",
           bidirectional_search,
           "gonzaga",
           {"r", "backend"},
           {Ground::gonzaga}},
          {8,
           "Reaching feasibility first is not always the shortest path",
           "Todd, section 5, shows it for one example. We measure todd-homotopy's paths on the study's LPs "
           "in his norm, "
           "with the cap lead=100 on how far feasibility may run ahead of mu, or behind.",
           fmt::format("Holds if the linear schedule is {:.0f}% shorter on {:.0f}% of the instances.",
                       100 * kShorterBy, 100 * kEnoughInstances),
           shortest_path,
           "todd-homotopy",
           {"lead", "backend"}}};
}

}  // namespace ipmbench
