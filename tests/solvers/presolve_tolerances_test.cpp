#include <gtest/gtest.h>

#include <string>

#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/solvers/presolve/presolve.hpp"
#include "ipmbench/solvers/solve.hpp"

namespace ipmbench {
namespace {

Presolved presolved(const std::string& cost, const std::string& rows, const std::string& bounds = "") {
  return presolve(
      parse_model("Minimize\n obj: " + cost + "\nSubject To\n" + rows + "\nBounds\n" + bounds + "\nEnd\n"),
      {});
}

// The values of a model that presolve solves alone.
std::vector<double> values_of(const Presolved& result) {
  EXPECT_EQ(result.finding, Finding::nothing);
  EXPECT_EQ(result.model.columns(), 0);
  return result.restore(PrimalDual::zero(result.model.rows(), result.model.columns()), Meaning::point).x;
}

TEST(PresolveTolerances, ASmallConflictOfLargeTermsIsReported) {
  EXPECT_EQ(presolved("a + b", "a + b >= 130000001", "a <= 4e7\n b <= 9e7").finding, Finding::infeasible);
  EXPECT_EQ(presolved("a", "a >= 2000000001\n a <= 2e9").finding, Finding::infeasible);
  EXPECT_EQ(presolved("a + b", "a + 2 b >= 2000000001\n 2 a + 4 b <= 4e9", "a free\n b free").finding,
            Finding::infeasible);
}

TEST(PresolveTolerances, AConflictInTinyUnitsIsReported) {
  EXPECT_EQ(presolved("a", "1e-8 a >= 2e-8", "a <= 1").finding, Finding::infeasible);
}

TEST(PresolveTolerances, RoundedDataAreAbsorbed) {
  EXPECT_EQ(values_of(presolved("a + b", "a + b >= 1.00000005", "a <= 0.5\n b <= 0.5")),
            (std::vector{0.5, 0.5}));
  // The terms that leave the row round by more than its own tolerance.
  EXPECT_EQ(presolved("c", "a - b + c = 0.1", "a = 1000000000000.1\n b = 1e12\n c = 0").finding,
            Finding::nothing);
}

TEST(PresolveTolerances, RoomBesideLargeValuesIsKept) {
  EXPECT_EQ(values_of(presolved("- a", "a <= 1800000000001", "a >= 1.8e12")).at(0), 1800000000001);
  EXPECT_EQ(values_of(presolved("- a", "a + b <= 1800000000001", "b >= 1.8e12")).at(0), 1);
}

TEST(PresolveTolerances, AFarSideTakesPartInTheReductions) {
  const Presolved result = presolved("- x", "x + 1e9 y <= 1e9", "y = 1\n x <= 500");
  EXPECT_FALSE(result.relaxed);
  EXPECT_EQ(values_of(result).at(0), 0);
}

TEST(PresolveTolerances, ATinyCostCounts) {
  EXPECT_EQ(values_of(presolved("- 1e-9 a", "a <= 1e8")).at(0), 1e8);
}

TEST(PresolveTolerances, WhatRoundedEntriesLeaveIsNoPivot) {
  // The second row is the first over 3, to 14 digits. Solved exactly, the pair would fix both columns.
  const Presolved result = presolved("- a", "a + 2 b = 3\n 0.33333333333333 a + 0.66666666666667 b = 1");
  EXPECT_EQ(values_of(result), (std::vector{3.0, 0.0}));
}

TEST(PresolveTolerances, WhatExactOrFarReachingEntriesLeaveIsKept) {
  const auto objective = [](const std::string& entry) {
    return solve(parse_model("Minimize\n z + w\nSubject To\n x - y = 0\n x - " + entry +
                             " y + z + 0.3333333333333333 w >= 1\nBounds\n y <= 68719476736\n w <= 1\nEnd\n"))
        .objective;
  };
  EXPECT_NEAR(objective("0.9999999999927240423858165740966796875"), 0.5, 1e-6);  // 1 - 2^-37
  EXPECT_LT(objective("0.999999999997"), 0.8);
}

TEST(PresolveTolerances, WhatRoundedCostsLeaveIsNoRay) {
  const auto finding = [](const std::string& cost) {
    return presolved("0.33333333333333 a - " + cost + " b", "a - 2 b = 0").finding;
  };
  EXPECT_EQ(finding("0.66666666666667"), Finding::nothing);
  EXPECT_EQ(finding("0.666666668"), Finding::dual_infeasible);
}

TEST(PresolveTolerances, NoiseIsNoPivot) {
  EXPECT_EQ(values_of(presolved("- y", "x + 1e-17 y = 1", "x = 1\n y <= 3")).at(0), 3);
}

}  // namespace
}  // namespace ipmbench
