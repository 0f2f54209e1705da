#include <gmock/gmock.h>

#include <set>

#include "ipmbench/instances/shuffled_model.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "random_lp.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

TEST(Permute, AnswersComeBackInTheUsersOrder) {
  for (int seed = 1; seed <= 20; ++seed) {
    for (const std::string method : {"pcx-r", "mehrotra:presolve=off", "extended"}) {
      const std::string spec = method + ":permute=" + std::to_string(seed);
      SCOPED_TRACE(spec);
      const KnownLp lp = random_lp(seed);
      const Outcome outcome = solve(lp.model, spec);
      ASSERT_EQ(outcome.status, Status::optimal) << outcome.message;
      EXPECT_NEAR(outcome.objective, lp.objective, 1e-6 * (1 + std::abs(lp.objective)));
      const PointCheck check = check_point(lp.model, outcome.solution.values, outcome.solution.duals);
      EXPECT_TRUE(check.optimal());
      EXPECT_EQ(outcome.solution.activities, check.activities);
      EXPECT_EQ(outcome.solution.reduced_costs, check.reduced_costs);
    }
  }
}

TEST(Permute, SoDoRays) {
  for (int seed = 1; seed <= 20; ++seed) {
    SCOPED_TRACE(seed);
    const Model infeasible = random_infeasible_lp(seed), unbounded = random_unbounded_lp(seed);
    EXPECT_TRUE(proves_infeasible(infeasible, solve(infeasible, "auto", {.permute = seed}).solution.row_ray));
    const Outcome outcome = solve(unbounded, "auto", {.permute = seed});
    ASSERT_EQ(outcome.status, Status::unbounded) << outcome.message;
    EXPECT_TRUE(is_improving_ray(unbounded, outcome.solution.column_ray));
    EXPECT_TRUE(
        check_point(unbounded, outcome.solution.values, std::vector<double>(unbounded.rows())).feasible());
  }
}

TEST(Permute, EachSeedRoundsInItsOwnWayAndRepeats) {
  const Model model = random_lp(1, {.rows = 40, .columns = 70}).model;
  const auto under = [&](int seed) { return fingerprint(solve(model, "pcx-r", {.permute = seed}).solution); };
  EXPECT_EQ(under(0), fingerprint(solve(model, "pcx-r").solution));
  EXPECT_EQ(under(2), under(2));
  EXPECT_EQ((std::set{under(0), under(1), under(2), under(3)}).size(), 4);
  EXPECT_THROW(under(-1), InputError);
}

// Stored results rely on these orders.
TEST(Permute, ASeedGivesOneOrderEverywhere) {
  Model model;
  model.matrix = matrix_from_entries(4, 6, {{0, 0, 1}, {1, 0, 2}, {2, 0, 3}, {3, 0, 4}});
  model.cost = model.column_lower = model.column_upper = {0, 1, 2, 3, 4, 5};
  model.row_lower = model.row_upper = {0, 1, 2, 3};
  const ShuffledModel models(model, 1);
  const Model& shuffled = models.shuffled();
  EXPECT_THAT(shuffled.row_lower, ::testing::ElementsAre(1, 2, 3, 0));
  EXPECT_THAT(shuffled.cost, ::testing::ElementsAre(5, 3, 2, 1, 4, 0));
  EXPECT_THAT(shuffled.matrix.index, ::testing::ElementsAre(0, 1, 2, 3));
  for (int row = 0; row < 4; ++row) EXPECT_EQ(shuffled.matrix.value[row], shuffled.row_lower[row] + 1);
}

}  // namespace
}  // namespace ipmbench
