#include <gtest/gtest.h>

#include <cmath>
#include <functional>
#include <numbers>

#include "ipmbench/instances/generate.hpp"
#include "ipmbench/solvers/methods/parts/geodesic.hpp"
#include "ipmbench/solvers/methods/parts/jansen_geodesic.hpp"
#include "ipmbench/solvers/methods/parts/todd_example.hpp"
#include "ipmbench/support/input_error.hpp"
#include "random_lp.hpp"
#include "rig.hpp"

namespace ipmbench::methods {
namespace {

// The length of a curve over [0, 1], by the product's measure of short straight steps.
double length_of(const std::function<Point(double)>& curve) {
  constexpr int kPieces = 400;
  double length = 0;
  for (int k = 0; k < kPieces; ++k) {
    const Point from = curve(1.0 * k / kPieces);
    const Point to = curve((k + 1.0) / kPieces);
    Point step = to;
    step.add(from, -1);
    length += step_path_length(to, step, {1, 1}, dot(to.x(), to.z()) / dot(from.x(), from.z()));
  }
  return length;
}

// Example 5.1 with one fixed and one unconstrained variable.
Point example_centre(double b, double c, double mu) {
  Point point(0, 2, 0);
  point.primal = {b, mu / c};
  point.dual = {mu / b, c};
  return point;
}

TEST(PathLength, OfTheCentralPathIs51) {
  const Traced run = solve_traced(bounded_standard_lp(1, 15, 40), "short-step:delta=0.1");
  const double expected = std::sqrt(41) * std::log(run.trace.front().mu / run.trace.back().mu);
  EXPECT_NEAR(run.outcome.path_length, expected, 1e-3 * expected);
  double total = 0;
  for (const IterationSummary& row : run.trace) total += row.path_length;
  EXPECT_NEAR(total, run.outcome.path_length, 1e-9 * total);
}

TEST(PathLength, NoMethodBeatsTheBoundOfTheCentralPath) {
  for (const char* spec : {"pcx-sn", "pcx-n2a", "long-step", "mty"}) {
    const Traced run = solve_traced(bounded_standard_lp(2, 15, 40), spec);
    EXPECT_GE(run.outcome.path_length,
              0.999 * std::sqrt(41) * std::log(run.trace.front().mu / run.trace.back().mu))
        << spec;
  }
  EXPECT_TRUE(std::isnan(solve(bounded_standard_lp(2, 15, 40), "karmarkar").path_length));
}

TEST(PathLength, OfTheGeodesicIs55AndTheStraightLineIsLonger) {
  const Vector from = {3, 1, 0.5};
  const Vector to = {0.1, 0.4, 0.3};
  const auto target = [&](std::array<double, 2> weights) {
    // With A empty, z is fixed and x = v^2 / z.
    Point point(0, 3, 0);
    for (int i = 0; i < 3; ++i)
      point.x()[i] = std::pow(weights[0] * from[i] + weights[1] * to[i], 2) / (point.z()[i] = i + 1);
    return point;
  };
  const double closed_form =
      2 * std::sqrt(3) *
      std::hypot(std::log(norm(from) / norm(to)), std::acos(dot(from, to) / norm(from) / norm(to)));
  const Geodesic geodesic(from, to);
  EXPECT_NEAR(length_of([&](double t) { return target(geodesic.weights(t)); }), closed_form, 1e-4);
  EXPECT_GT(length_of([&](double t) { return target({1 - t, t}); }), 1.01 * closed_form);
}

TEST(PathLength, InExample51TheLineInLogarithmsIsShortest) {
  // (b, c, mu) goes from (1, 1, 1) to these.
  const double b = 0.05;
  const double c = 8;
  const double mu = 0.1;
  const double closed_form = norm(Vector{std::log(mu / b), std::log(mu / c), std::log(b), std::log(c)});
  EXPECT_NEAR(
      length_of([&](double t) { return example_centre(std::pow(b, t), std::pow(c, t), std::pow(mu, t)); }),
      closed_form, 1e-3);
  EXPECT_GT(
      length_of([&](double t) { return example_centre(1 + t * (b - 1), 1 + t * (c - 1), 1 + t * (mu - 1)); }),
      1.02 * closed_form);
}

TEST(ToddExample, NewtonStepsAlongTheGeodesicCoverTheClosedFormAndAreTheFewest) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    Dice dice(seed);
    const auto draw = [&] { return std::exp(dice.real(-3, 3)); };
    const ExampleParameters from{{draw(), draw(), draw()}, {draw(), draw()}, 1};
    const ExampleParameters to{{draw(), draw(), draw()}, {draw(), draw()}, 1e-3};
    const double distance = example_distance(from, to);
    const FollowedPath geodesic = follow_example(from, to, ExamplePath::geodesic);
    const FollowedPath straight = follow_example(from, to, ExamplePath::straight);
    EXPECT_NEAR(geodesic.length, distance, 1e-3 * distance);
    EXPECT_NEAR(geodesic.newton_steps, distance / 0.04, 1);
    EXPECT_GT(straight.length, 1.02 * distance);
    EXPECT_GT(straight.newton_steps, geodesic.newton_steps);
    EXPECT_LT(std::max(geodesic.proximity, straight.proximity), 0.01);
  }
}

