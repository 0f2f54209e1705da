#include <gtest/gtest.h>

#include <cmath>

#include "ipmbench/instances/model_builder.hpp"
#include "ipmbench/support/input_error.hpp"
#include "random_lp.hpp"
#include "rig.hpp"

namespace ipmbench {
namespace {

// The rows of a run while mu is well above rounding.
std::vector<IterationSummary> early_trace(unsigned seed, std::string_view spec) {
  Traced run = solve_traced(bounded_standard_lp(seed, 15, 40), spec);
  EXPECT_EQ(to_string(run.outcome.status), "optimal") << spec;
  std::erase_if(run.trace, [](const IterationSummary& row) { return row.mu < 1e-6; });
  EXPECT_GT(run.trace.size(), 3) << spec;
  return run.trace;
}

TEST(ShortStep, KeepsItsTheoreticalRateInsideN2) {
  const auto trace = early_trace(1, "short-step");
  for (std::size_t k = 1; k < trace.size(); ++k) {
    ASSERT_NEAR(trace[k].mu / trace[k - 1].mu, 1 - 0.4 / std::sqrt(41), 1e-7);
    ASSERT_LE(trace[k].proximity, 0.4);
  }
}

TEST(Mty, AlternatesBetweenItsTwoNeighbourhoods) {
  const auto trace = early_trace(2, "mty");
  for (std::size_t k = 1; k < trace.size(); ++k) {
    if (k % 2 == 1) {
      EXPECT_NEAR(trace[k].proximity, 0.5, 1e-5);
    } else {
      EXPECT_LE(trace[k].proximity, 0.25);
      EXPECT_NEAR(trace[k].mu / trace[k - 1].mu, 1, 1e-7);
    }
  }
}

TEST(LongStep, GoesToTheEdgeOfTheWideNeighbourhoodAndNoFurther) {
  for (const IterationSummary& row : early_trace(3, "long-step")) {
    EXPECT_GE(row.centrality, 0.999e-3);
    EXPECT_TRUE(row.iteration == 0 || row.primal_step == 1 || row.centrality < 1.001e-3) << row.iteration;
  }
}

TEST(FeasibleStart, IsCentredAndCountedAsTheStartsWork) {
  for (unsigned seed = 0; seed < 8; ++seed) {
    const Model model = bounded_standard_lp(seed, 15, 40);
    for (const char* const spec : {"mty:start=feasible:formulation=direct", "mty:start=feasible"}) {
      const auto [outcome, trace] = solve_traced(model, spec);
      EXPECT_EQ(outcome.status, Status::optimal) << spec;
      EXPECT_LT(std::max(trace[0].primal_residual, trace[0].dual_residual), 1e-9) << spec;
      EXPECT_LE(trace[0].proximity, 0.01) << spec;
      EXPECT_EQ(trace[0].path_length, 0);
      EXPECT_GT(outcome.work.start_factorizations, 2);
      EXPECT_EQ(outcome.work.factorizations - outcome.work.start_factorizations, outcome.iterations);
    }
  }
}

TEST(FeasibleStart, LetsAlgorithms2To4KeepTheirInvariantsOnTheLpItself) {
  const std::string direct = ":start=feasible:formulation=direct";
  const auto short_steps = early_trace(1, "short-step" + direct), mty = early_trace(2, "mty" + direct),
             long_steps = early_trace(3, "long-step" + direct);
  for (std::size_t k = 1; k < short_steps.size(); ++k) {
    ASSERT_NEAR(short_steps[k].mu / short_steps[k - 1].mu, 1 - 0.4 / std::sqrt(40), 1e-7);
    ASSERT_LE(short_steps[k].proximity, 0.4);
  }
  for (const IterationSummary& row : mty) EXPECT_LE(row.proximity, row.iteration % 2 == 1 ? 0.50001 : 0.25);
  for (const IterationSummary& row : long_steps) {
    EXPECT_GE(row.centrality, 0.999e-3);
    EXPECT_LT(std::max(row.primal_residual, row.dual_residual), 1e-8);
  }
  expect_refusal<InputError>("add start=feasible",
                             [] { solve(bounded_standard_lp(1, 3, 9), "mty:formulation=direct"); });
}

TEST(FeasibleStart, FindsAnInteriorOfAnySizeAndShortStepsGoOnFromIt) {
  for (const auto& [side, cost, penalty] :
       {std::tuple(1e-7, 1.0, 1.0), {1.0, 1e-9, 1e-9}, {1.0, 1.0, 1e7}, {1e7, 1.0, 1.0}}) {
    ModelBuilder builder;
    for (const double each : {-cost, -2 * cost, penalty}) builder.add_column(each);
    builder.add_row(-kInfinity, 4 * side, {{0, 1}, {1, 1}, {2, -1}});
    builder.add_row(-kInfinity, 6 * side, {{0, 1}, {1, 3}});
    builder.add_row(-kInfinity, 7 * side, {{0, 2}, {1, 1}});
    for (const char* const spec : {"mty:start=feasible:formulation=direct", "todd-target:step=short"}) {
      const Outcome outcome = solve(builder.build(), spec, {.presolve = false});
      EXPECT_EQ(outcome.status, Status::optimal) << spec << side << " " << cost << " " << penalty;
      EXPECT_EQ(outcome.attempts, 1);
    }
  }
}

TEST(FeasibleStart, SaysWhichSideHasNoInterior) {
  const auto ending = [](const Model& model) {
    const Outcome outcome = solve(model, "long-step:start=feasible:formulation=direct:presolve=off");
    EXPECT_EQ(outcome.status, Status::numerical_failure);
    EXPECT_EQ(outcome.attempts, 1);
    return outcome.message;
  };
  ModelBuilder flat;  // Two inequalities make an equation.
  for (const double cost : {1.0, 2.0}) flat.add_column(cost);
  flat.add_row(1, kInfinity, {{0, 1}, {1, 1}});
  flat.add_row(-kInfinity, 1, {{0, 1}, {1, 1}});
  EXPECT_THAT(ending(flat.build()), testing::ContainsRegex("no interior.*primal"));
  ModelBuilder endless;  // The optimal set holds a ray.
  for (const double cost : {1.0, -1.0, 3.0}) endless.add_column(cost);
  endless.add_row(1, 1, {{0, 1}, {1, -1}, {2, 1}});
  EXPECT_THAT(ending(endless.build()), testing::ContainsRegex("no interior.*dual"));
}

TEST(InfeasibleLongStep, TiesTheResidualsToMu) {
  const auto trace = early_trace(4, "infeasible-long-step:beta=1");
  for (std::size_t k = 1; k < trace.size(); ++k) {
    EXPECT_GE(trace[k].centrality, 0.999e-3);
    EXPECT_LE(trace[k].primal_residual / trace[0].primal_residual, 1.001 * trace[k].mu / trace[0].mu);
    EXPECT_LE(trace[k].mu, (1 - 0.00999 * trace[k].primal_step) * trace[k - 1].mu);
  }
}

TEST(Potra, MuAndTheResidualsFallByExactlyOneMinusAlpha) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    const auto trace = early_trace(seed, "potra");
    for (std::size_t k = 1; k < trace.size(); ++k) {
      EXPECT_NEAR(trace[k].mu / trace[k - 1].mu, 1 - trace[k].primal_step, 1e-7);
      EXPECT_NEAR(trace[k].primal_residual / trace[k - 1].primal_residual, 1 - trace[k].primal_step, 1e-5);
      EXPECT_LE(trace[k].proximity, 0.25);
    }
  }
}

