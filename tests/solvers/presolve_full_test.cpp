#include <gtest/gtest.h>

#include <cmath>
#include <string>
#include <vector>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/presolve/presolve.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "random_lp.hpp"

namespace ipmbench {
namespace {

Model basically_reduced(const Model& model) {
  return presolve(model, {.reductions = Reductions::basic}).model;
}

// Hands what postsolve makes of the reduced optimum straight to the checker, so that no retry hides a fault.
void expect_restored_optimum(const Model& model, double objective) {
  const Presolved presolved = presolve(model, {});
  ASSERT_EQ(presolved.finding, Finding::nothing);
  const Outcome outcome = solve(presolved.model, "auto", {.presolve = false});
  ASSERT_EQ(to_string(outcome.status), "optimal");
  const Solution& reduced = outcome.solution;
  const PrimalDual full =
      presolved.restore({reduced.values, reduced.duals, reduced.reduced_costs}, Meaning::point);
  const PointCheck check = check_point(model, full.x, full.y);
  EXPECT_TRUE(check.optimal()) << check.primal_residual << ' ' << check.dual_residual << ' ' << check.gap;
  EXPECT_NEAR(check.objective, objective, 1e-6 * (1 + std::abs(objective)));
}

// An interior ray needs the driver's cleaning, so rays take the whole way, but not that round presolve.
Solution solved_with_presolve(const Model& model) {
  const Outcome outcome = solve(model);
  EXPECT_FALSE(outcome.safeguards.contains("retried_without_presolve"));
  return outcome.solution;
}

struct FullCase {
  const char* name;
  const char *cost, *rows, *bounds;
  int rows_saved, columns_saved, entries_saved;  ///< At the least, against the basic reductions.
};

void PrintTo(const FullCase& given, std::ostream* out) {
  *out << given.name;
}

class FullReductions : public testing::TestWithParam<FullCase> {};

TEST_P(FullReductions, GoBeyondTheBasicOnesAndAreUndone) {
  const FullCase& given = GetParam();
  const Model model =
      parse_model(std::string("Minimize\n obj: 2 a + 3 b + 4 c + 2.5 d ") + given.cost +
                  "\nSubject To\n a + 2 b + 3 c + d >= 6\n 3 a + b + 2 c - d >= 5\n a - b + 2 c + 3 d = 4\n" +
                  given.rows + "\nBounds\n" + given.bounds + "\nEnd\n");
  const Model basic = basically_reduced(model);
  const Model full = presolve(model, {}).model;
  EXPECT_GE(basic.rows() - full.rows(), given.rows_saved);
  EXPECT_GE(basic.columns() - full.columns(), given.columns_saved);
  EXPECT_GE(basic.matrix.nonzeros() - full.matrix.nonzeros(), given.entries_saved);
  expect_restored_optimum(model, solve(model, "auto", {.presolve = false}).objective);
}

INSTANTIATE_TEST_SUITE_P(
    , FullReductions,
    testing::Values(FullCase{"implied_free_column", "+ p", "p - a - 2 b = 1\n p + c - d >= 4", "", 1, 1, 1},
                    FullCase{"free_column_of_inequalities", "+ p", "p - a - 2 b >= 1\n p + c - 3 d <= 4",
                             "p free", 1, 1, 1},
                    FullCase{"binding_doubleton", "- p", "p - 2 a <= 1\n p + b - 3 d >= 4", "", 1, 1, 1},
                    FullCase{"implied_row", "", "a + b + c + 2 d <= 5\n a + 3 c <= 21", "", 1, 0, 2},
                    FullCase{"slack_column", "", "a - 2 d + p = 1", "p <= 0.5", 0, 1, 1},
                    FullCase{"column_dominated_through_two_rows", "+ p + 9 q",
                             "a - c + p + q >= 3\n b - d + 2 p + 3 q >= 4", "", 0, 1, 2},
                    FullCase{"dependent_equation", "", "2 a + b - c - d = 2\n 3 a + c + 2 d = 6", "", 1, 0,
                             1},
                    FullCase{"equation_inside_a_row", "+ p", "2 a - 2 b + 4 c + 6 d + p >= 9", "", 1, 0, 4}),
    testing::PrintToStringParamName());

TEST(FullPresolve, DropsTheUpperBoundsOfAPartition) {
  const Model left =
      presolve(parse_model("Minimize\n obj: a + 2 b + 3 c + d + e\nSubject To\n a + b + c = 1\n"
                           "c + d + e = 1\n a + b + d >= 1\n b + c + e >= 1\n"
                           "Bounds\n a <= 1\n b <= 1\n c <= 1\n d <= 1\n e <= 1\nEnd\n"),
               {})
          .model;
  ASSERT_GT(left.columns(), 0);
  for (const double upper : left.column_upper) EXPECT_EQ(upper, kInfinity);
}

TEST(FullPresolve, ADependentEquationGoesOnlyIfItsSideAgrees) {
  const auto rows_left = [](double excess) {
    ModelBuilder builder;
    for (int i = 0; i < 8; ++i) builder.add_row(i == 0 ? 1e6 + excess : 1e6, i == 0 ? 1e6 + excess : 1e6);
    for (int j = 0; j < 16; ++j) {
      builder.add_column(1 + j * j % 7);
      builder.add_entry(j / 4, j, 1);
      builder.add_entry(4 + j % 4, j, 1);
    }
    return presolve(builder.build(), {}).model.rows();
  };
  EXPECT_EQ(rows_left(1e-9), 7);
  EXPECT_EQ(rows_left(1e-3), 8);
}

TEST(FullPresolve, ALongChainOfBalancesCollapses) {
  constexpr int kLinks = 3000;
  ModelBuilder builder;
  std::vector<Term> taps;
  int inflow = builder.add_column(1);
  for (int k = 0; k < kLinks; ++k) {
    const int outflow = builder.add_column(1);
    taps.push_back({builder.add_column(k % 5, 0, 2), 1});
    builder.add_row(0, 0, {{inflow, 1}, {outflow, -1}, {taps.back().column, -1}});
    inflow = outflow;
  }
  builder.add_row(3, kInfinity, taps);
  const Model model = builder.build();
  EXPECT_LT(presolve(model, {}).model.rows(), kLinks / 50);
  expect_restored_optimum(model, 5);
}

const std::vector<LpShape> kSparseShapes = {
    {20, 24, 0.12}, {16, 30, 0.15, 0.5, 4}, {30, 20, 0.12, 0, 3}, {6, 8, 0.4}};
constexpr int kSeedsOfEachShape = 50;

TEST(FullPresolve, RestoresOptimaOfRandomModels) {
  int smaller = 0;
  for (const LpShape& shape : kSparseShapes) {
    for (int seed = 0; seed < kSeedsOfEachShape; ++seed) {
      SCOPED_TRACE(testing::Message() << shape.rows << " rows, seed " << seed);
      const KnownLp lp = random_lp(seed, shape);
      expect_restored_optimum(lp.model, lp.objective);
      smaller += presolve(lp.model, {}).model.rows() < basically_reduced(lp.model).rows();
    }
  }
  EXPECT_GT(smaller, kSeedsOfEachShape);
}

TEST(FullPresolve, RestoresRaysOfRandomModels) {
  for (const LpShape& shape : kSparseShapes) {
    for (int seed = 0; seed < kSeedsOfEachShape; ++seed) {
      SCOPED_TRACE(testing::Message() << shape.rows << " rows, seed " << seed);
      const Model infeasible = random_infeasible_lp(seed, shape);
      EXPECT_TRUE(proves_infeasible(infeasible, solved_with_presolve(infeasible).row_ray));
      const Model unbounded = random_unbounded_lp(seed, shape);
      EXPECT_TRUE(is_improving_ray(unbounded, solved_with_presolve(unbounded).column_ray));
    }
  }
}

}  // namespace
}  // namespace ipmbench
