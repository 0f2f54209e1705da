#include "ipmbench/solvers/methods/parts/postponing.hpp"

#include <gtest/gtest.h>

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

// Calls `check(work, curve)` at the first iterates of a few runs.
template <class Check>
void for_each_curve(Neighbourhood set, Check check) {
  for (unsigned seed = 0; seed < 4; ++seed) {
    Rig rig(bounded_standard_lp(seed, 8, 21), Formulation::embedding);
    Postponing method({set});
    method.begin(rig.work);
    for (int iteration = 0; iteration < 4; ++iteration) {
      check(rig.work, method.trace_curve(rig.work));
      ASSERT_EQ(method.step(rig.work).gave_up, nullptr);
    }
  }
}

TEST(Postponing, ThePolynomialStepEqualsADirectSolveAtThatMu) {
  for_each_curve({Kind::wide, 0.8}, [](Workspace& work, const Curve& curve) {
    for (const double sigma : {0.0, 0.13, 0.6, 1.0}) {
      Point predictor = work.new_direction();
      Point direct = predictor;
      Vector change = work.new_change();
      aim_at(change, sigma * work.mu(), work);
      work.solve(predictor, change);
      subtract_products(change, predictor, predictor);
      work.solve(direct, change);
      Point stepped = work.point();
      stepped.add(direct, 1);
      EXPECT_LT(relative_difference(point_on(curve, 1, sigma).primal, stepped.primal), 1e-9);
      EXPECT_LT(relative_difference(point_on(curve, 1, sigma).dual, stepped.dual), 1e-9);
    }
  });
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

TEST(Postponing, TheMapOfTheRegionHoldsTheChosenStep) {
  const Outcome outcome = solve(bounded_standard_lp(1, 15, 40), "pcx-sn", {.region_iteration = 2});
  ASSERT_TRUE(outcome.step_region);
  const std::string& full_steps = outcome.step_region->cells.back();
  EXPECT_EQ(full_steps.find('1'), static_cast<std::size_t>(outcome.step_region->sigma * full_steps.size()));
}

}  // namespace
}  // namespace ipmbench::methods
