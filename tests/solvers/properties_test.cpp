#include <gtest/gtest.h>

#include <cmath>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "random_lp.hpp"

namespace ipmbench {
namespace {

constexpr int kSeeds = 60;

void expect_optimum(const Model& model, double objective, const Settings& settings = {}) {
  const Outcome outcome = solve(model, "auto", settings);
  ASSERT_EQ(to_string(outcome.status), "optimal") << outcome.message;
  EXPECT_NEAR(outcome.objective, objective, 1e-6 * (1 + std::abs(objective)));
}

struct Family {
  const char* name;
  LpShape shape;
};

void PrintTo(const Family& family, std::ostream* out) {
  *out << family.name;
}

class RandomLps : public testing::TestWithParam<Family> {};

TEST_P(RandomLps, ReachTheirOptimum) {
  for (int seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    const KnownLp lp = random_lp(seed, GetParam().shape);
    expect_optimum(lp.model, lp.objective);
    expect_optimum(lp.model, lp.objective, {.presolve = false});
    expect_optimum(lp.model, lp.objective, {.system = LinearSystem::augmented});
  }
}

TEST_P(RandomLps, KeepTheirOptimumInDisguise) {
  for (int seed = 0; seed < kSeeds; ++seed) {
    SCOPED_TRACE(seed);
    KnownLp lp = random_lp(seed, GetParam().shape);
    expect_optimum(disguised(lp.model, seed), lp.objective);
    lp.model.sense = Sense::maximize;
    lp.model.constant *= -1;
    for (double& cost : lp.model.cost) cost = -cost;
    expect_optimum(lp.model, -lp.objective);
  }
}

TEST_P(RandomLps, AreProvedInfeasible) {
  for (int seed = 0; seed < kSeeds; ++seed) {
    const Model plain = random_infeasible_lp(seed, GetParam().shape);
    for (const Model& model : {plain, disguised(plain, seed)}) {
      const Outcome outcome = solve(model);
      EXPECT_EQ(to_string(outcome.status), "infeasible") << model.name << seed;
      EXPECT_TRUE(proves_infeasible(model, outcome.solution.row_ray)) << seed;
    }
  }
}

TEST_P(RandomLps, AreProvedUnbounded) {
  for (int seed = 0; seed < kSeeds; ++seed) {
    const Model plain = random_unbounded_lp(seed, GetParam().shape);
    for (const Model& model : {plain, disguised(plain, seed)}) {
      const Outcome outcome = solve(model);
      EXPECT_EQ(to_string(outcome.status), "unbounded") << model.name << seed;
      if (outcome.status != Status::unbounded) continue;
      EXPECT_TRUE(is_improving_ray(model, outcome.solution.column_ray)) << seed;
      EXPECT_TRUE(check_point(model, outcome.solution.values, std::vector<double>(model.rows())).feasible())
          << seed;
    }
  }
}

INSTANTIATE_TEST_SUITE_P(, RandomLps,
                         testing::Values(Family{"plain", {}}, Family{"tiny", {3, 4, 0.6}},
                                         Family{"tall", {40, 10}}, Family{"sparse", {40, 60, 0.05}},
                                         Family{"degenerate", {.degeneracy = 0.6}},
                                         Family{"rank_deficient", {.rows = 16, .dependent_rows = 5}}),
                         testing::PrintToStringParamName());

}  // namespace
}  // namespace ipmbench
