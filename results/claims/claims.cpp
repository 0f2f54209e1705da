#include <fmt/core.h>

#include <cmath>
#include <numeric>

#include "ipmbench/results/claims/duel.hpp"
#include "ipmbench/results/claims/findings.hpp"
#include "ipmbench/results/tables/published.hpp"

namespace ipmbench {
namespace {

constexpr const char* kLowerRule =
    "One method is lower than another if it is so on more than half of the instances and the interval of "
    "their ratio lies below 1; with only one of the two the check is mixed.";

Check background(Check check) {
  check.decides = false;
  return check;
}

Check lower(const RunGrid& grid, std::string_view first, std::string_view second, Measure measure) {
  const Duel duel(grid, first, second, measure);
  return duel.check(fmt::format("{} is lower than {} in {}", first, second, to_string(measure)),
                    duel.first_is_lower());
}

Check not_lower(const RunGrid& grid, std::string_view first, std::string_view second, Measure measure) {
  const Duel duel(grid, first, second, measure);
  const Verdict opposite = duel.first_is_lower();
  return duel.check(fmt::format("{} is not lower than {} in {}", first, second, to_string(measure)),
                    opposite == Verdict::mixed ? opposite : verdict_of(opposite != Verdict::holds));
}

std::vector<const Record*> solved_runs(const RunGrid& grid, std::string_view spec) {
  std::vector<const Record*> runs;
  const std::optional<std::size_t> method = grid.find_method(spec);
  for (const GridInstance& instance : grid.instances) {
    if (method && instance.solved_run(*method) != nullptr) runs.push_back(instance.solved_run(*method));
  }
  return runs;
}

JudgedClaim fewer_iterations(const RunGrid& grid) {
  JudgedClaim finding{
      "PCx-SN takes fewer iterations than PCx-r and its relatives on most problems",
      "Villas-Bôas and Perin, section 8, claim the first check alone, with 10 of 14. PCx-r is Mehrotra's "
      "method from a centred start and without Gondzio's correctors; mehrotra has the usual start, and "
      "gondzio the correctors too.",
      "A check holds if pcx-sn takes strictly fewer iterations on more than half of the instances.",
      {}};
  for (const char* const rival : {"pcx-r", "mehrotra", "gondzio"}) {
    const Duel duel(grid, "pcx-sn", rival, Measure::iterations);
    finding.checks.push_back(
        duel.check(fmt::format("pcx-sn takes fewer than {} on most", rival), verdict_of(duel.wins_most())));
  }
  return finding;
}

/// Holds if the counter stayed at zero in every solved run of the method.
Check never(const RunGrid& grid, std::string statement, std::string_view spec,
            std::map<std::string, int> Record::*counters, const std::string& name) {
  const std::vector<const Record*> runs = solved_runs(grid, spec);
  double count = 0, iterations = 0;
  int instances = 0;
  for (const Record* run : runs) {
    const auto counter = (run->*counters).find(name);
    const int times = counter == (run->*counters).end() ? 0 : counter->second;
    count += times;
    instances += times > 0 ? 1 : 0;
    iterations += run->iterations.value_or(0);
  }
  if (iterations == 0) return untested(std::move(statement), spec);
  return {std::move(statement),
          fmt::format("Exceptions in {} of {} iterations, on {} of {} instances.", count, iterations,
                      instances, runs.size()),
          verdict_of(count == 0)};
}

JudgedClaim full_steps(const RunGrid& grid) {
  const Duel duel(grid, "pcx-n2b", "pcx-n2a", Measure::iterations);
  return {"PCx-N2a and PCx-N2b take the same iterations, and the best alpha is always 1",
          "Villas-Bôas and Perin, section 8: equal counts on all 14 problems.",
          "A single exception refutes a check.",
          {duel.check("pcx-n2b takes as many iterations as pcx-n2a on every instance",
                      verdict_of(duel.ties == duel.contests())),
           never(grid, "The best alpha of pcx-n2b is 1", "pcx-n2b", &Record::events, "partial_steps"),
           background(never(grid, "pcx-n2a finds a mu that works at alpha = 1", "pcx-n2a",
                            &Record::safeguards, "damped_steps"))}};
}

JudgedClaim costs_more(const RunGrid& grid) {
  JudgedClaim finding{
      "Postponing costs more CPU time than it saves",
      "Villas-Bôas and Perin, sections 8 and 9. In geometric mean their table has PCx-SN at 6.6 "
      "times the time of PCx-r, and PCx-N2a at 3.6 times.",
      "A check holds if the interval of the ratio lies above 1, does not hold if it lies below, "
      "and is mixed if it contains 1.",
      {}};
  for (const char* const spec : {"pcx-sn", "pcx-n2a", "pcx-n2b"}) {
    const Duel duel(grid, spec, "pcx-r", Measure::cpu);
    const bool clear = duel.estimate.low > 1 || duel.estimate.high < 1;
    finding.checks.push_back(duel.check(fmt::format("{} takes more CPU time than pcx-r", spec),
                                        clear ? verdict_of(duel.estimate.low > 1) : Verdict::mixed));
  }
  return finding;
}

/// The time of one right-hand side over that of one factorization, which is spent in the given phases.
Check solve_cost(const RunGrid& grid, std::string statement, std::string_view spec,
                 const std::vector<std::string_view>& phases) {
  std::vector<double> percents;
  for (const Record* run : solved_runs(grid, spec)) {
    double factoring = 0;
    for (const std::string_view phase : phases) factoring += seconds_in_phase(*run, phase);
    const double solve = seconds_in_phase(*run, "solve") / number_or_missing(run->solves);
    const double percent = 100 * solve / (factoring / number_or_missing(run->factorizations));
    if (std::isfinite(percent) && percent > 0) percents.push_back(percent);
  }
  if (percents.empty()) return untested(std::move(statement), spec);
  const double mean =
      std::accumulate(percents.begin(), percents.end(), 0.0) / static_cast<double>(percents.size());
  const double median = sample_quantile(percents, 0.5);
  const auto near = [](double percent) { return percent >= 10 && percent <= 30; };
  return {std::move(statement),
          fmt::format("Mean {:.1f}%, median {:.1f}%, from {:.1f}% to {:.1f}% over {} instances.", mean,
                      median, sample_quantile(percents, 0), sample_quantile(percents, 1), percents.size()),
          near(mean) == near(median) ? verdict_of(near(mean)) : Verdict::mixed};
}

JudgedClaim solve_share(const RunGrid& grid) {
  return {"A solve costs about 20% of a factorization",
          "Villas-Bôas and Perin, section 1: 20% on average, with a high variance.",
          "On each instance, the time of the phase solve per right-hand side is divided by that of the phase "
          "factor per factorization. The check holds if mean and median both lie between 10% and 30%, and is "
          "mixed if one does.",
          {solve_cost(grid, "One right-hand side at a time, in pcx-r", "pcx-r", {"factor"}),
           background(solve_cost(grid, "The same, with assembly as part of the factorization", "pcx-r",
                                 {"assemble", "factor"})),
           background(solve_cost(grid, "Per right-hand side with three in a pass, in pcx-sn", "pcx-sn",
                                 {"factor"}))}};
}

/// How a method's iterations agree with those published for PCx-N2a.
struct Agreement {
  double excess = kMissing;  ///< Of the total, in percent.
  std::string figures;
};

Agreement agreement_with_n2a(const RunGrid& grid, std::string_view spec) {
  constexpr std::size_t kN2a = 2;
  static_assert(kPublishedMethods[kN2a] == "pcx-n2a");
  const std::optional<std::size_t> method = grid.find_method(spec);
  if (!method) return {};
  double ours = 0, paper = 0;
  int instances = 0;
  for (const PublishedMatch& match : match_published(grid)) {
    const double iterations = measured(match.ours->solved_run(*method), Measure::iterations);
    if (std::isnan(iterations)) continue;
    ours += iterations;
    paper += match.paper.iterations[kN2a];
    ++instances;
  }
  const double excess = 100 * (ours - paper) / paper;
  return {excess, fmt::format("{} iterations against the published {} on {} instances ({:+.1f}%).", ours,
                              paper, instances, excess)};
}

JudgedClaim radius(const RunGrid& grid) {
  const Agreement narrow = agreement_with_n2a(grid, "pcx-n2a"),
                  wide = agreement_with_n2a(grid, "pcx-n2a:radius=0.75");
  Check near = untested("Radius 0.25 reproduces the total", "pcx-n2a on the study's instances");
  if (!std::isnan(narrow.excess))
    near = {near.statement, narrow.figures, verdict_of(std::abs(narrow.excess) <= 15)};
  Check nearer =
      untested("Radius 0.75 is further from it", "pcx-n2a and pcx-n2a:radius=0.75 on the study's instances");
  if (!std::isnan(narrow.excess + wide.excess)) {
    nearer = {nearer.statement, wide.figures, verdict_of(std::abs(wide.excess) > std::abs(narrow.excess))};
  }
  return {"The N2 radius behind the published table is 0.25, not 0.75",
          "Villas-Bôas and Perin name the radius 0.25, but their inequalities in sections 6 and 8 have 9/16, "
          "the square of 0.75.",
          "A radius reproduces the table if the total of pcx-n2a over the instances that it solved is within "
          "15% of the published one.",
          {near, nearer}};
}

JudgedClaim variants(const RunGrid& grid) {
  JudgedClaim finding{
      "First-degree steps are worse, and Jansen's neighbourhood is no better",
      "Villas-Bôas and Perin, section 8, say so of iterations and of CPU time, without figures.",
      kLowerRule,
      {}};
  for (const Measure measure : {Measure::iterations, Measure::cpu}) {
    finding.checks.insert(finding.checks.end(),
                          {lower(grid, "pcx-n2a", "pcx-n2a:degree=1", measure),
                           lower(grid, "pcx-sn", "pcx-sn:degree=1", measure),
                           not_lower(grid, "pcx-n2a:neighbourhood=jansen", "pcx-n2a", measure)});
  }
  const Duel box(grid, "pcx-n2a:neighbourhood=inf", "pcx-n2a", Measure::iterations);
  finding.checks.push_back(
      background(box.check("pcx-n2a:neighbourhood=inf against pcx-n2a in iterations", box.first_is_lower())));
  return finding;
}

JudgedClaim bidirectional(const RunGrid& grid) {
  const auto beats = [&](std::string_view plane, std::string_view line) {
    return lower(grid, plane, line, Measure::iterations);
  };
  return {
      "The bidirectional search improves on the line searches",
      "Gonzaga, Search directions for interior linear-programming methods, sections 5 and 6. Each check "
      "pairs a search of the plane with the line search for the same criterion.",
      kLowerRule,
      {beats("gonzaga", "primal-barrier"), beats("gonzaga", "gonzaga:search=line"),
       beats("gonzaga:criterion=potential", "karmarkar"), beats("gonzaga:criterion=cost", "affine-scaling")}};
}

JudgedClaim shortest_path(const RunGrid& grid) {
  constexpr std::string_view kFirst = "todd-homotopy:schedule=feasibility-first";
  JudgedClaim finding{
      "Reaching feasibility first is not always the shortest path",
      "Todd, On adjusting parameters in homotopy methods, section 5. Lengths are those of the iterates' "
      "paths under his local norm.",
      "The check holds if on some instance another schedule reaches a verified answer by a path at least 1% "
      "shorter.",
      {untested("Another schedule is shorter somewhere", fmt::format("{} and another schedule", kFirst))}};
  std::vector<std::size_t> others;
  for (const char* const schedule : {"linear", "optimality-first", "metric"}) {
    const std::string spec = fmt::format("todd-homotopy:schedule={}", schedule);
    if (const std::optional<std::size_t> method = grid.find_method(spec)) others.push_back(*method);
    const Duel duel(grid, spec, kFirst, Measure::path_length);
    finding.checks.push_back(background(duel.check(
        fmt::format("Path length of {} against feasibility-first", schedule), duel.first_is_lower())));
  }
  const std::optional<std::size_t> first = grid.find_method(kFirst);
  if (!first) return finding;
  int compared = 0, shorter = 0, failed = 0;
  for (const GridInstance& instance : grid.instances) {
    double shortest = kMissing;
    for (const std::size_t other : others)
      shortest = std::fmin(shortest, measured(instance.solved_run(other), Measure::path_length));
    const double ratio = shortest / measured(instance.solved_run(*first), Measure::path_length);
    compared += std::isnan(ratio) ? 0 : 1;
    shorter += ratio <= 0.99 ? 1 : 0;
    failed += instance.runs[*first] != nullptr && instance.solved_run(*first) == nullptr ? 1 : 0;
  }
  if (compared > 0) {
    finding.checks.front().figures = fmt::format(
        "On {} of the {} instances that feasibility-first and another schedule solved.{}", shorter, compared,
        failed == 0 ? "" : fmt::format(" It failed on {}, which count neither way.", failed));
    finding.checks.front().verdict = verdict_of(shorter > 0);
  }
  return finding;
}

}  // namespace

std::vector<JudgedClaim> judge_claims(const Results& results) {
  const RunGrid grid(results);
  return {fewer_iterations(grid), full_steps(grid), costs_more(grid),    solve_share(grid),
          radius(grid),           variants(grid),   bidirectional(grid), shortest_path(grid)};
}

}  // namespace ipmbench
