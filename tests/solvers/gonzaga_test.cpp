#include <gtest/gtest.h>

#include <cmath>
#include <numbers>
#include <utility>

#include "ipmbench/solvers/methods/parts/plane_search.hpp"
#include "ipmbench/support/input_error.hpp"
#include "random_lp.hpp"
#include "rig.hpp"

namespace ipmbench::methods {
namespace {

constexpr int kColumns = 9;

// v less its parts along orthonormal vectors.
Vector without(Vector v, const std::vector<Vector>& basis) {
  for (const Vector& unit : basis) add_scaled(v, -dot(v, unit), unit);
  return v;
}

Vector normalized(Vector v) {
  assign_scaled(v, 1 / norm(v), v);
  return v;
}

// A problem scaled so that the iterate is e, with its projections by Gram and Schmidt.
struct Scaled {
  explicit Scaled(unsigned seed, const Vector& x = Vector(kColumns, 1.0))
      : model(bounded_standard_lp(seed, 3, kColumns)), optimum(solve(model).objective) {
    for (int j = 0; j < kColumns; ++j) {
      c.push_back(model.cost[j] * x[j]);
      for (int p = model.matrix.start[j]; p < model.matrix.start[j + 1]; ++p) model.matrix.value[p] *= x[j];
    }
    const SparseMatrix by_rows = transpose(model.matrix);
    for (int i = 0; i < model.rows(); ++i) {
      const auto first = by_rows.value.begin() + by_rows.start[i];
      rows.push_back(normalized(without(Vector(first, first + kColumns), rows)));
    }
    c_p = without(c, rows);
    e_p = without(e, rows);
    // (4)
    a = e;
    add_scaled(a, -1, e_p);
    assign_scaled(a, 1 / dot(a, a), a);
  }

  std::vector<Vector> rows;  ///< Orthonormal.

  Plane plane() const { return {c_p, e_p}; }
  Vector direction(PlaneStep step) const {
    Vector h(kColumns);
    add_scaled(h, -step.alpha, c_p);
    add_scaled(h, step.beta, e_p);
    return h;
  }
  // Definition 2.4, as a unit vector.
  Vector conical_projection(Vector h) const {
    add_scaled(h, -dot(a, h), e);
    return normalized(h);
  }
  double log_barrier(PlaneStep step) const {
    double total = 0;
    for (const double entry : direction(step)) total -= std::log(1 + entry);
    return total;
  }

  Model model;
  Vector c, e = Vector(kColumns, 1.0), c_p, e_p, a;
  double optimum;
};

// The h = cos(angle) u + sin(angle) w that minimizes f, by a scan that closes in.
template <class Function>
Vector best_on_circle(const Vector& u, const Vector& w, double radius, Function f) {
  const auto at = [&](double angle) {
    Vector h(kColumns);
    add_scaled(h, radius * std::cos(angle), u);
    add_scaled(h, radius * std::sin(angle), w);
    return h;
  };
  double best = 0;
  for (double spacing = std::numbers::pi / 50; spacing > 1e-8; spacing /= 25) {
    const double middle = best;
    for (int k = -50; k <= 50; ++k) {
      if (f(at(middle + k * spacing)) < f(at(best))) best = middle + k * spacing;
    }
  }
  return at(best);
}

TEST(Gonzaga, Lemma32AllTrustRegionsGiveKarmarkarsDirection) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    const Scaled lp(seed);
    const double v = lp.optimum - 1;
    const Vector karmarkar = normalized(lp.direction(karmarkar_direction(lp.plane(), sum(lp.c) - v)));
    // (ii), with (5)
    Vector c_bar = lp.c_p;
    add_scaled(c_bar, dot(lp.c, lp.a) / dot(lp.a, lp.a) - v, lp.a);
    Vector descent = c_bar;
    assign_scaled(descent, -1, descent);
    EXPECT_LT(relative_difference(lp.conical_projection(descent), karmarkar), 1e-10);

    // (iii), with (13). The model's gradient and its one other eigenvector lie in the span of c_bar and e.
    const double gap = sum(c_bar);
    const auto quadratic = [&](const Vector& h) {
      return kColumns / gap * dot(c_bar, h) - sum(h) +
             (dot(h, h) - kColumns * std::pow(dot(c_bar, h) / gap, 2)) / 2;
    };
    const Vector u = normalized(lp.e);
    for (const double radius : {0.05, 0.5}) {
      const Vector h = best_on_circle(u, normalized(without(c_bar, {u})), radius, quadratic);
      EXPECT_LT(relative_difference(lp.conical_projection(h), karmarkar), 1e-6);
    }
  }
}

