#include <gmock/gmock.h>

#include <cmath>

#include "ipmbench/results/results_file.hpp"
#include "ipmbench/study/claims/findings.hpp"
#include "results/recorded_runs.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

using testing::HasSubstr;
using testing::Not;

using Factors = std::vector<std::pair<std::string, double>>;

/// Runs on the study's instances, each method at a multiple of the published iterations of PCx-N2a.
Results scaled(const Factors& factors, const RunSettings& settings = {}) {
  Results results;
  results.context.settings = settings;
  for (const auto& [method, factor] : factors) {
    for (const PublishedRow& row : published_study()) {
      const double size = factor * row.iterations[2];
      results.runs.push_back(
          recorded_run(row.instance, method, static_cast<int>(std::lround(size)), size, settings));
      results.runs.back().path_length = size;
    }
  }
  return results;
}

void add_scaled_set(Results& results, const std::string& set, int instances, const Factors& factors) {
  for (const auto& [method, factor] : factors) {
    for (const std::string& name : numbered("lp", instances)) {
      results.runs.push_back(recorded_run(name, method, static_cast<int>(20 * factor)));
      results.runs.back().set = set;
    }
  }
}

JudgedClaim claim(const std::string& number, const Results& results) {
  const std::vector<JudgedClaim> claims = judge_claims(RunGrid(results));
  return claims.at(
      std::ranges::find(claims, number, [](const JudgedClaim& each) { return each.text.number; }) -
      claims.begin());
}

Verdict verdict(const std::string& number, const Results& results) {
  return claim(number, results).verdict();
}

Results papers_own_table() {
  Results results;
  for (const PublishedRow& row : published_study()) {
    for (std::size_t method = 0; method < kPublishedMethods.size(); ++method) {
      for (const char* const blocking : {"", ":blocking=off"}) {
        results.runs.push_back(recorded_run(row.instance, std::string(kPublishedMethods[method]) + blocking,
                                            static_cast<int>(row.iterations[method]),
                                            row.cpu_seconds[method]));
      }
    }
  }
  return results;
}

std::string page_in_one_line(const Results& results) {
  std::string page = findings_markdown(results, true);
  std::ranges::replace(page, '\n', ' ');
  return page;
}

TEST(Claims, ThePapersOwnTableBearsOutItsClaims) {
  const Results results = papers_own_table();
  for (const char* const number : {"1a", "2", "3", "4"}) {
    const JudgedClaim judged = claim(number, results);
    EXPECT_EQ(judged.verdict(), Verdict::holds) << number;
    EXPECT_EQ(judged.summary.our_figure, judged.text.papers_figure) << number;
  }
  EXPECT_EQ(claim("1a", results).checks[0].figures,
            "lower on 10, equal on 1, higher on 3; ratio 0.87 (0.76–1.00)");
  EXPECT_EQ(claim("3", results).text.papers_figure, "6.6 times for PCx-SN");
  EXPECT_EQ(claim("4", results).text.papers_figure, "9 of 14");
}

TEST(Claims, EachReadingOfTheLeadIsJudgedByItsCount) {
  for (const auto& [number, spec] : {std::pair("1a", "pcx-sn"), {"1b", "pcx-sn:alpha=search"}}) {
    for (const int lower : {14, 8, 7, 0}) {
      Results results = scaled({{spec, 3}, {"pcx-r", 1}});
      for (int run = 0; run < lower; ++run)
        results.runs[run].iterations = *results.runs[14 + run].iterations - 1;
      const JudgedClaim judged = claim(number, results);
      EXPECT_EQ(judged.verdict(), lower > 7 ? Verdict::holds : Verdict::does_not_hold) << spec << lower;
      EXPECT_THAT(judged.summary.caveat, HasSubstr("picked the start"));
      EXPECT_EQ(tested_claims(RunGrid(results)).size(), 1) << "one reading does not stand for the other";
    }
  }
}

