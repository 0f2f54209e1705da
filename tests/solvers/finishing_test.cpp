// What a status promises, and the finishing that keeps the promise.
#include <gmock/gmock.h>

#include <cmath>
#include <numeric>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/finishing/verifier.hpp"
#include "ipmbench/solvers/linalg/wide/wide.hpp"
#include "ipmbench/solvers/presolve/dual_model.hpp"
#include "random_lp.hpp"
#include "rig.hpp"
#include "support/exact_solver.hpp"

namespace ipmbench {
namespace {

using Entries = std::vector<double>;

// Transport between two histograms; the demand exceeds the supply by `imbalance`.
Model unbalanced_transport(unsigned seed, double imbalance, bool equations, int size = 6) {
  Dice dice(seed);
  ModelBuilder builder;
  for (int k = 0; k < size * size; ++k) builder.add_column(dice.between(1, 20));
  for (const bool supply : {true, false}) {
    Entries weights(size);
    for (double& weight : weights) weight = dice.between(1, 30);
    const double total = std::reduce(weights.begin(), weights.end());
    for (int i = 0; i < size; ++i) {
      std::vector<Term> row;
      for (int j = 0; j < size; ++j) row.push_back({supply ? i * size + j : j * size + i, 1});
      const double side = weights[i] / total + (supply || i > 0 ? 0 : imbalance);
      builder.add_row(equations || !supply ? side : -kInfinity, equations || supply ? side : kInfinity, row);
    }
  }
  return builder.build();
}

// min v + w, v - d w >= 1, w - d v >= 2, whose optimum is 3 / (1 - d).
Model discounted_pair(double discount) {
  ModelBuilder builder;
  builder.add_column(1);
  builder.add_column(1);
  builder.add_row(1, kInfinity, {{0, 1}, {1, -discount}});
  builder.add_row(2, kInfinity, {{0, -discount}, {1, 1}});
  return builder.build();
}

TEST(Checker, HoldsOurOwnPointsToAnAbsoluteViolation) {
  ModelBuilder builder;
  builder.add_column(0, 0, 500);
  builder.add_column(0, 1, 1);
  builder.add_row(-kInfinity, 1e9, {{0, 1}, {1, 1e9}}, "big");
  const Model model = builder.build();
  const PointCheck check = check_point(model, Entries{500, 1}, Entries{0});
  EXPECT_TRUE(check.optimal());
  EXPECT_FALSE(check.strictly_optimal());
  EXPECT_EQ(check.violation, 500);
  EXPECT_EQ(check.violated, "row big");
  EXPECT_TRUE(check_point(model, Entries{9e-5, 1}, Entries{0}).strictly_optimal());
  EXPECT_FALSE(check_point(model, Entries{2e-4, 1}, Entries{0}).strictly_optimal());
}

TEST(Checker, ExcusesNoContradictionBesideAPointThatHasDrifted) {
  ModelBuilder builder;
  builder.add_column(0);
  builder.add_column(0);
  builder.add_row(1, kInfinity, {{0, 1}, {1, -1}});
  builder.add_row(-kInfinity, 0, {{0, 1}, {1, -1}});
  const Model infeasible = builder.build();
  Outcome outcome;
  EXPECT_FALSE(
      Verifier({infeasible, 0}, outcome).submit_point({{1e15, 1e15}, {0, 0}, {}}, PointKind::outgrown));
  EXPECT_TRUE(check_point(infeasible, Entries{1e15, 1e15}, Entries{0, 0}).optimal());
  const PointCheck dual = check_point(dual_model(infeasible), Entries{0, 0}, Entries{-1e15, -1e15});
  EXPECT_TRUE(dual.optimal());
  EXPECT_TRUE(dual.drifted);
}

TEST(Checker, ExcusesTheRoundingOfAPointThatMustBeHuge) {
  ModelBuilder builder;
  int value = builder.add_column(1, 1, 2);
  for (int period = 0; period < 25; ++period) {
    const int before = std::exchange(value, builder.add_column(0));
    builder.add_row(0, 0, {{value, 1}, {before, -3.3}});
  }
  const Model growth = builder.build();
  for (const char* spec : {"auto", "extended"}) {
    const Outcome outcome = solve(growth, spec);
    EXPECT_EQ(to_string(outcome.status), "optimal") << spec;
    EXPECT_NEAR(outcome.objective, 1, 1e-6) << spec;
  }
}

TEST(Checker, SeesAResidualBelowTheLastDigitOfItsRow) {
  ModelBuilder builder;
  builder.add_column(0, 0, 1e12);
  builder.add_column(1);
  builder.add_row(1e12 + 1, 1e12 + 1, {{0, 1}, {1, 1}});
  const PointCheck check = check_point(builder.build(), Entries{1e12, 1 - 0x1p-15}, Entries{1});
  EXPECT_EQ(check.violation, 0x1p-15);
  EXPECT_FALSE(check.optimal());
}

TEST(Checker, TellsAnExactRayFromAnApproximateOneAndFromRounding) {
  EXPECT_EQ(judge_row_ray(discounted_pair(1), Entries{1, 1}), RayVerdict::proof);
  EXPECT_EQ(judge_row_ray(discounted_pair(1 - 1e-10), Entries{1, 1}), RayVerdict::approximate);
  EXPECT_EQ(judge_row_ray(discounted_pair(0.9), Entries{1, 1}), RayVerdict::nothing);
  Entries balance(12, 1);
  std::fill_n(balance.begin(), 6, -1);
  EXPECT_EQ(judge_row_ray(unbalanced_transport(1, 9e-8, true), balance), RayVerdict::rounding);
  EXPECT_EQ(judge_row_ray(unbalanced_transport(1, 3e-7, true), balance), RayVerdict::proof);
}

TEST(Finishing, SolvesBalancesOfRoundedDataWithANote) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    const double objective = solve(unbalanced_transport(seed, 0, true)).objective;
    for (const double imbalance : {1e-12, 1e-10, 2e-8}) {
      for (const bool equations : {true, false}) {
        SCOPED_TRACE(testing::Message() << seed << ' ' << imbalance << ' ' << equations);
        const Model model = unbalanced_transport(seed, imbalance, equations);
        for (const bool presolve : {true, false}) {
          const Outcome outcome = solve(model, "auto", {.presolve = presolve});
          ASSERT_EQ(to_string(outcome.status), "optimal") << outcome.message;
          EXPECT_NEAR(outcome.objective, objective, 1e-6 * (1 + objective));
          EXPECT_LE(outcome.violation, 10 * imbalance + 1e-11);
          EXPECT_TRUE(imbalance < 1e-9 || !outcome.note.empty());
        }
        EXPECT_NEAR(solve(dual_model(model)).objective, -objective, 1e-6 * (1 + objective));
      }
    }
  }
}