TEST(Gonzaga, Lemma34MinimizesTheConicFunctionInTheBall) {
  for (unsigned seed = 0; seed < 5; ++seed) {
    const Scaled lp(seed);
    const auto conic = [&](const Vector& h) { return (sum(lp.c) + dot(lp.c, h)) / (1 + dot(lp.a, h)); };
    // (29)
    const Vector h = best_on_circle(normalized(lp.a), normalized(lp.c_p), 1, conic);
    EXPECT_LT(
        relative_difference(lp.conical_projection(h), normalized(lp.direction(conic_direction(lp.plane())))),
        1e-6);
  }
}

// The minimizer of a criterion over the whole feasible set, by searches in the planes of rescaled problems.
// `criterion_at(plane, cost)` is the criterion as seen from a point of that cost.
template <class CriterionAt>
Vector minimizer_from_e(unsigned seed, CriterionAt criterion_at) {
  Vector x(kColumns, 1.0);
  for (int round = 0; round < 20; ++round) {
    const Scaled lp(seed, x);
    const Vector h = lp.direction(search_plane(lp.plane(), criterion_at(lp.plane(), sum(lp.c))));
    for (int j = 0; j < kColumns; ++j) x[j] *= 1 + h[j];
  }
  return x;
}

TEST(Gonzaga, Lemma41TheBarrierThePotentialAndTheCentresHaveOnePath) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    const Scaled lp(seed);
    Vector last = lp.e;
    // A share of at least one keeps e inside c'x < K.
    for (const double share : {2.0, 1.0}) {
      const double epsilon = share * (sum(lp.c) - lp.optimum) / kColumns;
      const Vector x =
          minimizer_from_e(seed, [&](const Plane&, double) { return Criterion::barrier(epsilon); });
      // (41)
      const double v = dot(lp.c, x) - kColumns * epsilon;
      const double k = dot(lp.c, x) + kColumns * epsilon;
      const auto potential = [&](const Plane& plane, double cost) {
        return Criterion::potential(plane, cost - v);
      };
      const auto centres = [&](const Plane& plane, double cost) {
        return Criterion::centres(plane, k - cost);
      };
      EXPECT_LT(relative_difference(minimizer_from_e(seed, potential), x), 5e-3) << seed;
      // With n epsilon as the unit of the cost, J is K.
      const auto inverse = [&](const Plane&, double cost) {
        return Criterion::inverse(k - cost, std::pow((k - cost) / kColumns, 2) / epsilon);
      };
      EXPECT_LT(relative_difference(minimizer_from_e(seed, inverse), x), 5e-3) << seed;
      EXPECT_LT(relative_difference(minimizer_from_e(seed, centres), x), 5e-3) << seed;
      EXPECT_GT(relative_difference(std::exchange(last, x), x), 5e-2) << seed;
    }
  }
}

TEST(Gonzaga, RenegarsDirectionSolvesNewtonsEquationsFor40) {
  const Scaled lp(3);
  const double room = 0.7;
  const Vector h = lp.direction(centres_direction(lp.plane(), room, kColumns));
  Vector left = h;
  add_scaled(left, kColumns * dot(lp.c, h) / (room * room) + kColumns / room, lp.c_p);
  EXPECT_LT(relative_difference(left, lp.e_p), 1e-10);
}

TEST(Gonzaga, Direction23IsTheConicalProjectionOfTheSteepestDescent) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Scaled lp(seed);
    const double v = lp.optimum - 0.5;
    Vector x = lp.direction(PlaneStep{1, 0.3} * (0.6 * lp.plane().reach({1, 0.3}))), inverse;
    add_scaled(x, 1, lp.e);
    for (const double entry : x) inverse.push_back(1 / entry);
    // Minus the gradient (13), projected on Q by (5), and then by Definition 2.4.
    Vector descent = inverse;
    add_scaled(descent, -kColumns / (dot(lp.c, x) - v), lp.c);
    add_scaled(descent, kColumns / (dot(lp.c, x) - v) * v, lp.a);
    Vector expected = without(descent, lp.rows);
    add_scaled(expected, dot(descent, lp.a) / dot(lp.a, lp.a), lp.a);
    add_scaled(expected, -dot(lp.a, expected), x);

    const DescentWeights weights = unscaled_descent(lp.plane(), sum(lp.c) - v, x);
    Vector h = lp.direction({1, 0});
    add_scaled(h, weights.of_inverse, without(inverse, lp.rows));
    add_scaled(h, weights.of_x, without(x, lp.rows));
    EXPECT_LT(relative_difference(normalized(h), normalized(expected)), 1e-9) << seed;
  }
}