TEST(Claims, NothingIsTestedWithoutItsRuns) {
  Results own_lps, one_short = scaled({{"pcx-sn", 1}, {"pcx-r", 2}});
  add_scaled_set(own_lps, "user", 20, {{"pcx-sn", 1}, {"pcx-r", 2}, {"pcx-n2a", 1}, {"pcx-n2b", 1}});
  one_short.runs.pop_back();
  for (const Results& results :
       {Results{}, ragged_results(3, 3), own_lps, one_short, scaled({{"pcx-n2a", 1}})}) {
    EXPECT_EQ(judge_claims(RunGrid(results)).size(), 11);
    EXPECT_TRUE(tested_claims(RunGrid(results)).empty());
  }
}

TEST(Claims, ARunCountsAsWhatItsRecordSaysItWas) {
  Results results = scaled({{"pcx-sn:beta=0.20:tolerance=1e-8", 1}, {"pcx-r:start=shifted", 2}});
  EXPECT_EQ(verdict("1a", results), Verdict::holds);
  for (const char* const other : {"pcx-r:gamma=0.5", "pcx-r:presolve=off", "pcx-r:formulation=embedding"})
    EXPECT_EQ(verdict("1a", scaled({{"pcx-sn", 1}, {other, 2}})), Verdict::not_tested) << other;

  results = scaled({{"pcx-sn", 1}, {"pcx-r", 2}});
  for (Record& run : results.runs) run.start = "centred";
  EXPECT_EQ(verdict("1a", results), Verdict::not_tested);

  results = scaled({{"pcx-n2b", 1}, {"pcx-n2a", 1}});
  for (int run = 0; run < 14; ++run) results.runs[run].parameters["centre"] = "mean";
  EXPECT_EQ(verdict("2", results), Verdict::not_tested);
}

TEST(Claims, TheExperimentChoosesThePresolveButCannotDropIt) {
  const Factors factors{{"pcx-sn", 1}, {"pcx-r", 2}, {"pcx-sn:presolve=on", 2}, {"pcx-r:presolve=on", 1}};
  EXPECT_EQ(verdict("1a", scaled(factors, Settings{.reductions = Reductions::basic})), Verdict::holds);
  EXPECT_THAT(claim("1a", scaled(factors, Settings{.reductions = Reductions::basic})).robustness(),
              HasSubstr("With presolve=on it fails."));
  EXPECT_EQ(verdict("1a", scaled(factors, Settings{.presolve = false})), Verdict::does_not_hold);
  EXPECT_EQ(verdict("1a", scaled(factors, Settings{.tolerance = 1e-3})), Verdict::not_tested);
}

TEST(Claims, ControlsDoNotDecide) {
  const JudgedClaim judged =
      claim("1a", scaled({{"pcx-sn", 1}, {"pcx-r", 2}, {"pcx-r:start=mehrotra", 0.5}}));
  EXPECT_EQ(judged.verdict(), Verdict::holds);
  EXPECT_EQ(judged.checks[1].verdict, Verdict::does_not_hold);
}

TEST(Claims, AFailureLosesItsInstance) {
  Results results = scaled({{"pcx-sn", 1}, {"pcx-r", 2}});
  for (int run = 0; run < 7; ++run) {
    results.runs[run].status = Status::time_limit;
    results.runs[run].start = results.runs[run].formulation = "";
  }
  EXPECT_EQ(verdict("1a", results), Verdict::does_not_hold);
  EXPECT_THAT(claim("1a", results).checks[0].figures, HasSubstr("the first failed on 7, the second on 0"));
}

TEST(Claims, EachCellCountsOnce) {
  Results results = scaled({{"pcx-sn", 1},
                            {"pcx-r", 2},
                            {"pcx-sn:start=shifted:stop=gap", 1},
                            {"pcx-r:stop=gap", 2},
                            {"pcx-sn:start=centred", 2},
                            {"pcx-r:start=centred", 1},
                            {"pcx-sn:backend=eigen", 1},
                            {"pcx-r:backend=eigen", 2},
                            {"pcx-sn:scaling=off", 1}});
  add_scaled_set(results, "netlib", 84, {{"pcx-sn", 1}, {"pcx-r", 2}});
  EXPECT_THAT(claim("1a", results).robustness(),
              HasSubstr("Of 3 variations of ours, it holds in 2 and fails in 1."));
  EXPECT_THAT(claim("1a", results).summary.caveat, testing::EndsWith("stands in 2 of our 3 variations."));
  EXPECT_THAT(page_in_one_line(results), HasSubstr("\"does not hold\" with start=centred."));
}

