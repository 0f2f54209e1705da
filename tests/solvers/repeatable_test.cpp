#include "ipmbench/solvers/core/repeatable.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <numbers>
#include <regex>

#include "ipmbench/instances/generate.hpp"
#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/linalg/arithmetic.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "random_lp.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

void expect_ulps(double ours, double exact, double ulps) {
  EXPECT_NEAR(ours, exact, ulps * std::numeric_limits<double>::epsilon() * std::abs(exact));
}

TEST(Repeatable, FunctionsAgreeWithTheLibrarysToAFewUnits) {
  Dice dice(1);
  for (int trial = 0; trial < 2000; ++trial) {
    const double wide = std::ldexp(dice.real(0.5, 1), dice.between(-1060, 1020));
    const double small = std::ldexp(dice.real(-0.99, 0.99), -dice.between(0, 60));
    const double share = dice.real(-1, 1), base = dice.real(0.01, 100);
    SCOPED_TRACE(trial);
    expect_ulps(repeatable::log(wide), std::log(wide), 3);
    expect_ulps(repeatable::log(1 + small), std::log(1 + small), 3);
    expect_ulps(repeatable::log2(wide), std::log2(wide), 4);
    expect_ulps(repeatable::log1p(small), std::log1p(small), 4);
    expect_ulps(repeatable::exp(700 * share), std::exp(700 * share), 3);
    expect_ulps(repeatable::expm1(3 * small), std::expm1(3 * small), 5);
    expect_ulps(repeatable::pow(base, share), std::pow(base, share), 12);
    expect_ulps(repeatable::pow(-base, trial % 13 - 6), std::pow(-base, trial % 13 - 6), 4);
    expect_ulps(repeatable::sin(7 * share), std::sin(7 * share), 4);
    expect_ulps(repeatable::acos(share), std::acos(share), 5);
    expect_ulps(repeatable::acos(1 - std::abs(small)), std::acos(1 - std::abs(small)), 5);
  }
}

TEST(Repeatable, FunctionsHaveTheUsualLimits) {
  EXPECT_EQ(repeatable::log2(8), 3);
  EXPECT_EQ(repeatable::log(0), -kInfinity);
  EXPECT_EQ(repeatable::log1p(-1), -kInfinity);
  EXPECT_EQ(repeatable::log(kInfinity), kInfinity);
  EXPECT_EQ(repeatable::log1p(kInfinity), kInfinity);
  EXPECT_EQ(repeatable::exp(-kInfinity), 0);
  EXPECT_EQ(repeatable::exp(1e3), kInfinity);
  EXPECT_EQ(repeatable::pow(0, 0.5), 0);
  EXPECT_EQ(repeatable::pow(0, -0.5), kInfinity);
  EXPECT_EQ(repeatable::pow(0, 0.0), 1);
  EXPECT_EQ(repeatable::acos(-1), std::numbers::pi);
  for (const double undefined : {repeatable::log(-1), repeatable::exp(kUnknown), repeatable::acos(1.5)})
    EXPECT_TRUE(std::isnan(undefined));
}

TEST(Repeatable, ASumOfLogarithmsSurvivesAnyRange) {
  Dice dice(2);
  std::vector<double> values = {5e-324};
  long double exact = std::log(values[0]);
  for (int k = 0; k < 5000; ++k)
    exact += std::log(values.emplace_back(std::ldexp(dice.real(0.5, 1), dice.between(-900, 1000))));
  expect_ulps(repeatable::sum_of_logs(values), static_cast<double>(exact), 50);
  EXPECT_EQ(repeatable::sum_of_logs({}), 0);
  EXPECT_EQ(repeatable::sum_of_logs(std::array{2.0, 0.0}), -kInfinity);
  EXPECT_TRUE(std::isnan(repeatable::sum_of_logs(std::array{-2.0, -3.0})));
}

TEST(Repeatable, TheSolverCallsNoInexactFunctionOfTheCLibrary) {
  SKIP_WITHOUT_PROGRAM("nm");
  const std::string symbols = run_program({"nm", "--undefined-only", IPMBENCH_SOLVERS_ARCHIVE}).output;
  ASSERT_THAT(symbols, ::testing::HasSubstr(" U amd_2\n"));
  const std::regex inexact(
      " U ((log|exp)(2|10|1p|m1)?|pow|cbrt|hypot|a?(sin|cos|tan)h?|atan2|sincos|erfc?)[fl]?\n");
  std::smatch found;
  EXPECT_FALSE(std::regex_search(symbols, found, inexact)) << found[1] << " needs core/repeatable.hpp";
}

