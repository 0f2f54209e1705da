#include "ipmbench/solvers/core/curve.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

#include "random_lp.hpp"
#include "rig.hpp"

namespace ipmbench::methods {
namespace {

using Kind = Neighbourhood::Kind;

// The definitions of section 4, entry by entry.
bool lies_in(Neighbourhood set, const Point& point, double centre) {
  double n2 = 0;
  double jansen = 0;
  double lowest = kInfinity;
  double highest = 0;
  for (int i = 0; i < point.pairs; ++i) {
    if (point.x()[i] <= 0 || point.z()[i] <= 0) return false;
    const double v = point.x()[i] * point.z()[i] / centre;
    n2 += (v - 1) * (v - 1);
    jansen += (v - 1) * (v - 1) / v;
    lowest = std::min(lowest, v);
    highest = std::max(highest, v);
  }
  if (set.kind == Kind::n2) return std::sqrt(n2) <= set.radius;
  if (set.kind == Kind::jansen) return std::sqrt(jansen) <= set.radius;
  return lowest >= 1 - set.radius && (set.kind == Kind::wide || highest <= 1 + set.radius);
}

Point point_on(const Curve& curve, double alpha, double sigma) {
  Point direction = curve.point;
  curve.evaluate(direction, sigma);
  Point next = curve.point;
  next.add(direction, alpha);
  return next;
}

// The step of (7) for one sigma, without the parameterization.
Point solved_at(Workspace& work, double sigma) {
  Point predictor = work.new_direction();
  Point direct = predictor;
  Vector change = work.new_change();
  for (int i = 0; i < work.pairs(); ++i) change[i] = sigma * work.mu() - work.products()[i];
  work.solve(predictor, change, 1 - sigma);
  subtract_products(change, predictor, predictor);
  work.solve(direct, change, 1 - sigma);
  return direct;
}

// The curve (10), interpolated from three such steps.
struct Interpolated {
  explicit Interpolated(Workspace& work) : point(work.point()), mu(work.mu()) {
    work.factorize();
    const Point half = solved_at(work, 0.5);
    term = {solved_at(work, 0), solved_at(work, 1), half};
    term[2].assign(half, -4);
    term[2].add(term[0], 2);
    term[2].add(term[1], 2);
    term[1].add(term[0], -1);
    term[1].add(term[2], -1);
  }
  Curve curve(bool on_target = false) const {
    return {point, {&term[0], &term[1], &term[2]}, mu, 0, on_target};
  }

  Point point;
  double mu;
  std::array<Point, 3> term;
};

// Calls `check(work, curve)` at the first iterates of a few runs.
template <class Check>
void for_each_curve(Neighbourhood set, Check check) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    Rig rig(bounded_standard_lp(seed, 8, 21), Formulation::embedding);
    for (int iteration = 0; iteration < 4; ++iteration) {
      const Interpolated steps(rig.work);
      check(rig.work, steps.curve());
      rig.work.jump(point_on(steps.curve(), 1, set.smallest_sigma(steps.curve(), 1).value()));
    }
  }
}

TEST(Postponing, ThePolynomialStepEqualsADirectSolveAtThatMu) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    Rig rig(bounded_standard_lp(seed, 8, 21), Formulation::embedding);
    const auto method = rig.begin("pcx-sn");
    for (int iteration = 0; iteration < 4; ++iteration) {
      const Interpolated steps(rig.work);
      const StepReport report = method->step(rig.work);
      EXPECT_NEAR(report.sigma, (Neighbourhood{Kind::wide, 0.8}.smallest_sigma(steps.curve(), 1).value()),
                  1e-6);
      const Point expected = point_on(steps.curve(), 1, report.sigma);
      EXPECT_LT(relative_difference(rig.work.point().primal, expected.primal), 1e-8);
      EXPECT_LT(relative_difference(rig.work.point().dual, expected.dual), 1e-8);
    }
  }
}

TEST(Postponing, TheGapFollowsTheorem2) {
  for_each_curve({Kind::n2, 0.25}, [](const Workspace& work, const Curve& curve) {
    const double gap = dot(work.point().x(), work.point().z());
    for (const double alpha : {0.3, 1.0}) {
      for (const double sigma : {0.05, 0.7}) {
        const Point next = point_on(curve, alpha, sigma);
        EXPECT_NEAR(dot(next.x(), next.z()), alpha * work.pairs() * sigma * work.mu() + (1 - alpha) * gap,
                    1e-9 * gap);
      }
    }
  });
}

TEST(Postponing, TheChosenMuIsTheSmallestByBruteForce) {
  constexpr int kGrid = 500;
  for (const Neighbourhood set :
       {Neighbourhood{Kind::n2, 0.25}, {Kind::wide, 0.8}, {Kind::inf, 0.5}, {Kind::jansen, 0.5}}) {
    for_each_curve(set, [&](const Workspace& /*work*/, const Curve& curve) {
      for (const double alpha : {1.0, 0.8}) {
        const double chosen = set.smallest_sigma(curve, alpha).value_or(1);
        for (double sigma = 1.0 / kGrid; sigma < chosen * (1 - 1e-3); sigma += 1.0 / kGrid) {
          ASSERT_FALSE(lies_in(set, point_on(curve, alpha, sigma), curve.centre(alpha, sigma)))
              << sigma << " < " << chosen;
        }
        EXPECT_TRUE(lies_in({set.kind, set.radius + 1e-6}, point_on(curve, alpha, chosen),
                            curve.centre(alpha, chosen)));
      }
    });
  }
}