TEST(Claims, OneUnequalCountSettlesNothing) {
  Results results = scaled({{"pcx-n2b", 1}, {"pcx-n2a", 1}});
  results.runs[0].events["partial_steps"] = 20;
  EXPECT_EQ(verdict("2", results), Verdict::holds);
  EXPECT_EQ(claim("2", results).checks[1].figures, "20 of 762 iterations");
  results.runs[0].iterations = 21;
  EXPECT_EQ(verdict("2", results), Verdict::inconclusive);
  results.runs[1].iterations = 21;
  EXPECT_EQ(verdict("2", results), Verdict::does_not_hold);
}

Results postponing_times(double factor) {
  return scaled({{"pcx-r", 1},
                 {"pcx-sn:blocking=off", factor},
                 {"pcx-n2a:blocking=off", factor},
                 {"pcx-n2b:blocking=off", factor}});
}

TEST(Claims, NoiseDoesNotFlipAVerdictOnTime) {
  for (const auto& [factor, expected] : {std::pair(0.55, Verdict::does_not_hold),
                                         {1.0, Verdict::inconclusive},
                                         {1.25, Verdict::holds},
                                         {1.8, Verdict::holds}}) {
    Results results = postponing_times(factor);
    for (std::size_t run = 0; run < 14; ++run)
      results.runs[run].cpu_seconds *= run % 2 == 0 ? 1.15 : 1 / 1.15;
    EXPECT_EQ(verdict("3", results), expected) << factor;
  }
}

TEST(Claims, RunsThatWereOnlyCountedHaveNoTime) {
  Results results = postponing_times(2);
  for (Record& run : results.runs) {
    run.settings.timing = false;
    run.phase_seconds = {{"factor", 1}, {"triangular", 0.4}};
  }
  EXPECT_EQ(verdict("3", results), Verdict::not_tested);
  EXPECT_EQ(verdict("7", results), Verdict::not_tested);
}

TEST(Claims, ASolveIsItsTriangularPart) {
  const auto with = [](const std::map<std::string, double>& phases) {
    Results results = scaled({{"pcx-r", 1}});
    for (Record& run : results.runs) run.phase_seconds = phases;
    return claim("7", results);
  };
  const JudgedClaim fifth = with({{"factor", 1}, {"triangular", 0.4}, {"solve", 9}, {"assemble", 1}});
  EXPECT_EQ(fifth.verdict(), Verdict::consistent);
  EXPECT_THAT(fifth.checks[0].figures, HasSubstr("mean 20%"));
  EXPECT_EQ(with({{"factor", 1}, {"triangular", 1}}).verdict(), Verdict::inconclusive);
  EXPECT_EQ(with({{"factor", 1}, {"triangular", 0.05}}).verdict(), Verdict::does_not_hold);
  EXPECT_EQ(with({{"factor", 1}, {"solve", 0.4}}).verdict(), Verdict::not_tested);
}

TEST(Claims, TheNarrowNeighbourhoodMayBeTheSlowerOne) {
  const auto with = [](double narrow) {
    return verdict("4", scaled({{"pcx-n2a:blocking=off", narrow}, {"pcx-sn:blocking=off", 1}}));
  };
  EXPECT_EQ(with(0.8), Verdict::holds);
  EXPECT_EQ(with(1.2), Verdict::does_not_hold);
}

TEST(Claims, ProhibitiveIsTwiceTheTime) {
  const auto with = [](double embedding, double postponing) {
    return verdict("5", scaled({{"pcx-r", 1},
                                {"pcx-r:formulation=embedding:blocking=off", embedding},
                                {"pcx-sn:blocking=off", postponing}}));
  };
  EXPECT_EQ(with(2.2, 3.6), Verdict::holds);
  EXPECT_EQ(with(1.1, 3.6), Verdict::mixed);
  EXPECT_EQ(with(1.1, 1.8), Verdict::does_not_hold);
}

