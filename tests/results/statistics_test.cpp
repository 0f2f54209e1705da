#include <fmt/core.h>
#include <gmock/gmock.h>

#include <sstream>

#include "ipmbench/results/file/merge.hpp"
#include "ipmbench/results/statistics/totals.hpp"
#include "results/synthetic_results.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

using testing::DoubleEq;
using testing::ElementsAre;
using Sample = std::vector<double>;

Sample lognormal_sample(std::mt19937& engine, int count, double centre = -5) {
  Sample sample(count);
  for (double& value : sample) value = std::lognormal_distribution(centre, 1.0)(engine);
  return sample;
}

std::string as_array(const Sample& sample) {
  std::string text = "np.array([";
  for (const double value : sample) text += fmt::format("{},", value);
  return text + "])";
}

/// Collects Python expressions with our values for them, and has SciPy evaluate them all at the end.
class AgainstScipy : public testing::Test {
 protected:
  void SetUp() override {
    for (const char* const name : {"python3", "/usr/bin/python3"}) {
      if (python_.empty() && find_program(name) && run_program({name, "-c", "import scipy"}).exit_code == 0)
        python_ = name;
    }
    if (python_.empty()) GTEST_SKIP() << "no python3 has SciPy";
  }

  void ask(const std::string& expression, double ours, double relative_tolerance) {
    script_ += "print(float(" + expression + "))\n";
    expected_.emplace_back(ours, relative_tolerance);
  }

  void expect_agreement() const {
    const ProgramResult result = run_program({python_, "-"}, {.input = script_});
    ASSERT_EQ(result.exit_code, 0) << result.errors;
    std::istringstream answers(result.output);
    for (std::size_t question = 0; question < expected_.size(); ++question) {
      double answer = 0;
      ASSERT_TRUE(answers >> answer) << result.output;
      EXPECT_NEAR(expected_[question].first, answer, expected_[question].second * answer)
          << "question " << question;
    }
  }

  std::mt19937 engine{7};

 private:
  std::string python_, script_ = "import numpy as np\nfrom scipy import stats\n";
  std::vector<std::pair<double, double>> expected_;
};

TEST_F(AgainstScipy, MeansAndQuantiles) {
  for (const int count : {1, 2, 14, 98}) {
    const Sample sample = lognormal_sample(engine, count);
    for (const double shift : {0.0, 1e-3, 10.0}) {
      ask(fmt::format("stats.gmean({0} + {1}) - {1}", as_array(sample), shift),
          shifted_geometric_mean(sample, shift), 1e-9);
    }
    for (const double fraction : {0.0, 0.025, 0.5, 1.0}) {
      ask(fmt::format("np.quantile({}, {})", as_array(sample), fraction), sample_quantile(sample, fraction),
          1e-12);
    }
  }
  expect_agreement();
}

TEST_F(AgainstScipy, Wilcoxon) {
  const auto differences = [&](int count, bool whole) {
    Sample sample(count);
    for (double& value : sample) {
      value = std::normal_distribution(0.8, 2.0)(engine);
      if (whole) value = std::round(value);
    }
    return sample;
  };
  for (const int count : {1, 2, 5, 14, 29, 50}) {
    const Sample sample = differences(count, false);
    ask(fmt::format("stats.wilcoxon({}, method='exact').pvalue", as_array(sample)), wilcoxon_p_value(sample),
        1e-9);
  }
  for (const Sample& sample : {differences(51, false), differences(98, true), differences(300, true)}) {
    ask(fmt::format("stats.wilcoxon({}, method='approx').pvalue", as_array(sample)), wilcoxon_p_value(sample),
        1e-9);
  }
  // SciPy's exact method knows no ties, so for those it enumerates the signs.
  for (const int count : {6, 9, 12}) {
    const Sample sample = differences(count, true);
    ask(fmt::format("stats.permutation_test(({},), lambda d: (stats.rankdata(abs(d[d != 0])) * (d[d != 0] > "
                    "0)).sum(), "
                    "permutation_type='samples', vectorized=False).pvalue",
                    as_array(sample)),
        wilcoxon_p_value(sample), 1e-9);
  }
  expect_agreement();
}

TEST_F(AgainstScipy, BootstrapInterval) {
  for (const int count : {14, 98}) {
    const Sample reference = lognormal_sample(engine, count);
    Sample values = lognormal_sample(engine, count, 0.5);
    for (int pair = 0; pair < count; ++pair) values[pair] = std::sqrt(values[pair]) * reference[pair];
    const RatioEstimate ours = estimate_ratio(values, reference, 1e-3);
    const std::string interval = fmt::format(
        "stats.bootstrap(({}, {}), lambda a, b, axis: (stats.gmean(a + 1e-3, axis) - 1e-3) / (stats.gmean(b "
        "+ 1e-3, axis) - 1e-3), "
        "paired=True, vectorized=True, method='percentile', n_resamples=20000, "
        "random_state=1).confidence_interval",
        as_array(values), as_array(reference));
    // The two draw different resamples, which moves an end by about 0.4%.
    ask(interval + ".low", ours.low, 0.015);
    ask(interval + ".high", ours.high, 0.015);
  }
  expect_agreement();
}

