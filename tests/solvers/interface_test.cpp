#include <gmock/gmock.h>

#include <cmath>
#include <functional>
#include <stdexcept>
#include <string>

#include "ipmbench/solvers/core/matrix_view.hpp"
#include "ipmbench/solvers/core/polynomial.hpp"
#include "ipmbench/support/input_error.hpp"
#include "random_lp.hpp"
#include "rig.hpp"

namespace ipmbench {
namespace {

// A workspace with one Newton direction from its start.
struct Interface : testing::Test {
  Interface() {
    work.factorize();
    change = -view(work.products());
    work.solve(direction, change, 1);
  }

  Rig rig{random_lp(3).model, Formulation::direct};
  Workspace& work = rig.work;
  Direction direction = work.new_direction();
  PairArray change = work.new_change();
};

static_assert(!std::is_assignable_v<decltype(Workspace::tolerance), double>, "a method must not loosen it");

TEST_F(Interface, AnOldFactorizationIsRefused) {
  const auto expect_stale = [&] {
    expect_refusal("solve needs a factorization", [&] { work.solve(direction, change); });
    work.factorize();
    work.solve(direction, change, 1);
  };
  work.move(direction, 0.01);
  expect_stale();
  work.jump(Point(work.point()));
  expect_stale();
  Rig fresh(random_lp(3).model, Formulation::direct);
  expect_refusal("solve needs a factorization", [&] { fresh.work.solve(direction, change); });
}

TEST_F(Interface, StepLengthsNeedNoFactorization) {
  for (int k = 0; k < 3; ++k) {
    work.move(direction, damped_steps(work, direction, 0.3));
    const StepLengths without = steps_to_boundary(work, direction);
    work.factorize();
    EXPECT_DOUBLE_EQ(without.primal, steps_to_boundary(work, direction).primal);
    EXPECT_DOUBLE_EQ(without.dual, steps_to_boundary(work, direction).dual);
  }
}

TEST_F(Interface, APointOfTheWrongSizeIsRefusedEverywhereAndChangesNothing) {
  const Vector before = work.point().primal;
  for (auto [bad, cause] : {std::pair{Point(), "has no size"}, {Point(0, 1, 1), "differ in size"}}) {
    Point& point = bad;
    const std::function<void()> uses[] = {[&] { work.solve(point, change); },
                                          [&] { work.move(point, 1); },
                                          [&] { work.jump(point); },
                                          [&] { point.assign(direction, 1); },
                                          [&] { direction.add(point, 1); },
                                          [&] { subtract_products(change, direction, point); },
                                          [&] {
                                            mu_after(work, point, {1, 1});
                                          },
                                          [&] { longest_step_in_n2(work, point, 0.5); }};
    for (const auto& use : uses) expect_refusal(cause, use);
    work.factorize();
    expect_refusal(cause, [&] { steps_to_boundary(work, point); });
  }
  EXPECT_EQ(work.point().primal, before);
}

TEST_F(Interface, BadRequestsAreRefused) {
  Vector wrong(work.pairs() + 1);
  Direction other = direction;
  expect_refusal("one entry for each pair", [&] { work.solve(direction, wrong); });
  expect_refusal("share one direction", [&] { work.solve({{direction, change}, {direction, change}}); });
  expect_refusal("overwrites", [&] { work.solve({{direction, change}, {other, direction.x()}}); });
  expect_refusal("error share", [&] { work.factorize(-1); });
  expect_refusal("nine coefficients", [&] { Polynomial{wrong}; });
}

TEST_F(Interface, AFormulaOfMixedSizesIsRefused) {
  PairArray unsized;
  ASSERT_NE(direction.x().size(), direction.y().size());
  expect_refusal("differ in size", [&] { unsized = -direction.x(); });
  expect_refusal("differ in size", [&] { change = direction.y(); });
  expect_refusal("differ in size", [&] { sums_of(direction.x(), direction.y()); });
}

TEST_F(Interface, CountersKeepTheirOwnNames) {
  std::string name;
  for (int k = 0; k < 200; ++k) {
    work.count_event(name = "an event with a long name, number " + std::to_string(k % 100));
    work.count_safeguard(name = "a safeguard with a long name");
  }
  name.assign(name.size(), '?');
  auto outcome = rig.ledger.close();
  EXPECT_EQ(outcome.events.size(), 100);
  EXPECT_EQ(outcome.events["an event with a long name, number 99"], 2);
  EXPECT_EQ(outcome.safeguards["a safeguard with a long name"], 200);
}

TEST_F(Interface, TheViewsShowTheProblemAndFollowTheIterate) {
  const IterateViews now(work);
  const double before = now.row_residual.matrix().norm();
  const double alpha = damped_steps(work, direction, 0.5).primal;
  const Eigen::ArrayXd newton = now.z * direction.x() + now.x * direction.z();
  EXPECT_TRUE(newton.isApprox(change, 1e-12));
  work.move(direction, {alpha, 0});
  const Eigen::VectorXd residual = now.b.matrix() - matrix_view(work) * now.columns.matrix();
  EXPECT_TRUE(residual.isApprox(now.row_residual.matrix(), 1e-10));
  EXPECT_NEAR(residual.norm(), (1 - alpha) * before, 1e-2 * before);
  const auto [cost, size] = sums_of(now.c * now.columns, now.c.square());
  EXPECT_NEAR(cost, work.iterate().primal_objective, 1e-9 * std::abs(cost));
  EXPECT_NEAR(size, std::pow(work.iterate().c_norm, 2), 1e-9 * size);
  EXPECT_EQ(least_of(now.xz, kInfinity), smallest(work.products()));
  EXPECT_EQ(least_of(PairArray(), 7), 7);
}

TEST_F(Interface, ACopyOfAnArrayHasItsOwnValues) {
  const double first = change[0];
  PairArray copy = change;
  PairArray assigned;
  assigned = change;
  copy += 1.0;
  assigned = 0.0;
  EXPECT_EQ(change[0], first);
  EXPECT_EQ(copy[0], first + 1);
  EXPECT_EQ(ConstSpan(assigned).size(), work.pairs());
}

TEST(MethodParameters, ReadingOneThatIsNotThereNamesIt) {
  const Parameters given({choice_parameter("rule", {"long", "short"}, "")});
  expect_refusal("'eta'", [&] { given.real("eta"); });
  expect_refusal("'rule' as a number", [&] { given.real("rule"); });
}

TEST(MethodFormulation, OnlyADeclaredMethodMoves) {
  const Settings direct{.formulation = FormulationChoice::direct};
  const Settings embedding{.formulation = FormulationChoice::embedding};
  EXPECT_EQ(formulation_of({}, direct), Formulation::direct);
  EXPECT_EQ(formulation_of({Formulation::primal}, direct), Formulation::primal);
  EXPECT_EQ(formulation_of(MethodSetup{}.movable(), embedding), Formulation::embedding);
  expect_refusal<InputError>("movable", [&] { formulation_of({}, embedding); });
  expect_refusal<InputError>("a reason",
                             [&] { formulation_of(MethodSetup{}.pinned("a reason"), embedding); });
  expect_refusal<InputError>("primal",
                             [&] { formulation_of(MethodSetup{Formulation::primal}.movable(), embedding); });

  Rig rig(bounded_standard_lp(1, 4, 9), Formulation::embedding);
  rig.settings = embedding;
  expect_refusal("must be equal", [&] { rig.work.move(rig.work.new_direction(), {1, 0.5}); });
}

TEST(MethodFormulation, EveryMovableMethodConvergesOnBoth) {
  int movable = 0;
  for (const MethodInfo& info : registered_methods()) {
    const MethodSetup setup = info.create(Parameters(info.parameters))->setup();
    if (setup.pinned_because != nullptr) continue;
    ++movable;
    for (const Formulation formulation : {Formulation::direct, Formulation::embedding}) {
      Rig rig(bounded_standard_lp(2, 15, 40), formulation, setup.start);
      if (formulation == Formulation::embedding) rig.settings.formulation = FormulationChoice::embedding;
      const auto method = rig.begin(info.name);
      for (int k = 0; k < 60 && rig.work.mu() > 1e-9; ++k) method->step(rig.work);
      const Iterate& end = rig.work.iterate();
      EXPECT_NEAR(end.primal_objective / end.tau, solve(bounded_standard_lp(2, 15, 40)).objective, 1e-5)
          << info.name;
    }
  }
  EXPECT_GE(movable, 12);
}

TEST(MethodBlocking, TurningItOffKeepsTheDirectionsAndTheirCount) {
  Rig blocked(bounded_standard_lp(4, 15, 40), Formulation::embedding);
  Rig single(bounded_standard_lp(4, 15, 40), Formulation::embedding);
  single.settings.blocking = false;
  blocked.begin("pcx-sn")->step(blocked.work);
  single.begin("pcx-sn")->step(single.work);
  EXPECT_LT(relative_difference(single.work.point().primal, blocked.work.point().primal), 1e-9);
  EXPECT_EQ(single.ledger.work.solves, blocked.ledger.work.solves);
}

}  // namespace
}  // namespace ipmbench