TEST(ToddExample, AlongMuAloneTheDistanceIs51AndBadEndsAreRefused) {
  const ExampleParameters from{{2, 3}, {5}, 1};
  EXPECT_NEAR(example_distance(from, {{2, 3}, {5}, 0.01}), std::sqrt(3) * std::log(100), 1e-12);
  EXPECT_EQ(follow_example(from, from, ExamplePath::straight).newton_steps, 0);
  EXPECT_THROW(example_distance(from, {{2}, {3, 5}, 1}), InputError);
  EXPECT_THROW(follow_example(from, {{2, 0}, {5}, 1}, ExamplePath::geodesic), InputError);
}

TEST(ToddTarget, MovesFromAnUncentredStartTowardsTheCentre) {
  const Model model = bounded_standard_lp(3, 15, 40);
  const Traced run = solve_traced(model, "todd-target:radius=0.05");
  EXPECT_EQ(to_string(run.outcome.status), "optimal");
  EXPECT_LT(run.trace.back().proximity, run.trace.front().proximity / 2);
}

// Under (5.6), of a curve of targets over [0, 1].
double jansens_length(const std::function<Vector(double)>& curve) {
  constexpr int kPieces = 4000;
  double length = 0;
  for (int k = 0; k < kPieces; ++k) {
    Vector step = curve((k + 1.0) / kPieces);
    add_scaled(step, -1, curve(1.0 * k / kPieces));
    length += norm(step) / smallest(curve((k + 0.5) / kPieces));
  }
  return length;
}

TEST(JansenGeodesic, HasUnitSpeedAndNoDetourIsShorter) {
  constexpr double kLength = 16;
  for (unsigned seed = 0; seed < 6; ++seed) {
    Dice dice(seed);
    Vector from(1 + seed);
    for (double& entry : from) entry = std::exp(dice.real(-1.5, 1.5));
    if (seed == 5) from[1] = from[3];
    const JansenGeodesic geodesic(from);
    const auto along = [&](double t) {
      Vector v(from.size());
      geodesic.point_at(t * kLength, v);
      return v;
    };
    EXPECT_LT(relative_difference(along(0), from), 1e-6) << seed;
    EXPECT_EQ(smallest(along(1)), largest(along(1))) << seed;
    const double length = jansens_length(along);
    EXPECT_NEAR(length, kLength, 1e-3) << seed;

    for (std::size_t entry = 0; entry < from.size(); ++entry) {
      for (const double bulge : {-0.05, 0.05}) {
        const auto detour = [&](double t) {
          Vector v = along(t);
          v[entry] *= 1 + bulge * std::sin(std::numbers::pi * std::min(3 * t, 1.0));
          return v;
        };
        EXPECT_GT(jansens_length(detour), length - 1e-4) << seed << " " << entry;
      }
    }
  }
}

TEST(ToddTarget, CentresEarlyUnderJansensNorm) {
  const Model model = bounded_standard_lp(3, 15, 40);
  const Traced todd = solve_traced(model, "todd-target:step=short"),
               jansen = solve_traced(model, "todd-target:step=short:norm=jansen");
  EXPECT_LT(jansen.trace[jansen.trace.size() / 2].proximity, 1e-3);
  EXPECT_GT(todd.trace[todd.trace.size() / 2].proximity, 0.1);
  EXPECT_LT(jansen.outcome.iterations, todd.outcome.iterations);
  EXPECT_EQ(solve(model, "todd-target:norm=jansen").status, Status::optimal);
  expect_refusal<InputError>("norm=todd", [&] { solve(model, "todd-target:norm=jansen:end=weighted"); });
}

