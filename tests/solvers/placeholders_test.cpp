// Large numbers that stand for "no limit" and for "forbidden".
#include <gtest/gtest.h>

#include <cmath>
#include <utility>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "support/clp.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

void expect_quick_with_any_placeholder(const Model& model, double objective) {
  for (const double no_limit : {1e3, 1e4, 999999.0, 1e8}) {
    Model changed = model;
    std::ranges::replace(changed.column_lower, -999999.0, -no_limit);
    std::ranges::replace(changed.column_upper, 999999.0, no_limit);
    const Outcome outcome = solve(changed);
    EXPECT_NEAR(outcome.objective, objective, 1e-6) << no_limit;
    EXPECT_EQ(outcome.attempts, 1) << no_limit;
    EXPECT_LE(outcome.iterations, 45) << no_limit;
  }
}

TEST(Placeholders, ForNoLimitCostNoAttempt) {
  expect_quick_with_any_placeholder(read_model(source_file("tests/unanswered/wide_flux.mps")),
                                    -3.04190428987451);
}

TEST(Placeholders, ForNoLimitMayBeRows) {
  Model model = read_model(source_file("tests/unanswered/wide_flux.mps"));
  SparseMatrix by_rows = transpose(model.matrix);
  for (int j = 0; j < model.columns(); ++j) {
    by_rows.push(j, 1);
    by_rows.close_column();
    model.row_lower.push_back(std::exchange(model.column_lower[j], -kInfinity));
    model.row_upper.push_back(std::exchange(model.column_upper[j], kInfinity));
  }
  model.matrix = transpose(by_rows);
  model.row_names.clear();
  EXPECT_EQ(solve(model).attempts, 1);
}

TEST(Placeholders, OfAPublishedMetabolicModelCostNoAttempt) {
  const std::filesystem::path file = published_data() / "../real/iAF1260.mps.gz";
  if (!exists(file)) GTEST_SKIP() << "iAF1260 is not beside IPMBENCH_DATA";
  expect_quick_with_any_placeholder(read_model(file), -0.736700938864881);
}

TEST(Placeholders, ThatBindArePutBack) {
  ModelBuilder builder;
  builder.add_row(-kInfinity, 10, {{builder.add_column(-2, 0, 1e4), 1}, {builder.add_column(1, 0, 1e4), -1}});
  const Outcome outcome = solve(builder.build());
  EXPECT_NEAR(outcome.objective, -10010, 1e-2);
  EXPECT_EQ(outcome.safeguards.at("retried_unrelaxed"), 1);
  EXPECT_EQ(outcome.doubt, "");
}

TEST(Placeholders, ThatBindCostFewIterations) {
  // Every flux now pays, and only the placeholders limit those in loops.
  Model model = read_model(source_file("tests/unanswered/wide_flux.mps"));
  std::ranges::fill(model.cost, -1.0);
  const Outcome outcome = solve(model, "auto:presolve=off");
  EXPECT_EQ(outcome.status, Status::optimal);
  EXPECT_EQ(outcome.attempts, 2);
  EXPECT_LE(outcome.iterations, 30);
}

// Of the two assignments, the one that is not forbidden costs 9.
Model assignment(Sense sense, double forbidden, double other = 8) {
  ModelBuilder builder("", sense);
  for (const double cost : {4.0, forbidden, other, 5.0})
    builder.add_column(sense == Sense::minimize ? cost : -cost);
  for (const auto& [first, second] : {std::pair{0, 1}, {2, 3}, {0, 2}, {1, 3}})
    builder.add_row(1, 1, {{first, 1}, {second, 1}});
  return builder.build();
}

TEST(Placeholders, ForForbiddenLeaveAVertex) {
  SKIP_WITHOUT_CLP();
  for (const double forbidden : {1e16, 1e24, 1e30, 1e100}) {
    for (const Sense sense : {Sense::minimize, Sense::maximize}) {
      const Outcome outcome = solve(assignment(sense, forbidden), "mehrotra:crossover=on:presolve=off");
      EXPECT_NEAR(std::abs(outcome.objective), 9, 1e-6) << forbidden;
      EXPECT_EQ(outcome.attempts, 1) << forbidden;
      EXPECT_TRUE(outcome.solution.basis) << forbidden << outcome.note;
    }
  }
}

TEST(Placeholders, ForForbiddenArePaidIfNothingElseIsFeasible) {
  Model model = assignment(Sense::minimize, 1e30);
  model.column_upper[0] = 0;
  EXPECT_NEAR(solve(model).objective / 1e30, 1, 1e-6);
  SKIP_WITHOUT_CLP();
  SKIP_WITHOUT_PROGRAM("esolver");
  for (const double forbidden : {1e15, 1e24, 1e30}) {
    model.cost[1] = forbidden;
    EXPECT_TRUE(solve(model, "auto:crossover=on").solution.basis) << forbidden;
  }
}

}  // namespace
}  // namespace ipmbench