TEST(Finishing, LetsNamedMethodsSolveRoundedBalances) {
  for (const char* spec : {"mehrotra", "pcx-sn", "long-step"}) {
    for (const bool equations : {true, false}) {
      const Outcome outcome = solve(unbalanced_transport(2, 1e-10, equations, 30), spec, {.presolve = false});
      EXPECT_EQ(to_string(outcome.status), "optimal") << spec << ' ' << equations;
    }
  }
}

TEST(Finishing, CallsALargerImbalanceInfeasible) {
  for (unsigned seed = 0; seed < 12; ++seed) {
    for (const bool equations : {true, false})
      EXPECT_EQ(to_string(solve(unbalanced_transport(seed, 1e-6, equations)).status), "infeasible") << seed;
  }
}

TEST(Finishing, TakesNoDiscountNearOneForInfeasibility) {
  for (const int bits : {20, 30, 36, 40}) {
    const Outcome outcome = solve(discounted_pair(1 - std::ldexp(1, -bits)));
    ASSERT_EQ(to_string(outcome.status), "optimal") << bits;
    EXPECT_NEAR(outcome.objective / std::ldexp(3, bits), 1, 1e-6) << bits;
  }
}

TEST(Finishing, GivesNoOptimumThatTheRoundingOfTheDataHasMoved) {
  // As a double, this discount moves the optimum, 3e12, in its fifth digit.
  const Outcome outcome = solve(discounted_pair(0.999999999999), "auto:exact=off");
  EXPECT_EQ(to_string(outcome.status), "inaccurate");
  EXPECT_THAT(outcome.message, testing::HasSubstr("rounding the data"));
  SKIP_WITHOUT_EXACT_SOLVER();
  EXPECT_EQ(solve(discounted_pair(0.999999999999)).objective, 3e12);
}

TEST(Finishing, IsCountedApartAndLeavesOnlyRounding) {
  int finishing_solves = 0;
  for (unsigned seed = 0; seed < 20; ++seed) {
    const Traced run = solve_traced(random_lp(seed, {.degeneracy = 0.5}).model, "long-step");
    ASSERT_EQ(to_string(run.outcome.status), "optimal");
    EXPECT_LT(std::max(run.outcome.primal_residual, run.outcome.dual_residual), 1e-10) << seed;
    if (run.trace.empty()) continue;
    EXPECT_EQ(run.outcome.iterations, run.trace.back().iteration);
    EXPECT_EQ(run.outcome.work.solves, run.trace.back().work.solves);
    EXPECT_EQ(run.outcome.work.factorizations, run.trace.back().work.factorizations);
    finishing_solves += run.outcome.work.finishing_solves;
  }
  EXPECT_GT(finishing_solves, 0);
}

