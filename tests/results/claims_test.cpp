#include <gmock/gmock.h>

#include <cmath>

#include "ipmbench/results/claims/findings.hpp"
#include "ipmbench/results/results_file.hpp"
#include "results/synthetic_results.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

using testing::HasSubstr;

/// Runs on the study's instances, each method at a multiple of the published iterations of PCx-N2a.
Results scaled(const std::vector<std::pair<std::string, double>>& factors) {
  Results results;
  for (const auto& [method, factor] : factors) {
    for (const PublishedRow& row : published_study()) {
      const double size = factor * row.iterations[2];
      results.runs.push_back(
          solved_record(row.instance, method, static_cast<int>(std::lround(size)), size / 1000));
      results.runs.back().path_length = size;
    }
  }
  return results;
}

JudgedClaim claim(int number, const Results& results) {
  return judge_claims(results).at(number - 1);
}

Verdict verdict(int number, const Results& results) {
  return claim(number, results).verdict();
}

TEST(Claims, ThePapersOwnTableBearsOutItsClaims) {
  Results results;
  for (const PublishedRow& row : published_study()) {
    for (std::size_t method = 0; method < kPublishedMethods.size(); ++method) {
      results.runs.push_back(solved_record(row.instance, std::string(kPublishedMethods[method]),
                                           static_cast<int>(row.iterations[method]),
                                           row.cpu_seconds[method]));
    }
  }
  for (const int number : {1, 2, 3, 5}) EXPECT_EQ(verdict(number, results), Verdict::holds) << number;
  EXPECT_THAT(claim(1, results).checks[0].figures,
              HasSubstr("Lower on 10 of 14, equal on 1, higher on 3; in all 370 against 417"));
  EXPECT_EQ(claim(1, results).verdict_text(), "holds (1 of 3 checks tested)");
  EXPECT_THAT(claim(3, results).checks[0].figures, HasSubstr("ratio 6.61"));
}

TEST(Claims, NothingIsTestedWithoutItsRuns) {
  for (const Results& results :
       {Results{}, ragged_results(3, 3),
        results_of({failed_record("bandm", "pcx-r"), failed_record("bandm", "pcx-sn")})}) {
    ASSERT_EQ(judge_claims(results).size(), 8);
    for (const JudgedClaim& finding : judge_claims(results))
      EXPECT_EQ(finding.verdict_text(), "not tested") << finding.claim;
  }
}

TEST(Claims, FewerIterations) {
  EXPECT_EQ(verdict(1, scaled({{"pcx-sn", 1}, {"pcx-r", 2}, {"gondzio", 0.5}})), Verdict::mixed);
  EXPECT_EQ(verdict(1, scaled({{"pcx-sn", 1}, {"pcx-r", 1}})), Verdict::does_not_hold);
  Results results = scaled({{"pcx-sn", 1}, {"pcx-r", 2}});
  for (int run = 0; run < 7; ++run) results.runs[run].status = RunStatus::inaccurate;
  EXPECT_EQ(verdict(1, results), Verdict::does_not_hold);
}

TEST(Claims, OnePartialStepRefutesTheFullStep) {
  Results results = scaled({{"pcx-n2b", 1}, {"pcx-n2a", 1}});
  results.runs[0].events["partial_steps"] = 2;
  EXPECT_EQ(verdict(2, results), Verdict::mixed);
  EXPECT_THAT(claim(2, results).checks[1].figures, HasSubstr("2 of 762 iterations, on 1 of 14"));
  results.runs[0].iterations = 1;
  EXPECT_EQ(verdict(2, results), Verdict::does_not_hold);
}

TEST(Claims, CpuNeedsAnIntervalClearOfOne) {
  EXPECT_EQ(verdict(3, scaled({{"pcx-sn", 0.9}, {"pcx-r", 1}})), Verdict::does_not_hold);
  Results results = scaled({{"pcx-sn", 1}, {"pcx-r", 1}});
  for (int run = 0; run < 14; ++run) results.runs[run].cpu_seconds *= run % 2 == 0 ? 1.5 : 0.7;
  EXPECT_EQ(verdict(3, results), Verdict::mixed);
}

TEST(Claims, ASolveIsTimedPerRightHandSide) {
  Results results = scaled({{"pcx-r", 1}});
  for (Record& run : results.runs)
    run.phase_seconds = {{"factor", 1}, {"solve", 0.4}, {"assemble", 1}, {"refine", 9}};
  EXPECT_EQ(verdict(4, results), Verdict::holds);
  EXPECT_THAT(claim(4, results).checks[0].figures, HasSubstr("Mean 20.0%"));
  EXPECT_THAT(claim(4, results).checks[1].figures, HasSubstr("Mean 10.0%"));
  results.runs[0].phase_seconds["solve"] = 10;
  EXPECT_EQ(verdict(4, results), Verdict::mixed);
  for (Record& run : results.runs) run.phase_seconds["solve"] = 0.1;
  EXPECT_EQ(verdict(4, results), Verdict::does_not_hold);
}