TEST(Claims, TheExcludedVariantsAreJudgedInIterationsAndTimeWithAMargin) {
  const auto with = [](double first_degree, double jansen, double jansens_time) {
    Factors factors{{"pcx-n2a:neighbourhood=jansen", jansen},
                    {"pcx-n2a:neighbourhood=jansen:blocking=off", jansens_time}};
    for (const std::string method : {"pcx-n2a", "pcx-sn", "pcx-n2a:blocking=off", "pcx-sn:blocking=off"})
      factors.insert(factors.end(), {{method, 1}, {method + ":degree=1", first_degree}});
    return verdict("6", scaled(factors));
  };
  EXPECT_EQ(with(2, 0.98, 0.95), Verdict::holds);
  EXPECT_EQ(with(2, 0.95, 0.95), Verdict::inconclusive);
  EXPECT_EQ(with(2, 0.8, 0.95), Verdict::mixed);
  EXPECT_EQ(with(2, 0.98, 0.8), Verdict::mixed);
  EXPECT_EQ(with(0.8, 0.8, 0.8), Verdict::does_not_hold);
}

TEST(Claims, GonzagaIsJudgedOnFreshSeeds) {
  const auto factors = [](double barrier) {
    Factors both{{"gonzaga", barrier},
                 {"gonzaga:search=line", 3},
                 {"primal-barrier", 3},
                 {"karmarkar", 3},
                 {"affine-scaling", 3},
                 {"conic", 3},
                 {"renegar", 3},
                 {"gonzaga:criterion=potential", 1.5},
                 {"gonzaga:criterion=cost", 2},
                 {"gonzaga:r=0.5", 2},
                 {"gonzaga:search=line:r=0.5", 3},
                 {"primal-barrier:r=0.5", 3}};
    for (const auto& [method, factor] : Factors(both)) both.emplace_back(method + ":start=feasible", factor);
    return both;
  };
  const auto with = [&](double barrier) {
    Results results;
    add_scaled_set(results, "gonzaga-fresh", 100, factors(barrier));
    return claim("9", results);
  };
  EXPECT_EQ(with(1).verdict(), Verdict::holds);
  EXPECT_THAT(with(1).robustness(), HasSubstr("With r=0.5 it is mixed."));
  EXPECT_EQ(with(2).verdict(), Verdict::mixed);
  EXPECT_THAT(with(2).checks[3].figures,
              HasSubstr("lower than 5 of 7; against the best, gonzaga:criterion=potential:"));
  Factors loses_if_feasible = factors(1);
  std::ranges::find(loses_if_feasible, "gonzaga:start=feasible", &Factors::value_type::first)->second = 2;
  Results first_seeds, overturning, by_start;
  add_scaled_set(by_start, "gonzaga-fresh", 100, loses_if_feasible);
  EXPECT_EQ(verdict("9", by_start), Verdict::mixed);
  add_scaled_set(first_seeds, "gonzaga", 20, factors(1));
  EXPECT_EQ(verdict("9", first_seeds), Verdict::not_tested);
  Factors planes_lose = factors(4);
  for (auto& [method, factor] : planes_lose) factor = method.starts_with("gonzaga:criterion") ? 4 : factor;
  add_scaled_set(overturning, "gonzaga-fresh", 100, planes_lose);
  EXPECT_EQ(verdict("9", overturning), Verdict::does_not_hold);
}

/// On Todd's examples: the usual schedules go 1 a decade of mu for ten decades, and the geodesic as given.
Results paths(double length_a_decade, int decades) {
  Results results;
  for (const std::string schedule : {"geodesic", "linear", "feasibility-first"}) {
    const bool slower = schedule == "geodesic";
    for (const std::string& name : numbered("example", 16)) {
      Record& run = results.runs.emplace_back(
          recorded_run(name, "todd-homotopy:step=short:lead=1e30:presolve=off:schedule=" + schedule, 10));
      run.set = "todd";
      for (int decade = 0; decade <= (slower ? decades : 10); decade += slower ? 1 : 5)
        run.trace.push_back({.iteration = decade,
                             .mu = std::pow(10.0, -decade),
                             .path_length = decade * (slower ? length_a_decade : 1)});
      run.path_length = run.trace.back().path_length;
    }
  }
  return results;
}