TEST(ToddTarget, AShortStepHasTheLengthThatToddStates) {
  for (const char* const spec : {"todd-target:step=short", "todd-target:step=short:formulation=direct"}) {
    const Traced run = solve_traced(bounded_standard_lp(4, 15, 40), spec);
    EXPECT_EQ(run.outcome.status, Status::optimal) << spec;
    for (std::size_t k = 1; k < run.trace.size(); ++k)
      ASSERT_NEAR(run.trace[k].path_length / std::sqrt(run.trace[k - 1].centrality), 0.04, 2e-3) << spec << k;
  }
}

TEST(ToddTarget, OffTheEmbeddingTheResidualsFallAsTheGapDoes) {
  for (const std::string variant : {"", ":norm=jansen", ":step=short"}) {
    const Traced run =
        solve_traced(bounded_standard_lp(5, 15, 40), "todd-target:formulation=direct:radius=0.1" + variant);
    EXPECT_EQ(run.outcome.status, Status::optimal) << variant;
    const IterationSummary& first = run.trace.front();
    for (const IterationSummary& row : run.trace) {
      if (row.mu < 1e-6) break;
      ASSERT_NEAR(row.primal_residual / first.primal_residual / (row.mu / first.mu), 1, 0.12) << variant;
    }
  }
}

TEST(ToddHomotopy, OnHisGeodesicFeasibilityLagsAndThePathIsShorter) {
  const Model example = generate_model("todd-example");
  const std::string spec = "todd-homotopy:step=short:lead=1e30:presolve=off:schedule=";
  const auto [outcome, trace] = solve_traced(example, spec + "geodesic");
  EXPECT_EQ(outcome.status, Status::optimal);
  for (const IterationSummary& row : trace) ASSERT_LT(row.path_length, 0.042) << row.iteration;
  EXPECT_NEAR(outcome.path_length, 0.04 * outcome.iterations, 0.2);
  const IterationSummary& middle = trace[trace.size() / 2];
  EXPECT_GT(middle.primal_residual / trace[0].primal_residual, 100 * middle.mu / trace[0].mu);
  EXPECT_LT(outcome.path_length, solve(example, spec + "linear").path_length);
  expect_refusal<InputError>("Example 5.1", [&] { solve(bounded_standard_lp(1, 3, 9), spec + "geodesic"); });
}

TEST(ToddHomotopy, EachScheduleLowersItsOwnParameterFirst) {
  const auto after_one_step = [](const std::string& schedule) {
    const auto trace =
        solve_traced(bounded_standard_lp(4, 15, 40), "todd-homotopy:radius=0.1:schedule=" + schedule).trace;
    return std::pair{trace[1].dual_residual / trace[0].dual_residual, trace[1].mu / trace[0].mu};
  };
  const auto [linear_theta, linear_mu] = after_one_step("linear");
  EXPECT_LT(linear_theta, 0.99);
  EXPECT_NEAR(linear_theta, linear_mu, 0.02);
  const auto [feasible_theta, feasible_mu] = after_one_step("feasibility-first");
  EXPECT_LT(feasible_theta, 0.99);
  EXPECT_NEAR(feasible_mu, 1, 0.02);
  const auto [optimal_theta, optimal_mu] = after_one_step("optimality-first");
  EXPECT_NEAR(optimal_theta, 1, 1e-9);
  EXPECT_LT(optimal_mu, 0.99);
}

TEST(ToddHomotopy, ShortStepsHaveTheLengthOfTheorem61) {
  const auto trace =
      solve_traced(bounded_standard_lp(5, 5, 12), "todd-homotopy:step=short", {.iteration_limit = 200}).trace;
  for (std::size_t k = 1; k < trace.size(); ++k) {
    ASSERT_NEAR(trace[k].path_length, 0.04, 0.003);
    ASSERT_LT(trace[k].proximity, 0.1);
  }
}

}  // namespace
}  // namespace ipmbench::methods
