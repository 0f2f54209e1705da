#include "ipmbench/results/compare/compare.hpp"

#include <functional>

#include "ipmbench/results/file/merge.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/results/statistics/noise.hpp"
#include "results/synthetic_results.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

using ::testing::HasSubstr;
using ::testing::Not;

/// Fourteen instances. Times carry the noise of a shared machine: a drift from instance to instance, a bias
/// of each run, and a scatter of its samples with an outlier now and then.
Results measured_study(unsigned seed, int methods = 6, double noise = 0.03) {
  std::mt19937 engine(seed);
  const auto factor = [&](double deviation) { return std::lognormal_distribution(0.0, deviation)(engine); };
  Results results;
  results.context.methods = numbered("m", methods);
  for (const std::string& instance : numbered("lp", 14)) {
    results.context.instances.push_back({"netlib", instance, "", ""});
    const double drift = factor(3 * noise);
    for (const std::string& method : results.context.methods) {
      Record run = solved_record(instance, method, 40);
      run.objective = 100;
      const double typical = 0.01 * drift * factor(noise);
      for (int sample = 0; sample < 5; ++sample) {
        run.cpu_samples.push_back(typical * factor(noise) * (engine() % 20 == 0 ? 2 : 1));
      }
      run.machine_speed = 1000 / drift * factor(noise);
      run.cpu_seconds = median(run.cpu_samples);
      results.runs.push_back(run);
    }
  }
  return results;
}

/// An empty method stands for all.
Results slowed(Results results, const std::string& method, double factor) {
  for (Record& run : results.runs) {
    if (!method.empty() && run.method != method) continue;
    run.cpu_seconds *= factor;
    for (double& sample : run.cpu_samples) sample *= factor;
  }
  return results;
}

Results on_a_slower_machine(Results results, double factor) {
  for (Record& run : results.runs) run.machine_speed /= factor;
  return slowed(std::move(results), "", factor);
}

/// The method of each regression, each followed by a semicolon.
std::string blamed(const Results& baseline, const Results& results, const CompareOptions& options = {}) {
  std::string methods;
  for (const Change& change : compare_results(baseline, results, options).changes) {
    if (change.regression) methods += change.method + ";";
  }
  return methods;
}

std::string text_after(const std::function<void(Record&)>& edit_first_run) {
  const Results baseline = measured_study(1);
  Results results = baseline;
  edit_first_run(results.runs.front());
  return comparison_text(compare_results(baseline, results));
}

TEST(Compare, ALostVertexIsARegressionAndItsTimeIsNoGain) {
  Results with_vertices = measured_study(1);
  for (Record& run : with_vertices.runs) {
    run.settings.crossover = true;
    run.crossover_iterations = 50;
  }
  const std::string frail = with_vertices.context.methods.back();
  Results given_up = slowed(with_vertices, frail, 0.25);
  for (Record& run : given_up.runs) {
    if (run.method == frail) run.crossover_iterations.reset();
  }
  const BaselineComparison lost = compare_results(with_vertices, given_up);
  EXPECT_EQ(lost.regressions(), 14);
  EXPECT_EQ(lost.changes.size(), 14);
  EXPECT_THAT(comparison_text(lost), HasSubstr("no vertex"));
  const BaselineComparison won = compare_results(given_up, with_vertices);
  EXPECT_EQ(won.regressions(), 0);
  EXPECT_EQ(won.changes.size(), 14);
  EXPECT_TRUE(compare_results(given_up, given_up).changes.empty());
  EXPECT_EQ(compare_results(measured_study(1), given_up).regressions(), 0) << "It had no vertex to lose.";
}

TEST(Compare, ARunForItsCountsAloneHasNoTimeToJudge) {
  const Results timed = measured_study(1);
  Results cold = slowed(timed, timed.context.methods.back(), 3);
  ASSERT_EQ(compare_results(timed, cold).regressions(), 1);
  for (Record& run : cold.runs) {
    if (run.method != timed.context.methods.back()) continue;
    run.settings.timing = false;
    run.cpu_samples.clear();
  }
  for (const BaselineComparison& comparison : {compare_results(timed, cold), compare_results(cold, timed)}) {
    EXPECT_TRUE(comparison.changes.empty());
    EXPECT_THAT(comparison_text(comparison), HasSubstr("their times are not judged: 14."));
  }
  const std::string& other = timed.context.methods.front();
  EXPECT_EQ(blamed(timed, slowed(cold, other, 2)), other + ";");
}