TEST(Claims, Radius) {
  const auto with = [](double narrow, double wide) {
    return verdict(5, scaled({{"pcx-n2a", narrow}, {"pcx-n2a:radius=0.75", wide}}));
  };
  EXPECT_EQ(with(1.1, 0.7), Verdict::holds);
  EXPECT_EQ(with(1.4, 1), Verdict::does_not_hold);
  EXPECT_EQ(with(0.8, 0.5), Verdict::mixed);
}

TEST(Claims, Variants) {
  const auto with = [](double first_degree, double jansen) {
    return verdict(6, scaled({{"pcx-n2a", 1},
                              {"pcx-n2a:degree=1", first_degree},
                              {"pcx-n2a:neighbourhood=jansen", jansen}}));
  };
  EXPECT_EQ(with(2, 1), Verdict::holds);
  EXPECT_EQ(with(2, 0.8), Verdict::mixed);
  EXPECT_EQ(with(0.8, 0.8), Verdict::does_not_hold);
}

TEST(Claims, Bidirectional) {
  EXPECT_EQ(verdict(7, scaled({{"gonzaga", 1}, {"primal-barrier", 2}})), Verdict::holds);
  EXPECT_EQ(verdict(7, scaled({{"gonzaga:criterion=cost", 2}, {"affine-scaling", 1}})),
            Verdict::does_not_hold);
  Results results = scaled({{"gonzaga:criterion=potential", 1}, {"karmarkar", 2}});
  for (int run = 0; run < 10; ++run) results.runs[run].status = RunStatus::iteration_limit;
  EXPECT_EQ(verdict(7, results), Verdict::mixed);
}

TEST(Claims, FiguresTellFailuresFromMeasuredContests) {
  Results results = scaled({{"gonzaga", 1}, {"primal-barrier", 2}});
  for (const int run : {0, 1, 2, 14, 17, 18, 19}) results.runs[run].status = RunStatus::iteration_limit;
  EXPECT_THAT(
      claim(7, results).checks[0].figures,
      HasSubstr(
          "Lower on 11 of 13, equal on 0, higher on 2; gonzaga lost 2 of these by failing; primal-barrier "
          "lost 3 of these by failing; both failed on 1 more; on the 8 that both solved, "));
}

TEST(Claims, OneShorterVerifiedPathIsEnough) {
  Results results =
      scaled({{"todd-homotopy:schedule=metric", 0.995}, {"todd-homotopy:schedule=feasibility-first", 1}});
  EXPECT_EQ(verdict(8, results), Verdict::does_not_hold);
  results.runs[0].path_length /= 2;
  EXPECT_EQ(verdict(8, results), Verdict::holds);
  results.runs[0].status = RunStatus::numerical_failure;
  EXPECT_EQ(verdict(8, results), Verdict::does_not_hold);
  results.runs[15].status = RunStatus::numerical_failure;
  EXPECT_THAT(claim(8, results).checks[0].figures, HasSubstr("On 0 of the 12 instances"));
  EXPECT_THAT(claim(8, results).checks[0].figures, HasSubstr("It failed on 1,"));
}

TEST(Findings, ThePageHasEachVerdictWithItsFiguresAndRule) {
  const std::string page = findings_markdown(scaled({{"pcx-sn", 2}, {"pcx-r", 1}}));
  EXPECT_THAT(
      page,
      HasSubstr("| 3 | Postponing costs more CPU time than it saves | **holds (1 of 3 checks tested)** |"));
  EXPECT_THAT(page, HasSubstr("in all 1524 against 762 ms; ratio 2.00 (2.00 to 2.00). | holds |"));
  EXPECT_THAT(page, HasSubstr("Rule: A check holds if the interval"));
}

class StoredReplication : public testing::Test {
 protected:
  void SetUp() override { results = load_results(source_file("results/baselines/replication.json")); }

  Results results;
};

TEST_F(StoredReplication, AgreesWithTheDocs) {
  EXPECT_EQ(read_file(source_file("docs/replication.md")), findings_markdown(results))
      << "Run: ipmbench findings results/baselines/replication.json > docs/replication.md";
}

TEST_F(StoredReplication, AgreesWithTheReadme) {
  const auto total = [&](const std::string& method, const auto& measure) {
    double sum = 0;
    for (const Record& run : results.runs) sum += run.method == method ? measure(run) : 0;
    return sum;
  };
  const auto log_seconds = [](const Record& run) { return std::log(run.cpu_seconds); };
  for (const std::string method : {"pcx-sn", "pcx-n2a", "pcx-n2b"}) {
    const int iterations =
        static_cast<int>(total(method, [](const Record& run) { return run.iterations.value(); }));
    const double ratio = std::exp((total(method, log_seconds) - total("pcx-r", log_seconds)) / 14);
    EXPECT_THAT(read_file(source_file("README.md")),
                ::testing::ContainsRegex(method + "` . " + std::to_string(iterations) + " . [0-9]+ . " +
                                         format_significant(ratio)));
  }
}

TEST_F(StoredReplication, HasTheRunsOfEveryCheck) {
  for (const JudgedClaim& finding : judge_claims(results)) {
    for (const Check& check : finding.checks)
      EXPECT_NE(check.verdict, Verdict::not_tested) << check.statement;
  }
}

}  // namespace
}  // namespace ipmbench
