#include <gmock/gmock.h>
#include <unistd.h>

#include <Eigen/LU>
#include <csignal>

#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/solvers/crossover/crossover.hpp"
#include "ipmbench/solvers/crossover/tied_duals.hpp"
#include "ipmbench/solvers/finishing/verifier.hpp"
#include "ipmbench/solvers/solve.hpp"
#include "ipmbench/support/forked_call.hpp"
#include "random_lp.hpp"
#include "support/clp.hpp"
#include "support/environment.hpp"

namespace ipmbench {
namespace {

class Crossover : public ::testing::Test {
 protected:
  void SetUp() override { SKIP_WITHOUT_CLP(); }
};

/// Apart from the checker and the basis: at a vertex, the bounds that a point touches determine it.
bool is_vertex(const Model& model, const Solution& point) {
  const auto touches = [](double value, double lower, double upper) {
    return std::min(value - lower, upper - value) < 1e-7;
  };
  const int m = model.rows(), n = model.columns();
  Eigen::MatrixXd active = Eigen::MatrixXd::Zero(m + n, n);
  for (int j = 0; j < n; ++j) {
    active(m + j, j) = touches(point.values[j], model.column_lower[j], model.column_upper[j]) ? 1 : 0;
    for (int p = model.matrix.start[j]; p < model.matrix.start[j + 1]; ++p) {
      const int i = model.matrix.index[p];
      if (touches(point.activities[i], model.row_lower[i], model.row_upper[i]))
        active(i, j) = model.matrix.value[p];
    }
  }
  return active.fullPivLu().rank() == n;
}

TEST_F(Crossover, ReachesAnOptimalVertexOfRandomLps) {
  int moved = 0;
  for (int seed = 0; seed < 90; ++seed) {
    SCOPED_TRACE(seed);
    KnownLp lp = random_lp(seed, {.degeneracy = 0.25 * (seed % 4), .dependent_rows = seed % 3});
    if (seed % 2 == 1) {
      lp.model.sense = Sense::maximize;
      for (double* const negated : {&lp.model.constant, &lp.objective}) *negated *= -1;
      for (double& cost : lp.model.cost) cost = -cost;
    }
    const Outcome outcome = solve(lp.model, "auto:crossover=on", {.permute = seed % 5});
    ASSERT_TRUE(outcome.solution.basis) << outcome.note;
    EXPECT_NEAR(outcome.objective, lp.objective, 1e-9 * (1 + std::abs(lp.objective)));
    EXPECT_FALSE(outcome.safeguards.contains("unscaled_crossover"));
    // Where the feasible set holds a line, a free column stays outside the basis.
    EXPECT_NE(is_vertex(lp.model, outcome.solution),
              std::ranges::count(outcome.solution.basis->columns, BasisStatus::zero) > 0);
    moved += is_vertex(lp.model, solve(lp.model).solution) ? 0 : 1;
  }
  EXPECT_GT(moved, 20);
}

TEST_F(Crossover, AnAssignmentComesOutWhole) {
  constexpr int kSize = 6;
  ModelBuilder builder("assignment");
  for (int k = 0; k < kSize * kSize; ++k) builder.add_column(k % 2, 0, kInfinity);
  for (int line = 0; line < 2 * kSize; ++line) {
    std::vector<Term> terms;
    for (int k = 0; k < kSize; ++k)
      terms.push_back({line < kSize ? line * kSize + k : k * kSize + line - kSize, 1});
    builder.add_row(1, 1, terms);
  }
  const Model model = builder.build();
  const Outcome interior = solve(model, "mehrotra"), vertex = solve(model, "mehrotra", {.crossover = true});
  EXPECT_THAT(interior.solution.values, ::testing::Each(::testing::DoubleNear(1.0 / kSize, 1e-6)));
  EXPECT_THAT(vertex.solution.values, ::testing::Each(::testing::AnyOf(::testing::DoubleNear(0, 1e-12),
                                                                       ::testing::DoubleNear(1, 1e-12))));
  EXPECT_GT(vertex.crossover_iterations, 0);

  EXPECT_EQ(vertex.iterations, interior.iterations);
  EXPECT_EQ(vertex.work.solves, interior.work.solves);
  EXPECT_FALSE(interior.crossover_iterations || interior.phase_seconds.contains("crossover"));
  double phases = 0;
  for (const auto& phase : vertex.phase_seconds) phases += phase.second;
  EXPECT_GT(vertex.phase_seconds.at("crossover"), 0);
  EXPECT_NEAR(phases, vertex.cpu_seconds, 1e-9);
}

TEST_F(Crossover, AFreeColumnEntersTheBasisWhicheverWayBlocksIt) {
  for (const double way : {-1, 1}) {
    ModelBuilder builder("free");
    const int x = builder.add_column(0, -kInfinity, kInfinity),
              y = builder.add_column(0, -kInfinity, kInfinity);
    builder.add_row(-kInfinity, 7, {{x, way}, {y, way}});
    builder.add_row(3, 3, {{x, 1}, {y, -1}});
    const Model model = builder.build();
    EXPECT_TRUE(is_vertex(model, solve(model, "auto:crossover=on:presolve=off").solution));
  }
}

TEST_F(Crossover, FindsTheOnlyVertexFarFromTheInteriorPoint) {
  ModelBuilder builder("far");
  const int x = builder.add_column(0, -kInfinity, kInfinity),
            y = builder.add_column(0, -kInfinity, kInfinity);
  builder.add_row(-kInfinity, 2, {{x, 3}, {y, 2}});
  builder.add_row(-kInfinity, 10000, {{x, 3}, {y, -3}});
  const Outcome outcome = solve(builder.build(), "auto:crossover=on");
  EXPECT_NEAR(outcome.solution.values[x], 20006.0 / 15, 1e-9);
  EXPECT_NEAR(outcome.solution.values[y], -9998.0 / 5, 1e-9);
  EXPECT_EQ(outcome.note, "");
}

TEST_F(Crossover, ComesBackFromAnOpenRayOfTheFace) {
  ModelBuilder builder("ray");
  const int x = builder.add_column(0, -kInfinity, kInfinity),
            y = builder.add_column(0, -kInfinity, kInfinity);
  builder.add_row(-kInfinity, 3, {{x, 2}});
  builder.add_row(-kInfinity, 1, {{x, 3}, {y, -2}});
  for (int twice = 0; twice < 2; ++twice) builder.add_row(-kInfinity, 0, {{x, 1}, {y, 1}});
  EXPECT_THAT(solve(builder.build(), "auto:crossover=on").solution.values,
              ::testing::Pointwise(::testing::DoubleNear(1e-12), {0.2, -0.2}));
}

TEST_F(Crossover, ALineOfSolutionsLeavesAFreeColumnAtZero) {
  ModelBuilder builder("line");
  const int x = builder.add_column(1, -kInfinity, kInfinity),
            y = builder.add_column(1, -kInfinity, kInfinity);
  builder.add_row(4, kInfinity, {{x, 1}, {y, 1}});
  const Outcome outcome = solve(builder.build(), "auto:crossover=on:presolve=off");
  ASSERT_TRUE(outcome.solution.basis) << outcome.note;
  EXPECT_THAT(outcome.solution.basis->columns,
              ::testing::UnorderedElementsAre(BasisStatus::basic, BasisStatus::zero));
  EXPECT_THAT(outcome.solution.values, ::testing::UnorderedElementsAre(4, 0));
  EXPECT_THAT(outcome.note, ::testing::HasSubstr("need not be a vertex"));
}

TEST_F(Crossover, NeedsNoRowsAndNoEntries) {
  ModelBuilder builder("empty");
  for (const double cost : {-1, 0, 1}) builder.add_column(cost, 1, 2);
  builder.add_column(0, -kInfinity, kInfinity);
  for (int rows = 0; rows < 3; ++rows, builder.add_row(-1, rows - 1, {})) {
    const Outcome outcome = solve(builder.build(), "auto:crossover=on");
    ASSERT_TRUE(outcome.solution.basis) << outcome.note;
    EXPECT_THAT(outcome.solution.values, ::testing::ElementsAre(2, ::testing::AnyOf(1, 2), 1, 0));
  }
}

TEST_F(Crossover, PushesRepeatedFreeColumnsOfAFitToZero) {
  // The best line through five points in the 1-norm, whose slope and intercept are each written twice.
  ModelBuilder builder("fit");
  for (int k = 0; k < 4; ++k) builder.add_column(0, -kInfinity, kInfinity);
  for (const double t : {0, 1, 2, 3, 4}) {
    const int error = builder.add_column(1);
    for (const double side : {-1, 1}) {
      builder.add_row(side * t * t, kInfinity,
                      {{error, 1}, {0, side}, {1, side}, {2, side * t}, {3, side * t}});
    }
  }
  const Outcome outcome = solve(builder.build(), "auto:crossover=on:presolve=off");
  ASSERT_TRUE(outcome.solution.basis) << outcome.note;
  EXPECT_NEAR(outcome.objective, 7, 1e-9);
  EXPECT_EQ(std::ranges::count(outcome.solution.basis->columns, BasisStatus::zero), 2);
  EXPECT_FALSE(outcome.safeguards.contains("unscaled_crossover"));
}

TEST_F(Crossover, TriesAgainUnscaledWhereABigMHidesAnError) {
  // A row closes the cheap site, so the dear one must serve both customers.
  for (const double big_m : {1e3, 1e10}) {
    ModelBuilder builder("sites");
    for (const double cost : {2, 3, 20, 30}) builder.add_column(cost, 0, 500);
    const int closed = builder.add_column(-100, 0, 1);
    builder.add_row(-kInfinity, big_m, {{0, 1}, {1, 1}, {closed, big_m}});
    builder.add_row(1, kInfinity, {{closed, 1}});
    builder.add_row(50, kInfinity, {{0, 1}, {2, 1}});
    builder.add_row(40, kInfinity, {{1, 1}, {3, 1}});
    const Outcome outcome = solve(builder.build(), "auto:crossover=on");
    ASSERT_TRUE(outcome.solution.basis) << outcome.note;
    EXPECT_THAT(outcome.solution.values,
                ::testing::Pointwise(::testing::DoubleNear(1e-9), {0, 0, 50, 40, 1}));
    EXPECT_EQ(outcome.safeguards.contains("unscaled_crossover"), big_m > 1e3);
  }
}

TEST_F(Crossover, RunsOnlyAfterAnOptimum) {
  for (const Model& model : {random_infeasible_lp(1), random_unbounded_lp(1)}) {
    const Outcome outcome = solve(model, "auto:crossover=on");
    EXPECT_EQ(outcome.status, solve(model).status);
    EXPECT_FALSE(outcome.crossover_iterations || outcome.solution.basis);
    EXPECT_EQ(outcome.note, "");
  }
}

TEST_F(Crossover, AfterAFailureTheInteriorAnswerStands) {
  const Model model = generate_model("transportation:sources=4:sinks=5");
  const Outcome interior = solve(model);
  const auto expect_note = [&](Outcome outcome, const Settings& settings, const char* reason) {
    const ShuffledModel models(model, 0);
    cross_over(Verifier(models, outcome), settings, outcome.wall_seconds, outcome);
    EXPECT_EQ(outcome.status, Status::optimal);
    EXPECT_EQ(fingerprint(outcome.solution), fingerprint(interior.solution));
    EXPECT_FALSE(outcome.crossover_iterations || outcome.solution.basis);
    EXPECT_THAT(outcome.note, ::testing::HasSubstr(std::string("crossover found no vertex, as ") + reason));
  };
  expect_note(interior, {.time_limit = interior.wall_seconds}, "it reached the time limit");
  expect_note(interior, {.cancel = [] { return true; }}, "it was cancelled");
  Outcome contradicted = interior;
  contradicted.objective *= 1.001;
  expect_note(contradicted, {}, "its point has another objective");
}

TEST_F(Crossover, ReachesAVertexOfEachSmallerNetlibLp) {
  SKIP_WITHOUT_SUITE("netlib");
  for (const Instance& instance : suite_instances("netlib")) {
    const Model model = load_instance(instance);
    if (model.matrix.nonzeros() > 20000) continue;
    const Outcome outcome = solve(model, "auto:crossover=on");
    EXPECT_TRUE(outcome.solution.basis) << instance.name << ": " << outcome.note;
    EXPECT_NEAR(outcome.objective, *instance.objective, 1e-8 * (1 + std::abs(*instance.objective)))
        << instance.name;
  }
}

TEST(TiedDuals, ATreeOfBasicArcsBecomesOneRow) {
  // Arcs 0-1 and 1-2 are basic, the second with a gain of 2. The arc 0-2 and the arc 2-3 are not.
  SimplexLp lp{
      matrix_from_entries(
          4, 4, {{0, 0, 1}, {1, 0, -1}, {1, 1, 1}, {2, 1, -2}, {0, 2, 1}, {2, 2, -2}, {2, 3, 1}, {3, 3, -1}}),
      std::vector<Variable>(8, {.place = Place::lower})};
  for (const int k : {0, 1, 4 + 1, 4 + 3}) lp.variables[k].place = Place::basic;
  lp.row(1).multiplier = 5;
  TiedDuals ties(lp);
  for (int i = 0; i < 4; ++i) EXPECT_EQ(ties.is_leader(i), i == 1);
  EXPECT_TRUE(ties.is_eliminated(0) && ties.is_eliminated(1));
  EXPECT_THAT(ties.grouped_column(2), ::testing::IsEmpty());
  EXPECT_THAT(ties.grouped_column(3), ::testing::ElementsAre(::testing::FieldsAre(1, 0.5, 0.5)));
}

TEST(ForkedCall, OnlySharedMemoryComesBack) {
  const SharedMemory shared(1);
  int own = 0;
  const auto write_both = [&] { *shared.data() = std::byte(own = 7); };
  EXPECT_EQ(call_forked(write_both, [] { return ""; }).failure, "");
  EXPECT_EQ(*shared.data(), std::byte{7});
  EXPECT_EQ(own, 0);
}

TEST(ForkedCall, ACrashOrAHangHarmsNobody) {
  const auto failure_of = [](void (*function)()) { return call_forked(function, [] { return ""; }).failure; };
  EXPECT_THAT(failure_of(std::abort), ::testing::HasSubstr("signal"));
  EXPECT_EQ(failure_of([] { throw std::bad_alloc(); }), "it ran out of memory");
  EXPECT_EQ(failure_of([] { _exit(0); }), "its process ended early");
  int asked = 0;
  EXPECT_EQ(call_forked(pause, [&] { return ++asked > 2 ? "enough" : ""; }).failure, "enough");
}

TEST(ForkedCall, WorksWhereChildrenAreNotWaitedFor) {
  const auto before = std::signal(SIGCHLD, SIG_IGN);
  EXPECT_EQ(call_forked([] {}, [] { return ""; }).failure, "");
  EXPECT_NE(call_forked(std::abort, [] { return ""; }).failure, "");
  std::signal(SIGCHLD, before);
}

}  // namespace
}  // namespace ipmbench