TEST(Noise, MatchesWorkedValues) {
  const std::vector<double> values = {1, 2, 4, 7, 100};
  EXPECT_EQ(median(values), 4);
  EXPECT_DOUBLE_EQ(relative_spread(values), 1.4826 * 3 / 4);
  EXPECT_TRUE(std::isnan(relative_spread(std::vector{1.0})));
}

TEST(Compare, ChangedAnswersAreRegressions) {
  EXPECT_THAT(text_after([](Record&) {}), HasSubstr("84 runs compared: 0 regressions, 0 improvements"));
  EXPECT_THAT(text_after([](Record& run) { run.status = Status::inaccurate; }),
              HasSubstr("REGRESSION   m1 on netlib/lp1: no longer solved"));
  EXPECT_THAT(text_after([](Record& run) { run.status = Status::unbounded; }), HasSubstr("status changed"));
  EXPECT_THAT(text_after([](Record& run) { run.objective += 2e-4; }), HasSubstr("objective changed"));
  EXPECT_THAT(text_after([](Record& run) { run.objective += 5e-5; }), HasSubstr(" 0 regressions"));
  EXPECT_THAT(text_after([](Record& run) { run.instance = "other"; }), HasSubstr("the run is missing"));
  EXPECT_THAT(text_after([](Record& run) { run.expected_status = Status::infeasible; }),
              HasSubstr("gives 100, but the catalog has infeasible"));
}

TEST(Compare, CountsHaveATolerancePerRunAndATighterOneInTotal) {
  EXPECT_THAT(text_after([](Record& run) { run.iterations = 47; }), HasSubstr(" 0 regressions"));
  EXPECT_THAT(text_after([](Record& run) { run.iterations = 49; }),
              HasSubstr("REGRESSION   m1 on netlib/lp1: iterations 40 -> 49"));
  EXPECT_THAT(text_after([](Record& run) { run.solves = 100; }), HasSubstr("solves 82 -> 100"));
  EXPECT_THAT(text_after([](Record& run) { run.iterations = 30; }),
              HasSubstr("0 regressions, 1 improvement."));

  Results results = measured_study(1);
  for (Record& run : results.runs) *run.iterations += run.method == "m2" ? 3 : 1;
  EXPECT_EQ(blamed(measured_study(1), results), "m2;");
  EXPECT_EQ(blamed(measured_study(1), results, {.total_tolerance = 0.1}), "");
}

TEST(Compare, NoiseRaisesNoAlarm) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    for (const double noise : {0.03, 0.06}) {
      EXPECT_EQ(blamed(measured_study(seed, 6, noise), measured_study(seed + 100, 6, noise)), "") << seed;
    }
  }
}

TEST(Compare, APlantedSlowdownIsCaughtWhateverTheMachinesSpeed) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const std::string method = "m" + std::to_string(1 + seed % 6);
    for (const double machine : {0.7, 1.0, 1.3}) {
      const Results results = on_a_slower_machine(measured_study(seed + 100), machine);
      EXPECT_EQ(blamed(measured_study(seed), results), "");
      EXPECT_EQ(blamed(measured_study(seed), slowed(results, method, 1.2)), method + ";") << seed;
    }
  }
}

TEST(Compare, OneOrTwoMethodsAreJudgedToo) {
  EXPECT_EQ(blamed(measured_study(1, 1, 0.01), slowed(measured_study(2, 1, 0.01), "m1", 1.2)), "m1;");
  EXPECT_EQ(blamed(measured_study(1, 2, 0.01), slowed(measured_study(2, 2, 0.01), "m1", 1.2)), "m1;");
  EXPECT_EQ(blamed(measured_study(1, 2, 0.01), slowed(measured_study(2, 2, 0.01), "m1", 0.7)), "");
  EXPECT_EQ(blamed(measured_study(1, 2, 0.01), on_a_slower_machine(measured_study(2, 2, 0.01), 1.3)), "");
  EXPECT_EQ(blamed(measured_study(1, 1, 0.01), on_a_slower_machine(measured_study(2, 1, 0.01), 1.3)), "");
}