TEST(Claims, PathsAreComparedDownToOneMu) {
  EXPECT_EQ(verdict("10", paths(0.9, 14)), Verdict::holds) << "though longer in all";
  EXPECT_EQ(verdict("10", paths(1.1, 7)), Verdict::does_not_hold) << "though shorter in all";
  EXPECT_THAT(claim("10", paths(1.1, 7)).checks[0].figures, HasSubstr("higher on 16; ratio 1.10"));
  Results one_is_shorter = paths(1.1, 10);
  one_is_shorter.runs[0] = paths(0.9, 10).runs[0];
  EXPECT_EQ(verdict("10", one_is_shorter), Verdict::holds);
  for (Record& run : one_is_shorter.runs) run.trace.clear();
  EXPECT_EQ(verdict("10", one_is_shorter), Verdict::not_tested);
}

TEST(Claims, APotentialNeedsMoreThanRareExceptions) {
  Results results = scaled({{"postponed-potential", 1}});
  EXPECT_EQ(verdict("8", results), Verdict::does_not_hold);
  results.runs[0].events["partial_steps"] = 2;
  EXPECT_EQ(verdict("8", results), Verdict::inconclusive);
  results.runs[0].events["partial_steps"] = 20;
  EXPECT_EQ(verdict("8", results), Verdict::consistent);
}

TEST(Findings, TheFindingFollowsFromTheRuns) {
  Results results = papers_own_table();
  std::string page = page_in_one_line(results);
  EXPECT_THAT(page, HasSubstr("counts largely reproduce."));
  EXPECT_THAT(page, HasSubstr("| Total | 417 (417) | 370 (370) | 762 (762) | 762 (762) |"));
  EXPECT_THAT(findings_markdown(results), Not(HasSubstr("| Check |")));

  for (const Record& run : scaled({{"pcx-r:start=mehrotra", 2}}).runs) results.runs.push_back(run);
  EXPECT_THAT(page_in_one_line(results), HasSubstr("| pcx-r | 417 | 417 | 1524 |"));

  page = page_in_one_line(scaled(
      {{"pcx-r", 0.4}, {"pcx-sn", 0.6}, {"pcx-sn:alpha=search", 0.5}, {"pcx-n2a", 1}, {"pcx-n2b", 1}}));
  EXPECT_THAT(
      page,
      HasSubstr(
          "do not all reproduce. The claim that PCx-SN takes fewer iterations than PCx-r does not hold."));
}

class StoredReplication : public testing::Test {
 protected:
  void SetUp() override { results = load_results(source_file("results/baselines/replication.json")); }

  Results results;
};

TEST_F(StoredReplication, AgreesWithTheDocs) {
  EXPECT_EQ(read_file(source_file("docs/replication.md")), findings_markdown(results))
      << "Run: make findings";
}

TEST_F(StoredReplication, AgreesWithTheReadme) {
  for (const auto& [method, published] : kRenditions) {
    int iterations = 0;
    for (const Record& run : results.runs) {
      if (run.method == method &&
          std::ranges::count(published_study(), run.instance, &PublishedRow::instance) > 0)
        iterations += run.iterations.value();
    }
    EXPECT_THAT(read_file(source_file("README.md")),
                HasSubstr("`" + std::string(method) + "` | " + std::to_string(iterations) + " |"));
  }
}

TEST_F(StoredReplication, SaysOfClaimOneWhatTheStudyAndTheReadmeSay) {
  const Results study = load_results(source_file("results/baselines/study.json"));
  for (const char* const number : {"1a", "1b"}) {
    const JudgedClaim of_study = claim(number, study), whole = claim(number, results);
    EXPECT_EQ(whole.verdict(), Verdict::holds);
    EXPECT_EQ(of_study.summary.our_figure, whole.summary.our_figure);
    EXPECT_THAT(read_file(source_file("README.md")), HasSubstr(whole.summary.our_figure));
    EXPECT_THAT(of_study.summary.caveat, HasSubstr("our stored replication finds no such lead"));
    EXPECT_EQ(whole.checks[3].verdict, Verdict::does_not_hold) << "the control from Mehrotra's start";
  }
}

TEST_F(StoredReplication, HasTheRunsOfEveryCheck) {
  for (const JudgedClaim& finding : judge_claims(RunGrid(results))) {
    for (const Check& check : finding.checks)
      EXPECT_NE(check.verdict, Verdict::not_tested) << check.statement;
  }
}

}  // namespace
}  // namespace ipmbench