TEST(Gonzaga, AReusedProjectionCostsOneSolveAndSavesFactorizations) {
  const Model model = bounded_standard_lp(2, 15, 40);
  const Outcome plain = solve(model, "karmarkar"), reusing = solve(model, "karmarkar:reuse=8");
  const int reuses = reusing.events.at("reused_projections");
  EXPECT_GT(reuses, 4 * reusing.iterations);
  EXPECT_EQ(reusing.work.factorizations - reusing.work.start_factorizations, reusing.iterations);
  EXPECT_GE(reusing.work.solves - reusing.work.start_solves, 4 * reusing.iterations + reuses);
  EXPECT_LT(reusing.iterations, plain.iterations);
}

TEST(Gonzaga, TheAdaptiveReductionIsNeverDeeperThanR) {
  const Model model = bounded_standard_lp(1, 30, 120);
  const auto iterations = [&](const char* spec) { return solve(model, spec).iterations; };
  EXPECT_GT(iterations("gonzaga:adaptive=true:r=0.5"), iterations("gonzaga:r=0.5"));
  // Near the path it is r, and it is never gentler than 0.9.
  EXPECT_LT(iterations("gonzaga:adaptive=true:r=0.5"), iterations("gonzaga:r=0.6"));
  EXPECT_EQ(iterations("gonzaga:adaptive=true:r=0.9"), iterations("gonzaga:r=0.9"));
  expect_refusal<InputError>("no reduction", [&] { iterations("gonzaga:adaptive=true:criterion=cost"); });
}

TEST(Gonzaga, Lemma51ThePotentialAndTheBarrierShareTheirMinimizer) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Scaled lp(seed);
    const Plane plane = lp.plane();
    const double gap = sum(lp.c) - lp.optimum + 0.5;
    const PlaneStep by_potential = search_plane(plane, Criterion::potential(plane, gap));
    // (43)
    const PlaneStep by_barrier =
        search_plane(plane, Criterion::barrier((gap + plane.cost_change(by_potential)) / kColumns));
    EXPECT_LT(relative_difference(lp.direction(by_potential), lp.direction(by_barrier)), 2e-3) << seed;
  }
}

TEST(Gonzaga, Bound33IsValid) {
  int bounds = 0;
  for (unsigned seed = 0; seed < 40; ++seed) {
    const Scaled lp(seed);
    const std::optional<double> beta = lp.plane().least_feasible_beta(0);
    if (!beta) continue;
    ++bounds;
    EXPECT_LE(sum(lp.c) - lp.plane().gap_at(*beta), lp.optimum + 1e-7) << seed;
    // It is the best of its kind: a slack is zero.
    Vector slacks = lp.direction({-1, -*beta});
    add_scaled(slacks, *beta, lp.e);
    EXPECT_NEAR(smallest(slacks), 0, 1e-9);
  }
  EXPECT_GT(bounds, 20);
}

TEST(Gonzaga, NoLineBeatsTheBidirectionalSearch) {
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Scaled lp(seed);
    const Plane plane = lp.plane();
    const auto barrier = [&](PlaneStep step) { return plane.cost_change(step) / 0.2 + lp.log_barrier(step); };
    const double least_barrier = barrier(search_plane(plane, Criterion::barrier(0.2)));
    const double least_cost = plane.cost_change(cheapest_in_plane(plane));
    for (double beta = -20; beta <= 20; beta += 0.5) {
      EXPECT_LE(least_barrier, barrier(search_line(plane, Criterion::barrier(0.2), {1, beta})) + 1e-5);
      EXPECT_LE(least_cost * 1.001, plane.cost_change({1, beta}) * plane.reach({1, beta}));
    }
  }
}

TEST(Gonzaga, TheIteratesBecomeAndStayFeasible) {
  for (const char* spec :
       {"affine-scaling", "karmarkar", "conic", "primal-barrier", "renegar", "gonzaga", "karmarkar:reuse=5",
        "karmarkar:reuse=5:monotone=true", "renegar:function=inverse", "gonzaga:adaptive=true"}) {
    const Traced run = solve_traced(bounded_standard_lp(1, 15, 40), spec);
    EXPECT_LT(run.trace.back().primal_residual, 1e-9) << spec;
    EXPECT_NEAR(run.outcome.objective, solve(bounded_standard_lp(1, 15, 40)).objective, 1e-5) << spec;
  }
}

}  // namespace
}  // namespace ipmbench::methods
