// The claim of Todd, On adjusting parameters in homotopy methods for linear programming.
#include <fmt/core.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ipmbench/study/claims/rules.hpp"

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
  return duel_of_records(cut[0], cut[1], Measure::path_length);
}

Duel duel_of_schedules(const Evidence& evidence, std::string_view first, std::string_view second,
                       std::string_view conditions) {
  return paths_to_common_mu(schedule_runs(evidence, first, conditions),
                            schedule_runs(evidence, second, conditions));
}

/// One example proves that a path can be shorter.
Check shorter_path(std::string statement, const Duel& duel) {
  if (duel.contests() == 0) return untested(std::move(statement), "runs with their traces");
  return {std::move(statement), duel_figures(duel), verdict_from(duel.wins > 0, true)};
}

std::vector<Check> shortest_path(const Evidence& evidence) {
  const auto on_examples = [&](std::string_view schedule, std::string_view usual) {
    return shorter_path(fmt::format("{} against {}, on Todd's examples", schedule, usual),
                        duel_of_schedules(evidence, schedule, usual, kOnExamples));
  };
  std::vector<Check> checks{on_examples("geodesic", "linear"), on_examples("geodesic", "feasibility-first"),
                            beside(on_examples("feasibility-slower", "linear"))};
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

Summary path_summary(const Evidence& evidence) {
  const Duel duel = duel_of_schedules(evidence, "geodesic", "linear", kOnExamples);
  return {
      fmt::format("his geodesic is shorter on {}, in a ratio of {:.2f}", wins_text(duel),
                  duel.estimate.ratio),
      "A geodesic is shortest by construction, his examples are trivial, and none is known for a real LP"};
}

}  // namespace

Claim todds_claim() {
  return {
      {Paper::todd, "10", "A path can be shorter if it reaches feasibility more slowly than optimality",
       "Example 5.1",
       "Sections 1 and 5 dispute the advice to approach feasibility faster than optimality, or at the same "
       "rate, for which the schedules feasibility-first and linear stand. His geodesic is followed by short "
       "steps on the 16 LPs of the suite todd, and two paths are measured in his norm down to the same mu. "
       "A check holds if the geodesic is shorter on any LP, and otherwise fails. On the study's LPs a cap of "
       "ours overrides many steps, so those controls say little."},
      shortest_path,
      path_summary,
      "todd-homotopy",
      {},
      {Ground::todd}};
}

}  // namespace ipmbench