TEST(Verifier, KeepsTheBestPointAndConfirmsOnlyAFinishedOne) {
  const Model model = discounted_pair(0);
  Outcome outcome;
  const ShuffledModel models(model, 0);
  Verifier verifier(models, outcome);
  EXPECT_FALSE(verifier.submit_point({{1, 2}, {1, 1}, {}}, PointKind::unfinished));
  EXPECT_FALSE(verifier.submit_point({{5, 2}, {1, 1}, {}}, PointKind::finished));
  EXPECT_EQ(outcome.objective, 3);
  EXPECT_TRUE(verifier.submit_point({{1, 2}, {1, 1}, {}}, PointKind::finished));
}

TEST(Verifier, BlamesTheDataOnlyForAnImbalanceThatTheyHave) {
  for (const double imbalance : {0.0, 0x1p-39}) {
    ModelBuilder builder;
    builder.add_column(0);
    builder.add_row(1 + imbalance, kInfinity, {{0, 1}});
    builder.add_row(-kInfinity, 1, {{0, 1}});
    const Model model = builder.build();
    Outcome outcome;
    const ShuffledModel models(model, 0);
    Verifier verifier(models, outcome);
    EXPECT_EQ(verifier.submit_ray({}, [] { return PrimalDual{{}, {1, -1}, {}}; }), RayVerdict::rounding);
    EXPECT_TRUE(verifier.submit_point({{1 + 0x1p-40}, {0, 0}, {}}, PointKind::finished));
    EXPECT_EQ(outcome.note.starts_with("the data balance"), imbalance > 0);
  }
}

TEST(ExtendedPrecision, KeepsThirtyDigits) {
  const Wide third = Wide(1) / 3;
  EXPECT_LT(magnitude(third * 3 - 1), 1e-30);
  EXPECT_NEAR((third + 1e-25 - third).high, 1e-25, 1e-31);
}

TEST(ExtendedPrecision, AnswersRandomLpsByItself) {
  for (unsigned seed = 0; seed < 20; ++seed) {
    const LpShape shape{.rows = 16, .degeneracy = 0.3, .dependent_rows = static_cast<int>(seed % 3)};
    const KnownLp lp = random_lp(seed, shape);
    const Outcome outcome = solve(disguised(lp.model, seed), "extended");
    EXPECT_EQ(to_string(outcome.status), "optimal") << seed;
    EXPECT_EQ(outcome.attempts, 1);
    EXPECT_NEAR(outcome.objective, lp.objective, 1e-8 * (1 + std::abs(lp.objective))) << seed;
    EXPECT_EQ(to_string(solve(random_infeasible_lp(seed, shape), "extended").status), "infeasible") << seed;
    EXPECT_EQ(to_string(solve(random_unbounded_lp(seed, shape), "extended").status), "unbounded") << seed;
  }
}

TEST(DualModel, HasTheOppositeOptimumAndGivesThePointBack) {
  for (unsigned seed = 0; seed < 40; ++seed) {
    const KnownLp lp = random_lp(seed);
    const Outcome dual = solve(dual_model(lp.model));
    EXPECT_NEAR(dual.objective, -lp.objective, 1e-6 * (1 + std::abs(lp.objective))) << seed;
    const PrimalDual point =
        from_dual(lp.model, {dual.solution.values, dual.solution.duals, {}}, Meaning::point);
    EXPECT_TRUE(check_point(lp.model, point.x, point.y).optimal()) << seed;
  }
}

TEST(DualModel, IsSolvedInPlaceOfATallModelWithFreeColumns) {
  const Model wide = bounded_standard_lp(1, 8, 30);
  const Outcome primal = solve(wide);
  const Traced tall = solve_traced(dual_model(wide), "auto");
  EXPECT_FALSE(primal.events.contains("solved_the_dual"));
  EXPECT_TRUE(tall.outcome.events.contains("solved_the_dual"));
  EXPECT_EQ(tall.outcome.presolved_rows, primal.presolved_rows);
  EXPECT_NEAR(tall.trace.back().primal_objective, -primal.objective, 1e-6 * std::abs(primal.objective));
}

}  // namespace
}  // namespace ipmbench