// The order that every width must keep, written without vectors.
double sum_in_eight_strands(const std::vector<double>& terms) {
  std::array<double, 8> s{};
  const std::size_t whole = terms.size() / 8 * 8;
  for (std::size_t i = 0; i < whole; ++i) s[i % 8] += terms[i];
  double total = ((s[0] + s[4]) + (s[2] + s[6])) + ((s[1] + s[5]) + (s[3] + s[7]));
  for (std::size_t i = whole; i < terms.size(); ++i) total += terms[i];
  return total;
}

TEST(Repeatable, SumsHaveOneOrder) {
  Dice dice(3);
  std::vector<double> terms;
  while (terms.size() < 100) {
    const double expected = sum_in_eight_strands(terms);
    EXPECT_EQ(sum(terms), expected) << terms.size();
    EXPECT_EQ(dot(terms, std::vector(terms.size(), 1.0)), expected) << terms.size();
    EXPECT_EQ(sums_of(view(terms))[0], expected) << terms.size();
    terms.push_back(std::ldexp(dice.real(-1, 1) / 3, dice.between(-8, 8)));
  }
}

TEST(Repeatable, MinimaDoNotDependOnWhereATieOrANanStands) {
  constexpr int kSize = 21;
  for (int first = 0; first < kSize; ++first) {
    for (int second = first + 1; second < kSize; ++second) {
      std::vector<double> values(kSize, 1.0);
      values[first] = -0.0;
      values[second] = 0.0;
      EXPECT_EQ(blocking_pair(std::vector(kSize, 1.0), values), first);
      EXPECT_FALSE(std::signbit(smallest(values)));
      EXPECT_FALSE(std::signbit(least_of(view(values), 1)));
      values[first] = kUnknown;
      EXPECT_EQ(least_of(view(values), 1), 0);
    }
  }
}

TEST(Repeatable, ThreadsDoNotChangeTheFingerprint) {
  const Model model = generate_model("l1-fit:points=700:features=300");
  const std::string alone = fingerprint(solve(model, "pcx-sn:iteration-limit=3").solution);
  EXPECT_NE(alone, "");
  EXPECT_EQ(fingerprint(solve(model, "pcx-sn:iteration-limit=3:threads=3").solution), alone);
}

TEST(Repeatable, NorDoTheyWhereTheSparseColumnsAndTheVectorsAreShared) {
  const Model model = generate_model("staircase:products=5:resources=2:periods=4000");
  for (const std::string system : {"normal", "augmented"}) {
    const std::string spec = "auto:presolve=off:iteration-limit=3:system=" + system;
    const Outcome alone = solve(model, spec);
    ASSERT_GT(alone.presolved_columns, 30'000);
    ASSERT_GT(alone.factor_nonzeros, 100'000);
    for (const std::string threads : {":threads=2", ":threads=3"})
      EXPECT_EQ(fingerprint(solve(model, spec + threads).solution), fingerprint(alone.solution)) << system;
  }
}

TEST(Repeatable, TheSignatureNamesBothOrderings) {
  EXPECT_THAT(arithmetic_signature(),
              ::testing::MatchesRegex("(un)?fused, AMD [0-9a-f]{8}, METIS [0-9a-f]{8}"));
  EXPECT_EQ(arithmetic_signature(), arithmetic_signature());
}

TEST(Fingerprint, SeesEveryBitAndItsPlace) {
  const auto of = [](const std::vector<double>& values, const std::vector<double>& duals) {
    Solution solution;
    solution.values = values;
    solution.duals = duals;
    return fingerprint(solution);
  };
  const std::string plain = of({1, 2}, {0});
  // Stored results rely on this value.
  EXPECT_EQ(plain, "43a35c19d8cf3b67");
  EXPECT_EQ(of({}, {}), "");
  EXPECT_EQ(of({1, 2}, {-0.0}), plain);
  EXPECT_EQ(of({kUnknown}, {}), of({-kUnknown}, {}));
  EXPECT_NE(of({1, std::nextafter(2.0, 3.0)}, {0}), plain);
  EXPECT_NE(of({2, 1}, {0}), plain);
  EXPECT_NE(of({-1, -2}, {0}), plain);
  EXPECT_NE(of({1}, {2, 0}), plain);
}

}  // namespace
}  // namespace ipmbench