TEST(Potra, EqualsMtyFromAFeasibleStart) {
  const Model model = bounded_standard_lp(5, 15, 40);
  Rig one(model, Formulation::embedding);
  Rig other(model, Formulation::embedding);
  const auto potra = one.begin("potra");
  const auto mty = other.begin("mty");
  for (int iteration = 0; iteration < 6; ++iteration) {
    potra->step(one.work);
    mty->step(other.work);
    mty->step(other.work);
    EXPECT_LT(relative_difference(one.work.point().primal, other.work.point().primal), 1e-8);
    EXPECT_LT(relative_difference(one.work.point().dual, other.work.point().dual), 1e-8);
  }
  EXPECT_EQ(one.ledger.work.factorizations, other.ledger.work.factorizations);
}

TEST(Potra, ItsTestStopsAnInfeasibleRunAndNoFeasibleOne) {
  const auto gives_up = [](const Model& model) {
    Rig rig(model, Formulation::direct, Start::dominant);
    const auto potra = rig.begin("potra:rho=10");
    const char* reason = nullptr;
    for (int k = 0; k < 500 && reason == nullptr && rig.work.mu() > 1e-6; ++k)
      reason = potra->step(rig.work).gave_up;
    return reason != nullptr && std::string_view(reason).starts_with("Potra's test");
  };
  Model model = bounded_standard_lp(6, 5, 12);
  EXPECT_FALSE(gives_up(model));
  model.row_lower[0] = model.row_upper[0] = -1;
  EXPECT_TRUE(gives_up(model));
}

TEST(Mehrotra, TakesSigmaFromTheAffineStep) {
  Rig rig(bounded_standard_lp(7, 15, 40), Formulation::direct, Start::mehrotra);
  Workspace& work = rig.work;
  const auto mehrotra = rig.begin("mehrotra");
  Point affine = work.new_direction();
  Vector change = work.new_change();
  std::ranges::transform(work.products(), change.begin(), std::negate());
  work.factorize();
  work.solve(affine, change, 1);
  const StepLengths steps = damped_steps(work, affine);
  Point trial = work.point();
  trial.add(affine, steps.primal, steps.dual);
  const double ratio = dot(trial.x(), trial.z()) / dot(work.point().x(), work.point().z());
  EXPECT_NEAR(mehrotra->step(work).sigma, ratio * ratio * ratio, 1e-12);
}

TEST(MoreSolves, SaveFactorizations) {
  const auto factorizations = [](const char* spec) {
    int total = 0;
    for (unsigned seed = 0; seed < 6; ++seed) {
      total += solve(random_lp(seed, {.rows = 100, .columns = 200, .density = 0.05}).model, spec)
                   .work.factorizations;
    }
    return total;
  };
  EXPECT_LT(factorizations("gondzio:correctors=4"), factorizations("gondzio:correctors=0"));
  EXPECT_LT(factorizations("arc"), factorizations("arc:order=1"));
  EXPECT_LT(factorizations("recentring"), factorizations("recentring:rounds=0"));
}

}  // namespace
}  // namespace ipmbench
