// The checker's signs of a false answer, and what it takes a number to mean.
#include "ipmbench/solvers/checker/doubts.hpp"

#include <gmock/gmock.h>

#include <cmath>
#include <tuple>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/exact_rank.hpp"
#include "ipmbench/solvers/checker/written.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "random_lp.hpp"

namespace ipmbench {
namespace {

using testing::HasSubstr;

TEST(WrittenNumbers, AreTheShorterOfTwoSpellings) {
  const auto spelling = [](double number) {
    const WrittenNumber written = as_written(number);
    return std::tuple(written.whole, written.base, written.exponent);
  };
  EXPECT_EQ(spelling(-0.1), std::tuple(-1, 10, -1));
  EXPECT_EQ(spelling(1e30), std::tuple(1, 10, 30));
  EXPECT_EQ(spelling(99999999999.99), std::tuple(9999999999999, 10, -2));
  EXPECT_EQ(spelling(0x1p-40), std::tuple(1, 2, -40));
  EXPECT_EQ(spelling(1 + 0x1p-30), std::tuple((1 << 30) + 1, 2, -30));
}

TEST(WrittenNumbers, HaveAnErrorOnlyIfTheyLookRoundedInPrint) {
  for (const double exact :
       {0.0, 0.1, 1e-30, 0.999999999, 99999999999.99, 1574383603565.0, 123.000000003, 7.0 / 64 + 0x1p-39})
    EXPECT_EQ(as_written(exact).print_error, 0) << exact;
  EXPECT_NEAR(as_written(0.333333333333).print_error, 1e-12, 1e-15);
  EXPECT_GT(as_written(1 / 0.00278).print_error, 0);
  EXPECT_GT(as_written(0.1 + 0.2).print_error, 0);
}

TEST(WrittenNumbers, HaveFaintDigitsFarBehindAShortNumber) {
  for (const double faint :
       {3.000000001, -0.00499999999999, 1 + 0x1p-36, 0x1.239p0 - 0x1p-33, 7.0 / 64 + 0x1p-39})
    EXPECT_EQ(count_faint_digits({&faint, 1}), 1) << faint;
  for (const double plain : {0.0, 0.1, 1e-300, 1e300, 3.000001, 0.699999988, 0.40649414, 1.0 / 3, 0.1 + 0.2})
    EXPECT_EQ(count_faint_digits({&plain, 1}), 0) << plain;
}

// Each column keeps a tenth of what the one before it has above `level`.
Doubt doubt_about_fading(int links, double level) {
  ModelBuilder builder;
  std::vector<double> values = {level + 1};
  builder.add_column(0, level + 1, level + 1);
  for (int k = 1; k <= links; ++k) {
    builder.add_column(0, -kInfinity);
    builder.add_row(9 * level, 9 * level, {{k, 10}, {k - 1, -1}});
    values.push_back(level + std::pow(10, -k));
  }
  return find_doubt(builder.build(), {values, {}, {}, {}});
}

TEST(Doubts, GrowWithTheDepthOfATail) {
  for (const double level : {0.0, 1.0, -7.0, 0.3, 3.15}) {
    EXPECT_EQ(doubt_about_fading(6, level).reason, "") << level;
    EXPECT_THAT(doubt_about_fading(9, level).reason, HasSubstr("tail")) << level;
    EXPECT_FALSE(doubt_about_fading(9, level).is_grave) << level;
    EXPECT_TRUE(doubt_about_fading(14, level).is_grave) << level;
  }
}

// A walk that drifts to the middle. If its ends `leak`, then no direction keeps all rows at zero.
Model drifting_walk(int links, bool leaks) {
  ModelBuilder builder;
  const int last = 2 * links;
  for (int k = 0; k <= last; ++k) builder.add_column(k == links ? -1 : 0, -kInfinity);
  for (int k = 0; k <= last; ++k) {
    const double down = k < links ? 1 : 2, up = k > links ? 1 : 2;
    std::vector<Term> terms = {{k, down + up}};
    if (k > 0 || !leaks) terms.push_back({std::max(k - 1, 0), -down});
    if (k < last || !leaks) terms.push_back({std::min(k + 1, last), -up});
    builder.add_row(0, 0, terms);
  }
  return builder.build();
}

TEST(Doubts, TakeNoFractionOfAHugeValueForATail) {
  ModelBuilder builder;
  const std::vector<double> values = {0x1p36 + 0.25, 0x1p36, 0.25, 0.25, 1e-6};
  for (std::size_t k = 0; k < values.size(); ++k) builder.add_column(0);
  builder.add_row(0, 0, {{0, 1}, {1, -1}, {2, -1}});
  builder.add_row(0, 0, {{2, 1}, {3, -1}});
  EXPECT_EQ(find_doubt(builder.build(), {values, {}, {}, {}}).reason, "");
}

TEST(Doubts, TellARayFromOneThatHoldsOnlyInDoubles) {
  for (const auto& [leaks, links] : {std::pair(false, 20), {true, 70}}) {
    // An entry elsewhere keeps the ray's level from being a round number, so that no tail shows.
    std::vector<double> ray;
    for (int k = 0; k <= 2 * links; ++k)
      ray.push_back(0.315 * (leaks ? 1 - std::ldexp(1, -1 - std::min(k, 2 * links - k)) : 1));
    ray.push_back(1);
    Model model = drifting_walk(links, leaks);
    model.matrix.close_column();
    model.cost.push_back(0);
    model.column_lower.push_back(0);
    model.column_upper.push_back(kInfinity);
    ASSERT_EQ(judge_column_ray(model, ray), RayVerdict::proof);
    EXPECT_EQ(find_doubt(model, {{}, {}, {}, ray}).is_grave, leaks);
  }
}

TEST(ExactRank, HoldsForAChainThatDoublesAsOftenAsThePrimeHasBits) {
  ModelBuilder builder;
  constexpr int kSize = 60;  // The determinant is 2^61 - 1.
  for (int k = 0; k < kSize; ++k) builder.add_column(0);
  for (int k = 0; k < kSize; ++k) {
    builder.add_row(0, 0, {{k, 3}});
    if (k > 0) builder.add_entry(k, k - 1, -1);
    if (k + 1 < kSize) builder.add_entry(k, k + 1, -2);
  }
  EXPECT_TRUE(checking::is_nonsingular(builder.build().matrix));
}

TEST(Doubts, AboutFaintDigitsAreGrave) {
  ModelBuilder builder;
  builder.add_row(0, 1, {{builder.add_column(0), 6.00000000001}});
  EXPECT_TRUE(find_doubt(builder.build(), {}).is_grave);
  for (int k = 1; k <= 300; ++k) builder.add_row(0, 1, {{0, std::round(1e12 / (k + 1.7)) / 1e12}});
  EXPECT_FALSE(find_doubt(builder.build(), {}).is_grave) << "among so many long numbers it is chance";
}

TEST(Doubts, TurnGraveWhereTightRowsContradictOneAnother) {
  for (const double last_side : {0.3, 0.3 + 0x1p-40, 1e-12}) {
    // In decimals 0.1 + 0.2 is 0.3, and a side that looks rounded says nothing.
    const double share = last_side > 0.1 ? 0.1 : 0;
    ModelBuilder builder;
    const int x = builder.add_column(0, -kInfinity), y = builder.add_column(0, -kInfinity);
    builder.add_row(share, share, {{x, 1}});
    builder.add_row(2 * share, 2 * share, {{y, 1}});
    builder.add_row(last_side, kInfinity, {{x, 1}, {y, 1}});
    const std::vector<double> values = {share, 2 * share}, duals(3),
                              activities = {share, 2 * share, 3 * share}, reduced_costs(2);
    EXPECT_EQ(
        look_closer(builder.build(), {values, duals, {}, {}, activities, reduced_costs}, {}, true).is_grave,
        share == 0)
        << last_side;
  }
}

TEST(Doubts, SpareOrdinaryLps) {
  for (unsigned seed = 0; seed < 60; ++seed) {
    for (const Model& model : {random_lp(seed).model, random_infeasible_lp(seed), random_unbounded_lp(seed)})
      EXPECT_EQ(solve(model).doubt, "") << seed;
  }
}

}  // namespace
}  // namespace ipmbench
