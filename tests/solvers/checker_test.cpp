#include "ipmbench/solvers/checker/checker.hpp"

#include <gtest/gtest.h>

#include <cmath>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "random_lp.hpp"

namespace ipmbench {
namespace {

using Numbers = std::vector<double>;

TEST(Checker, AcceptsAnOptimumThatWasBuiltIn) {
  for (unsigned seed = 0; seed < 50; ++seed) {
    const KnownLp lp = random_lp(seed);
    const PointCheck check = check_point(lp.model, lp.values, lp.duals);
    EXPECT_TRUE(check.optimal()) << seed;
    EXPECT_DOUBLE_EQ(check.objective, lp.objective);
  }
}

TEST(Checker, RejectsACorruptedValueOrDual) {
  for (unsigned seed = 0; seed < 50; ++seed) {
    const KnownLp lp = random_lp(seed, {.rows = 20, .columns = 30, .density = 1});
    for (const double error : {0.01, -0.01, 1e30, kInfinity, std::nan("")}) {
      Numbers values = lp.values;
      values[seed % values.size()] += error;
      EXPECT_FALSE(check_point(lp.model, values, lp.duals).optimal()) << seed << ' ' << error;
      Numbers duals = lp.duals;
      duals[seed % duals.size()] += error;
      EXPECT_FALSE(check_point(lp.model, lp.values, duals).optimal()) << seed << ' ' << error;
    }
  }
}

TEST(Checker, RejectsAFeasiblePointThatIsNotOptimal) {
  ModelBuilder builder;
  builder.add_row(1, kInfinity, {{builder.add_column(1), 1}});
  const PointCheck check = check_point(builder.build(), Numbers{2}, Numbers{1});
  EXPECT_TRUE(check.feasible());
  EXPECT_FALSE(check.optimal());
}

TEST(Checker, LetsNoHugeBoundExcuseAnotherRow) {
  ModelBuilder builder;
  const int x = builder.add_column(0, 0, 1e12);
  builder.add_row(-kInfinity, 1e12, {{x, 1}});
  builder.add_row(1, 1, {{x, 1}});
  EXPECT_FALSE(check_point(builder.build(), Numbers{1.01}, Numbers{0, 0}).feasible());
}

TEST(Checker, TakesNoRoundingInADecimalSumForAProof) {
  ModelBuilder builder;
  for (int j = 0; j < 3; ++j) builder.add_column(1, 1);
  builder.add_row(0, 0, {{0, -0.3}, {1, 0.1}, {2, 0.2}});
  builder.add_row(0, 0, {{0, 0.3}, {1, -0.7}, {2, 0.4}});
  builder.add_row(0, 0, {{0, 0.6}, {1, 0.3}, {2, -0.9}});
  const Outcome outcome = solve(builder.build());
  EXPECT_EQ(to_string(outcome.status), "optimal");
  EXPECT_NEAR(outcome.objective, 3, 1e-6);

  // With x >= 1 the rows' sum leaves 0.1 + 0.2 - 0.3 of x, which in doubles is not zero.
  ModelBuilder sum;
  const int x = sum.add_column(0, 1);
  const int y = sum.add_column(0);
  const int w = sum.add_column(0);
  sum.add_row(0, 0, {{x, -0.1}, {y, 1}});
  sum.add_row(0, 0, {{x, -0.2}, {w, 1}});
  sum.add_row(0, 0, {{x, 0.3}, {y, -1}, {w, -1}});
  EXPECT_FALSE(proves_infeasible(sum.build(), Numbers{1, 1, 1}));
}

// 1e11 <= x0 <= x1 <= ... <= x9 <= last. Each multiplier is off the one before by less than rounding.
TEST(Checker, ViolationsAlongAChainDoNotAddUpToAProof) {
  const auto verdict_with = [](double last, double first_row_scale = 1) {
    ModelBuilder builder("chain");
    for (int j = 0; j < 10; ++j) builder.add_column(0, -kInfinity, kInfinity);
    builder.add_row(1e11 * first_row_scale, kInfinity, {{0, first_row_scale}});
    for (int j = 1; j < 10; ++j) builder.add_row(0, kInfinity, {{j, 1}, {j - 1, -1}});
    builder.add_row(-last, kInfinity, {{9, -1}});
    Numbers ray;
    for (int i = 0; i <= 10; ++i) ray.push_back(1 - std::ldexp(i, -46));
    ray[0] /= first_row_scale;
    return judge_row_ray(builder.build(), ray);
  };
  EXPECT_NE(verdict_with(1e11), RayVerdict::proof);
  EXPECT_EQ(verdict_with(1e11 - 1), RayVerdict::proof);
  for (const double scale : {0x1p-20, 0.25, 0x1p20}) {
    EXPECT_NE(verdict_with(1e11, scale), RayVerdict::proof) << scale;
    EXPECT_EQ(verdict_with(1e11 - 1, scale), RayVerdict::proof) << scale;
  }
}

TEST(Checker, RejectsCorruptedRays) {
  for (unsigned seed = 0; seed < 30; ++seed) {
    const Model feasible = random_lp(seed).model;
    const Model infeasible = random_infeasible_lp(seed);
    Numbers ray = solve(infeasible).solution.row_ray;
    ASSERT_TRUE(proves_infeasible(infeasible, ray));
    Model loosened = infeasible;
    loosened.row_upper.back() += 1;
    EXPECT_FALSE(proves_infeasible(loosened, ray)) << seed;
    ray.back() = 0;
    EXPECT_FALSE(proves_infeasible(infeasible, ray)) << seed;
    EXPECT_FALSE(proves_infeasible(infeasible, Numbers(ray.size())));
    EXPECT_FALSE(proves_infeasible(infeasible, Numbers(ray.size(), std::nan(""))));

    const Model unbounded = random_unbounded_lp(seed);
    ray = solve(unbounded).solution.column_ray;
    ASSERT_TRUE(is_improving_ray(unbounded, ray));
    ray.resize(feasible.columns());
    EXPECT_FALSE(is_improving_ray(feasible, ray)) << seed;
    EXPECT_FALSE(is_improving_ray(feasible, Numbers(ray.size(), std::nan(""))));
  }
}

}  // namespace
}  // namespace ipmbench