TEST(Compare, OnlyTheYardstickExcusesASlowdownOfAllMethods) {
  for (const double factor : {1.3, 1.7}) {
    const Results results = slowed(measured_study(2), "", factor);
    EXPECT_EQ(blamed(measured_study(1), results), ";");
    EXPECT_EQ(blamed(measured_study(1), results, {.counts_only = true}), "");
    EXPECT_EQ(blamed(measured_study(1), on_a_slower_machine(results, 1 / factor)), ";");
  }
  Results results = on_a_slower_machine(measured_study(2), 1.7);
  EXPECT_EQ(blamed(measured_study(1), results), "");
  for (Record& run : results.runs) run.machine_speed = kUnknown;
  EXPECT_EQ(blamed(measured_study(1), results), ";");
}

TEST(Compare, ComparingNothingIsNoPass) {
  Results baseline = measured_study(1), results = baseline;
  baseline.context.arithmetic = results.context.arithmetic = "one";
  EXPECT_TRUE(compare_results(baseline, results, {.exact = true, .promised_only = true}).passes());
  results.context.arithmetic = "another";
  EXPECT_FALSE(compare_results(baseline, results, {.exact = true, .promised_only = true}).passes());
}

TEST(Compare, ASlowdownOfAFewInstancesIsCaughtByTheTotal) {
  Results results = measured_study(2, 2);
  const Results slow = slowed(results, "", 10);
  std::copy_n(slow.runs.begin(), 6, results.runs.begin());
  EXPECT_EQ(blamed(measured_study(1, 2), results),
            results.runs[0].method + ";" + results.runs[1].method + ";");
}

TEST(Compare, AcrossMachinesOnlyRatiosCount) {
  Results results = slowed(slowed(measured_study(2), "", 4), "m3", 1.3);
  results.context.processor = "another";
  EXPECT_EQ(blamed(measured_study(1), results), "");
  EXPECT_EQ(blamed(measured_study(1), slowed(results, "m4", 2)), "m4;");
  EXPECT_EQ(blamed(measured_study(1), slowed(results, "m4", 2), {.reference = "m4"}), "");
}

TEST(Compare, ATimeWithoutMeasuredNoiseIsNotJudged) {
  Results baseline = measured_study(1, 1);
  baseline.runs.resize(1);
  baseline.runs[0].cpu_samples.resize(1);
  const std::string text = comparison_text(compare_results(baseline, slowed(baseline, "", 3)));
  EXPECT_THAT(text, HasSubstr("not judged for: m1"));
  EXPECT_THAT(text, Not(HasSubstr("REGRESSION")));
}

TEST(Compare, RefusesWhatCannotBeJudged) {
  const Results results = measured_study(1);
  EXPECT_INPUT_ERROR(compare_results({}, results), "no runs");
  EXPECT_INPUT_ERROR(compare_results(results, results, {.time_tolerance = -1}), "negative");
  EXPECT_INPUT_ERROR(compare_results(results, results, {.reference = "m7"}), "not in both files");
}

TEST(Compare, ANameCannotBreakAMarkdownRow) {
  const BaselineComparison comparison{1, {{true, "m", "a|b\nc", "the run is missing"}}, {}};
  EXPECT_THAT(comparison_markdown(comparison),
              HasSubstr("| REGRESSION | m | a\\|b c | the run is missing |\n"));
}

TEST(Merge, AnySplitGivesTheWholeBack) {
  const Results whole = measured_study(1);
  std::mt19937 engine(1);
  for (const int count : {1, 2, 7}) {
    std::vector<MergeInput> parts(count, {"part", {whole.context, {}}});
    for (const Record& run : whole.runs) parts[engine() % count].results.runs.push_back(run);
    EXPECT_EQ(format_results(merge_results(parts)), format_results(whole));
  }
}

TEST(Merge, RefusesMixturesAndWarnsOfOtherMachines) {
  const MergeInput a{"a.json", measured_study(1)};
  MergeInput b{"b.json", measured_study(2)};
  EXPECT_INPUT_ERROR(merge_results({a, b}), "m1 on netlib/lp1 is in both a.json and b.json");
  b.results.runs.clear();
  b.results.context.processor = "another";
  EXPECT_THAT(merge_results({a, b}).context.warnings.at(0), HasSubstr("processor"));
  b.results.context.instances[0].sha256 = "0";
  EXPECT_INPUT_ERROR(merge_results({a, b}), "another instance called netlib/lp1");
}

}  // namespace
}  // namespace ipmbench