TEST(Samples, KnownValues) {
  EXPECT_NEAR(shifted_geometric_mean(Sample{1, 7}, 1), 3, 1e-14);
  EXPECT_DOUBLE_EQ(shifted_geometric_mean(Sample{0, 5}, 0), 0);
  EXPECT_DOUBLE_EQ(wilcoxon_p_value(Sample{1, 2, 3, 4, 5, 0}), 2.0 / 32);
  EXPECT_DOUBLE_EQ(wilcoxon_p_value(Sample{0, 0}), 1);
  EXPECT_TRUE(std::isnan(shifted_geometric_mean({}, 1)));
  EXPECT_TRUE(std::isnan(wilcoxon_p_value({})));
  EXPECT_TRUE(std::isnan(estimate_ratio(Sample{2}, Sample{1}, 0).low));
}

TEST(Samples, SwappingTheMethodsInvertsTheInterval) {
  std::mt19937 engine(3);
  for (int count = 3; count < 12; ++count) {
    const Sample first = lognormal_sample(engine, count), second = lognormal_sample(engine, count);
    const RatioEstimate forth = estimate_ratio(first, second, 1e-3),
                        back = estimate_ratio(second, first, 1e-3);
    EXPECT_LT(forth.low, forth.ratio);
    EXPECT_GT(forth.high, forth.ratio);
    EXPECT_NEAR(forth.ratio * back.ratio, 1, 1e-12);
    EXPECT_NEAR(forth.low * back.high, 1, 1e-4);
  }
}

Results two_methods() {
  Results results = results_of({solved_record("a", "one", 3, 1), solved_record("a", "two", 6, 4),
                                solved_record("b", "one", 15, 4), failed_record("b", "two"),
                                solved_record("c", "two", 0, 2)});
  results.context.settings.time_limit = 16;
  for (Record& run : results.runs) run.settings = results.context.settings;
  return results;
}

TEST(Measures, AFailureCountsAtTheLimitAndAMissingRunNotAtAll) {
  Results results = two_methods();
  const RunGrid grid(results);
  const MethodTotals totals = method_totals(grid, 1, Measure::cpu, 0);
  EXPECT_EQ(totals.runs, 3);
  EXPECT_EQ(totals.solved, 2);
  EXPECT_DOUBLE_EQ(totals.total, 6);
  EXPECT_NEAR(totals.mean, std::cbrt(4 * 16 * 2), 1e-12);
  EXPECT_NEAR(compare_to_reference(grid, 1, 0, Measure::cpu, 0).estimate.ratio, 4, 1e-12);

  EXPECT_EQ(least_failure_charge(grid, kDefaultAccuracy, Measure::iterations), 500);
  results.context.settings.iteration_limit = 200;
  for (Record& run : results.runs) run.settings.iteration_limit = 200;
  EXPECT_EQ(least_failure_charge(grid, kDefaultAccuracy, Measure::iterations), 200);
  results.context.settings.time_limit = HUGE_VAL;
  EXPECT_EQ(least_failure_charge(grid, kDefaultAccuracy, Measure::cpu), 300);
}

TEST(Measures, ThePenaltyDoesNotDependOnTheOrderOfTheFiles) {
  const auto failing_under = [](double limit, const std::string& method) {
    Results results = results_of({failed_record("a", method)});
    results.context.methods = {method};
    results.context.instances = {{"netlib", "a", "", ""}};
    results.runs.front().settings.time_limit = results.context.settings.time_limit = limit;
    return MergeInput{method, results};
  };
  for (const double wider : {60.0, 1000.0}) {
    const MergeInput one = failing_under(wider, "one"), two = failing_under(wider == 60 ? 5 : 300, "two");
    for (const Results& both : {combine_results({one, two}), combine_results({two, one})})
      EXPECT_EQ(least_failure_charge(RunGrid(both), kDefaultAccuracy, Measure::cpu), wider);
  }
}

TEST(Measures, AQuickWrongAnswerIsNeverTheBest) {
  Results results = two_methods();
  results.runs[3] = solved_record("b", "two", 1, 1e-3);
  results.runs[3].status = Status::inaccurate;
  const RunGrid grid(results);
  EXPECT_THAT(performance_ratios(grid, 0, Measure::cpu), ElementsAre(DoubleEq(1), DoubleEq(1)));
  EXPECT_THAT(performance_ratios(grid, 1, Measure::iterations), ElementsAre(DoubleEq(1), DoubleEq(2)));
}

TEST(Measures, APeerWithoutCountsIsNotChargedAny) {
  Results results = two_methods();
  results.runs.push_back(failed_record("a", "peer"));
  results.runs.back().shared_linear_algebra = false;
  results.runs.back().settings = results.context.settings;
  const RunGrid grid(results);
  EXPECT_TRUE(std::isnan(method_totals(grid, 2, Measure::factorizations, 0).mean));
  EXPECT_NEAR(method_totals(grid, 2, Measure::cpu, 0).mean, 16, 1e-12);
}

TEST(RunGrid, FollowsTheExperimentsOrderAndTellsSetsApart) {
  Results results = two_methods();
  results.runs.push_back(solved_record("a", "one", 9));
  results.runs.back().set = "infeasible";
  results.context.methods = {"absent", "two", "one"};
  results.context.instances = {{"netlib", "c", "", ""}};
  const RunGrid grid(results);
  std::vector<std::string> labels;
  for (const GridInstance& instance : grid.instances) labels.push_back(instance.label);
  EXPECT_THAT(labels, ElementsAre("c", "netlib/a", "b", "infeasible/a"));
  EXPECT_EQ(grid.find_method("one"), 1);
  EXPECT_EQ(grid.find_method("absent"), std::nullopt);
  EXPECT_EQ(grid.instances[3].runs[1]->iterations, 9);
}

}  // namespace
}  // namespace ipmbench