TEST(Postponing, EveryIterateLiesInItsNeighbourhood) {
  const std::vector<std::pair<const char*, Neighbourhood>> methods = {
      {"pcx-n2a", {Kind::n2, 0.25}},
      {"pcx-n2b", {Kind::n2, 0.25}},
      {"pcx-n2a:radius=0.75", {Kind::n2, 0.75}},
      {"pcx-n2a:degree=1", {Kind::n2, 0.25}},
      {"pcx-n2a:neighbourhood=jansen", {Kind::jansen, 0.25}},
      {"pcx-n2a:neighbourhood=inf", {Kind::inf, 0.25}},
      {"pcx-sn", {Kind::wide, 0.8}},
      {"postponed-linear", {Kind::wide, 0.8}}};
  for (const auto& [spec, set] : methods) {
    for (unsigned seed = 0; seed < 4; ++seed) {
      Rig rig(bounded_standard_lp(seed, 15, 40), Formulation::embedding);
      const auto method = rig.begin(spec);
      while (rig.work.mu() > 1e-6) {
        ASSERT_EQ(method->step(rig.work).gave_up, nullptr) << spec;
        ASSERT_TRUE(lies_in({set.kind, set.radius + 1e-4}, rig.work.point(), rig.work.mu())) << spec;
      }
    }
  }
}

TEST(Postponing, ThePrintedConstraintIsCentredOnTheTargetAlsoForAPartialStep) {
  Rig rig(bounded_standard_lp(1, 8, 21), Formulation::embedding);
  const Interpolated steps(rig.work);
  const Neighbourhood set{Kind::n2, 0.25};
  const double sigma = set.smallest_sigma(steps.curve(true), 0.8).value();
  const Point next = point_on(steps.curve(), 0.8, sigma);
  EXPECT_TRUE(lies_in({Kind::n2, 0.2501}, next, sigma * steps.mu));
  EXPECT_FALSE(lies_in({Kind::n2, 0.2499}, next, sigma * steps.mu));
  EXPECT_GT(sigma, set.smallest_sigma(steps.curve(false), 0.8).value() + 0.01);
}

TEST(Postponing, SearchingAlphaIsSection6AndNeverLeavesALargerGapThanTheFullStep) {
  int partial_steps = 0;
  for (unsigned seed = 0; seed < 6; ++seed) {
    const Model model = bounded_standard_lp(seed, 15, 40);
    const Traced search = solve_traced(model, "pcx-sn:alpha=search");
    EXPECT_LE(search.trace[1].mu, solve_traced(model, "pcx-sn").trace[1].mu * (1 + 1e-12));
    for (std::size_t k = 1; k < search.trace.size(); ++k) {
      const IterationSummary& row = search.trace[k];
      EXPECT_GE(row.centrality * row.mu, 0.1999 * row.sigma * search.trace[k - 1].mu) << seed;
      partial_steps += row.primal_step < 1 ? 1 : 0;
    }
  }
  EXPECT_GT(partial_steps, 0);
}

TEST(Postponing, ThePotentialFallsAndItsBestStepIsOftenPartial) {
  int partial = 0;
  for (unsigned seed = 0; seed < 4; ++seed) {
    Rig rig(bounded_standard_lp(seed, 15, 40), Formulation::direct);
    const auto method = rig.begin("postponed-potential:power=1");
    const double first_mu = rig.work.mu();
    const double first_residual = rig.work.iterate().dual_residual_norm;
    const auto potential = [&] {
      const double gap = sum(rig.work.products());
      const double residual = 40 * first_mu * rig.work.iterate().dual_residual_norm / first_residual;
      double value = 40 * std::log(gap + residual) + 40 * std::log(gap);
      for (const double product : rig.work.products()) value -= std::log(product);
      return value;
    };
    int counted = 0;
    while (rig.work.mu() > 1e-6) {
      const double before = potential();
      const StepReport report = method->step(rig.work);
      ASSERT_LT(potential(), before - 1);
      counted += report.steps.primal < 1 ? 1 : 0;
    }
    auto outcome = rig.ledger.close();
    EXPECT_EQ(outcome.events["partial_steps"], counted);
    partial += counted;
  }
  EXPECT_GT(partial, 3);
}

TEST(Postponing, AStepAtTheFloorOfSigmaIsCounted) {
  const Traced run = solve_traced(bounded_standard_lp(1, 15, 40), "pcx-sn", {.tolerance = 1e-12});
  const auto at_floor = std::ranges::count(run.trace, kLeastSigma, &IterationSummary::sigma);
  ASSERT_GT(at_floor, 0);
  EXPECT_EQ(run.outcome.safeguards.at("sigma_at_floor"), at_floor);
}

TEST(Postponing, TheMapOfTheRegionHoldsTheChosenStep) {
  const Outcome outcome = solve(bounded_standard_lp(1, 15, 40), "pcx-sn", {.region_iteration = 2});
  ASSERT_TRUE(outcome.step_region);
  const std::string& full_steps = outcome.step_region->cells.back();
  EXPECT_EQ(full_steps.find('1'), static_cast<std::size_t>(outcome.step_region->sigma * full_steps.size()));
}

}  // namespace
}  // namespace ipmbench::methods
