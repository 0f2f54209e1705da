#include <gmock/gmock.h>

#include <Eigen/LU>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/exact_rank.hpp"
#include "random_lp.hpp"
#include "support/input_error.hpp"

namespace ipmbench {
namespace {

TEST(ExactRank, AgreesWithADenseFactorizationOnSmallWholeNumbers) {
  int singular = 0;
  constexpr int kMatrices = 600;
  for (int seed = 0; seed < kMatrices; ++seed) {
    Dice dice(seed);
    const int size = dice.between(1, 9);
    const double density = dice.real(0.2, 0.9);
    Eigen::MatrixXd dense = Eigen::MatrixXd::Zero(size, size);
    for (double& entry : dense.reshaped()) entry = dice.chance(density) ? dice.coefficient() : 0;
    if (size > 2 && dice.chance(0.3)) dense.col(0) = dense.col(1) - 2 * dense.col(2);
    std::vector<MatrixEntry> entries;
    for (int i = 0; i < size; ++i) {
      // Powers of two on the rows and columns leave the rank as it is.
      for (int j = 0; j < size; ++j) entries.push_back({i, j, std::ldexp(dense(i, j), 37 * i - 45 * j)});
    }
    const bool expected = std::abs(dense.determinant()) > 0.5;
    singular += expected ? 0 : 1;
    EXPECT_EQ(checking::is_nonsingular(matrix_from_entries(size, size, entries)), expected) << seed;
  }
  EXPECT_GT(singular, kMatrices / 5);
  EXPECT_LT(singular, kMatrices * 4 / 5);
}

TEST(ExactRank, SeesTheLastBit) {
  const auto with_corner = [](double corner) {
    return checking::is_nonsingular(
        matrix_from_entries(2, 2, {{0, 0, 1}, {0, 1, 3}, {1, 0, 1}, {1, 1, corner}}));
  };
  EXPECT_FALSE(with_corner(3));
  EXPECT_TRUE(with_corner(std::nextafter(3.0, 4.0)));
}

/// min -x - y - 2 w with x + y <= 2 twice over, and w <= 1. Every point with x + y = 2 and w = 1 is optimal.
class OptimalEdge : public ::testing::Test {
 protected:
  using enum BasisStatus;

  OptimalEdge() {
    ModelBuilder builder("edge");
    const int x = builder.add_column(-1, 0, kInfinity, "x"), y = builder.add_column(-1, 0, kInfinity, "y");
    builder.add_column(-2, 0, 1, "w");
    builder.add_row(-kInfinity, 2, {{x, 1}, {y, 1}}, "once");
    builder.add_row(-4, kInfinity, {{x, -2}, {y, -2}}, "twice");
    model = builder.build();
  }
  std::string fault(const std::vector<double>& values, const Basis& basis,
                    const std::vector<double>& duals = {-1, 0}) const {
    return basis_fault(model, values, duals, basis);
  }

  Model model;
  const Basis corner{{basic, lower, upper}, {upper, basic}};
};

TEST_F(OptimalEdge, ItsEndIsBasic) {
  EXPECT_EQ(fault({2, 0, 1}, corner), "");
}

TEST_F(OptimalEdge, ItsMiddleIsOptimalButBasicForNoBasis) {
  const std::vector<double> middle{1, 1, 1}, duals{-1, 0};
  ASSERT_TRUE(check_point(model, middle, duals).strictly_optimal());
  EXPECT_EQ(fault(middle, corner), "column y is not at its bound");
  EXPECT_EQ(fault(middle, {{basic, basic, upper}, {upper, lower}}), "it is singular");
  EXPECT_EQ(fault(middle, {{basic, basic, upper}, {upper, basic}}),
            "it has 2 basic columns for 1 nonbasic rows");
}

TEST_F(OptimalEdge, EachOtherFaultIsNamed) {
  EXPECT_EQ(fault({1, 0, 1}, corner), "row once is not at its bound");
  EXPECT_EQ(fault({2, 0, 1}, {{basic, lower, upper}, {lower, basic}}), "row once is not at its bound");
  EXPECT_EQ(fault({2, 0, 1}, {{basic, zero, upper}, {upper, basic}}), "column y is not at its bound");
  EXPECT_EQ(fault({2, 0, 1}, corner, {-0.5, 0.25}), "row twice is basic, but has a dual");
  EXPECT_EQ(fault({2, 0, 1}, corner, {-2, 0}), "column x is basic, but has a reduced cost");
  EXPECT_EQ(fault({2, 0, 1}, {{basic, lower}, {upper, basic}}), "it or its point does not fit the model");
}

TEST_F(OptimalEdge, ABasisFilePairsEachBasicColumnWithARow) {
  EXPECT_EQ(to_basis_file(model, corner),
            "NAME          edge\n XU x         once\n UL w         _unused_\nENDATA\n");
  EXPECT_THAT(to_basis_file(model, {{lower, basic, lower}, {basic, lower}}),
              ::testing::HasSubstr("\n XL y         twice\nENDATA"));
  EXPECT_INPUT_ERROR(to_basis_file(model, {{basic, basic, basic}, {basic, basic}}), "as many basic ones");
}

TEST_F(OptimalEdge, ABasisFileDropsBlanksOnlyFromNamesOfFixedMps) {
  model.column_names[0] = "x 1";
  EXPECT_THAT(to_basis_file(model, corner), ::testing::HasSubstr(" XU x1        once\n"));
  model.row_names[1] = "a_long_name";
  std::vector<std::string> warnings;
  EXPECT_THAT(to_basis_file(model, corner, &warnings), ::testing::HasSubstr(" XU x_1       once\n"));
  EXPECT_EQ(warnings.size(), 1);
}

}  // namespace
}  // namespace ipmbench
