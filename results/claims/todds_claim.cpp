// The claim of Todd, On adjusting parameters in homotopy methods for linear programming.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ipmbench/results/claims/rules.hpp"

namespace ipmbench {
namespace {

// His examples have an interior, so the schedules need no cap. Presolve would solve them outright.
constexpr const char* kOnExamples = ":lead=1e30:presolve=off";
constexpr const char* kOnRealLps = ":step=adaptive:lead=100";

Runs schedule_runs(const Evidence& evidence, std::string_view schedule, std::string_view conditions) {
  return evidence.runs(fmt::format("todd-homotopy:schedule={}{}", schedule, conditions));
}

/// The trace of a retried run joins several paths.
bool has_one_path(const Record* run) {
  return run != nullptr && is_solved(*run) && run->trace.size() > 1 && run->attempts.value_or(1) == 1;
}

/// The length up to the last point at which mu is at least this, interpolated in its logarithm.
double length_down_to(const std::vector<TracePoint>& trace, double mu) {
  std::size_t last = trace.size() - 1;
  while (last > 0 && trace[last].mu < mu) --last;
  const double length = last == 0 ? 0 : trace[last].path_length;
  if (last + 1 == trace.size()) return length;
  const TracePoint& next = trace[last + 1];
  return length +
         (next.path_length - length) * std::log(trace[last].mu / mu) / std::log(trace[last].mu / next.mu);
}

/// A path that ends at a smaller mu is longer for that alone, so both are cut where the earlier one ends.
Duel paths_to_common_mu(const Runs& first, const Runs& second) {
  std::array<std::vector<Record>, 2> cut;
  for (std::size_t row = 0; row < first.size(); ++row) {
    const std::array runs = {first[row], second[row]};
    if (!std::ranges::all_of(runs, has_one_path)) continue;
    const double mu = std::max(runs[0]->trace.back().mu, runs[1]->trace.back().mu);
    for (const std::size_t side : {0, 1}) {
      Record& record = cut[side].emplace_back();
      record.status = runs[side]->status;
      record.path_length = length_down_to(runs[side]->trace, mu);
    }
  }
  std::array<Runs, 2> sides;
  for (const std::size_t side : {0, 1}) {
    for (const Record& record : cut[side]) sides[side].push_back(&record);
  }
  return {sides[0], sides[1], Measure::path_length, 0};
}

Duel duel_of_schedules(const Evidence& evidence, std::string_view first, std::string_view second,
                       std::string_view conditions) {
  return paths_to_common_mu(schedule_runs(evidence, first, conditions),
                            schedule_runs(evidence, second, conditions));
}

Check shorter_path(std::string statement, const Duel& duel) {
  if (duel.contests() == 0) return untested(std::move(statement), "runs with their traces");
  return {std::move(statement), duel_figures(duel), first_is_lower(duel)};
}

std::vector<Check> shortest_path(const Evidence& evidence) {
  std::vector<Check> checks;
  for (const char* const usual : {"linear", "feasibility-first"}) {
    const Duel duel = duel_of_schedules(evidence, "feasibility-slower", usual, kOnExamples);
    Check& check = checks.emplace_back(
        shorter_path(fmt::format("feasibility-slower against {}, on Todd's examples", usual), duel));
    if (check.verdict == Verdict::not_tested || duel.both_solved == std::ssize(evidence.instances()))
      continue;
    check.figures += "; the other examples have no whole path";
    check.verdict = Verdict::inconclusive;
  }
  const Evidence study = evidence.on(Ground::study);
  for (const char* const schedule :
       {"feasibility-slower", "feasibility-first", "optimality-first", "metric"}) {
    Check& check = checks.emplace_back(
        beside(shorter_path(fmt::format("{} against linear, on the study's LPs", schedule),
                            duel_of_schedules(study, schedule, "linear", kOnRealLps))));
    const auto [capped, steps] = frequency_of(schedule_runs(study, schedule, kOnRealLps), "lead_limited");
    if (steps > 0) check.figures += fmt::format("; the cap overrode {} of {} steps", capped, steps);
  }
  return checks;
}

std::string path_caveat(const Evidence& evidence) {
  std::string text = fmt::format(
      "On Todd's own examples, which are trivial as LPs, a path that lowers the residuals at half the rate "
      "of mu has {} of the length of one that lowers both alike.",
      duel_of_schedules(evidence, "feasibility-slower", "linear", kOnExamples).ratio_text());
  const Evidence study = evidence.on(Ground::study);
  const Duel real = duel_of_schedules(study, "feasibility-slower", "linear", kOnRealLps);
  if (real.contests() == 0) return text;
  const auto [capped, steps] =
      frequency_of(schedule_runs(study, "feasibility-slower", kOnRealLps), "lead_limited");
  return text + fmt::format(
                    " On the study's LPs it is the longer on {} of {}, in a ratio of {}, though there the "
                    "residuals may lag only a hundredfold, which binds in {} of {} steps.",
                    real.losses, real.contests(), real.ratio_text(), capped, steps);
}

std::string path_verdict(const Evidence& evidence, Verdict verdict) {
  const Duel real = duel_of_schedules(evidence.on(Ground::study), "feasibility-slower", "linear", kOnRealLps);
  return verdict == Verdict::holds && first_is_higher(real) == Verdict::holds
             ? "holds on his examples; reverses on real LPs"
             : "";
}

}  // namespace

Claim todds_claim() {
  return {
      8,
      "A path can be shorter if it reaches feasibility more slowly than optimality",
      "Todd's sections 1 and 5 dispute the advice to approach feasibility faster than optimality, or at the "
      "same rate. The suite todd has 16 LPs of his Example 5.1, on which todd-homotopy takes his short "
      "steps.",
      "The schedule feasibility-slower stands for his side, and linear and feasibility-first for the advice. "
      "Two paths are measured in his norm down to the same mu. On the study's LPs a cap keeps either rate "
      "within a factor of 100 of the other, and runs that failed or were retried are left out.",
      shortest_path,
      path_caveat,
      "todd-homotopy",
      {"step"},
      {Ground::todd},
      path_verdict};
}

}  // namespace ipmbench
