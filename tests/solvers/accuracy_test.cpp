#include <gmock/gmock.h>

#include "ipmbench/instances/generate.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "ipmbench/support/input_error.hpp"
#include "solvers/random_lp.hpp"

namespace ipmbench {
namespace {

/// By a check of its own on each iterate of a default solve; -1 if none passes.
int first_iterate_within(double accuracy, const Model& model, const std::string& spec) {
  int first = -1;
  solve(model, spec, {}, [&](const Iteration& row) {
    const CheckedPoint point = row.point();
    const PointCheck check = check_point(model, point.values, point.duals);
    EXPECT_EQ(point.error, check.error());
    if (first < 0 && std::max({check.primal_residual, check.dual_residual, check.gap}) <= accuracy)
      first = row.iteration;
  });
  return first;
}

TEST(Accuracy, ALooseRunEndsUnfinishedAtTheFirstIterateThatTheCheckerAccepts) {
  for (unsigned seed = 1; seed <= 8; ++seed) {
    const Model model = disguised(random_lp(seed, {.rows = 20, .columns = 40}).model, seed);
    for (const char* const spec : {"mehrotra", "pcx-sn", "auto:permute=3", "extended"}) {
      for (const double accuracy : {1e-2, 1e-4}) {
        SCOPED_TRACE(testing::Message() << spec << " on seed " << seed << " at " << accuracy);
        const Outcome outcome = solve(model, spec, {.accuracy = accuracy});
        EXPECT_EQ(outcome.status, Status::optimal);
        EXPECT_EQ(outcome.accuracy, accuracy);
        EXPECT_EQ(outcome.iterations, first_iterate_within(accuracy, model, spec));
        EXPECT_LE(check_point(model, outcome.solution.values, outcome.solution.duals).error(), accuracy);
        EXPECT_EQ(outcome.work.finishing_factorizations, 0);
        EXPECT_EQ(outcome.exact_verdict, "");
      }
    }
  }
}

TEST(Accuracy, FollowsALooseToleranceUnlessItIsGiven) {
  const Model model = generate_model("staircase:periods=8");
  const Outcome usual = solve(model, "mehrotra"), loose = solve(model, "mehrotra:tolerance=1e-2");
  EXPECT_EQ(usual.accuracy, 1e-6);
  EXPECT_EQ(loose.accuracy, 1e-2);
  EXPECT_LT(loose.iterations, usual.iterations);
  EXPECT_GT(loose.phase_seconds.at("screen"), 0);
  EXPECT_FALSE(usual.phase_seconds.contains("screen"));
  const Outcome held = solve(model, "mehrotra:tolerance=1e-2:accuracy=1e-6");
  EXPECT_LE(held.gap, 1e-6);
  EXPECT_GT(held.iterations, loose.iterations);
}

TEST(Accuracy, ATightOneIsMetOrTheRunIsNoAnswer) {
  int solved = 0;
  for (unsigned seed = 1; seed <= 20; ++seed) {
    const Model model = disguised(random_lp(seed, {.degeneracy = 0.3}).model, seed);
    const Outcome outcome = solve(model, "long-step", {.accuracy = 1e-9});
    if (outcome.status != Status::optimal) continue;
    ++solved;
    EXPECT_LE(check_point(model, outcome.solution.values, outcome.solution.duals).error(), 1e-9) << seed;
  }
  EXPECT_GE(solved, 18);
  for (const double accuracy : {1e-10, 0.0, 1.0, -1.0})
    EXPECT_THROW(solve(random_lp(1).model, "auto", {.accuracy = accuracy}), InputError);
}

TEST(Accuracy, LeavesThePromiseOfRaysAsItIs) {
  for (unsigned seed = 1; seed <= 10; ++seed) {
    const Model model = random_unbounded_lp(seed);
    const Outcome unbounded = solve(model, "auto", {.accuracy = 1e-2});
    ASSERT_EQ(unbounded.status, Status::unbounded) << seed;
    EXPECT_TRUE(check_point(model, unbounded.solution.values, std::vector<double>(model.rows())).feasible());
    EXPECT_EQ(solve(random_infeasible_lp(seed), "auto", {.accuracy = 1e-5}).status, Status::infeasible)
        << seed;
  }
}

TEST(Iteration, HasTheTimeAndTheFlopsSoFar) {
  std::vector<IterationSummary> rows;
  const Outcome outcome = solve(generate_model("staircase:periods=8"), "mehrotra", {},
                                [&](const Iteration& row) { rows.push_back(row); });
  for (std::size_t k = 1; k < rows.size(); ++k) {
    EXPECT_GE(rows[k].cpu_seconds, rows[k - 1].cpu_seconds);
    EXPECT_GT(rows[k].wall_seconds, rows[k - 1].wall_seconds);
    EXPECT_GT(rows[k].work.flops, rows[k - 1].work.flops);
  }
  EXPECT_LE(rows.back().cpu_seconds, outcome.cpu_seconds);
  EXPECT_LE(rows.back().wall_seconds, outcome.wall_seconds);
}

}  // namespace
}  // namespace ipmbench
