// A method's own diagonal, regularization and right-hand sides, and solves with an older factor.
#include <gmock/gmock.h>

#include <cmath>

#include "ipmbench/solvers/core/matrix_view.hpp"
#include "random_lp.hpp"
#include "rig.hpp"

namespace ipmbench {
namespace {

Vector random_numbers(Dice& dice, std::size_t count, double low, double high) {
  Vector numbers(count);
  for (double& number : numbers) number = dice.real(low, high);
  return numbers;
}

struct RandomSides {
  RandomSides(Dice& dice, const Workspace& work)
      : change(random_numbers(dice, work.pairs(), -1, 1)),
        rows(random_numbers(dice, work.iterate().form.rows(), -1, 1)),
        columns(random_numbers(dice, work.iterate().form.columns(), -1, 1)),
        uppers(random_numbers(dice, work.iterate().form.bounded_count(), -1, 1)) {}

  ExtraSides extra() const { return {rows, columns, uppers}; }

  Vector change, rows, columns, uppers;
  double share = 0.7;
};

// The largest error in the equations of request.hpp, written out without the solver's reductions.
double equations_error(const Workspace& work, const Point& factored, const SystemTerms& terms,
                       const RandomSides& sides, const Point& direction) {
  const Iterate& iterate = work.iterate();
  const StandardForm& form = iterate.form;
  const int free = form.free_count, bounded = form.bounded_count();
  const Eigen::ArrayXd dv = view(ConstSpan(direction.primal).first(form.columns())), dy = view(direction.y()),
                       dx = view(direction.x()), dz = view(direction.z()), x = view(factored.x());
  const auto side = [&](const Vector& residual, const Vector& extra) -> Eigen::ArrayXd {
    return sides.share * view(ConstSpan(residual)) + view(ConstSpan(extra));
  };

  const Eigen::ArrayXd rows = (matrix_view(work) * dv.matrix()).array() + terms.dual_regularization * dy -
                              side(iterate.row_residual, sides.rows);
  Eigen::ArrayXd columns = (matrix_view(work).transpose() * dy.matrix()).array() -
                           terms.primal_regularization * dv - side(iterate.dual_residual, sides.columns);
  columns.tail(form.columns() - free) += dz.head(form.columns() - free);
  columns.tail(bounded) -= dz.tail(bounded);
  const Eigen::ArrayXd uppers =
      dv.tail(bounded) + dx.tail(bounded) - side(iterate.upper_residual, sides.uppers);
  const Eigen::ArrayXd diagonal =
      terms.diagonal.empty() ? Eigen::ArrayXd(view(factored.z()) / x) : Eigen::ArrayXd(view(terms.diagonal));
  const Eigen::ArrayXd products = x * (diagonal * dx + dz) - view(ConstSpan(sides.change));
  return rows.matrix().norm() + columns.matrix().norm() + uppers.matrix().norm() + products.matrix().norm();
}

constexpr double kTightShare = 1e-12, kEquationsHold = 1e-7;

TEST(NewtonTerms, TheStatedEquationsHoldOnEveryBackendAndSystem) {
  int free = 0, bounded = 0;
  for (const Settings& settings :
       {Settings{.system = LinearSystem::normal}, Settings{.system = LinearSystem::augmented},
        Settings{.backend = "eigen"}, Settings{.system = LinearSystem::augmented, .backend = "eigen"},
        Settings{.backend = "cg"}}) {
    for (unsigned seed = 0; seed < 16; ++seed) {
      Rig rig(random_lp(seed, {.columns = 30, .density = 0.4}).model, Formulation::direct, Start::mehrotra,
              settings);
      Dice dice(seed);
      const Vector diagonal = random_numbers(dice, rig.work.pairs(), 0.1, 10);
      const SystemTerms terms{(seed & 1U) != 0 ? ConstSpan(diagonal) : ConstSpan(),
                              (seed & 2U) != 0 ? 0.3 : 0, (seed & 4U) != 0 ? 0.2 : 0};
      const RandomSides sides(dice, rig.work);
      Point direction = rig.work.new_direction();
      rig.work.factorize(terms, kTightShare);
      rig.work.solve(direction, sides.change, sides.share, sides.extra());
      EXPECT_LT(equations_error(rig.work, rig.work.point(), terms, sides, direction), kEquationsHold)
          << settings.backend << " " << to_string(settings.system) << " " << seed;
      free += rig.form.free_count;
      bounded += rig.form.bounded_count();
    }
  }
  EXPECT_GT(std::min(free, bounded), 0);
}

TEST(NewtonTerms, DualRegularizationSolvesDependentRowsWithAnySide) {
  Rig rig(random_lp(2, {.dependent_rows = 4}).model, Formulation::direct);
  Dice dice(1);
  const SystemTerms terms{.dual_regularization = 1e-2};
  const RandomSides sides(dice, rig.work);
  Point direction = rig.work.new_direction();
  rig.work.factorize(terms, kTightShare);
  rig.work.solve(direction, sides.change, sides.share, sides.extra());
  EXPECT_LT(equations_error(rig.work, rig.work.point(), terms, sides, direction), kEquationsHold);
}

TEST(NewtonTerms, EachRequestOfABlockHasItsOwnExtraSides) {
  Rig rig(random_lp(5, {.columns = 30}).model, Formulation::direct);
  Dice dice(2);
  const SystemTerms terms{{}, 0.1, 0.1};
  std::vector<RandomSides> sides;
  std::vector<Point> directions(5, rig.work.new_direction());
  std::vector<Request> requests;
  sides.reserve(directions.size());
  for (Point& direction : directions) {
    const RandomSides& own = sides.emplace_back(dice, rig.work);
    requests.emplace_back(direction, own.change, own.share, own.extra());
  }
  rig.work.factorize(terms, kTightShare);
  rig.work.solve(requests);
  for (std::size_t k = 0; k < sides.size(); ++k)
    EXPECT_LT(equations_error(rig.work, rig.work.point(), terms, sides[k], directions[k]), kEquationsHold)
        << k;
}

TEST(NewtonTerms, AnOlderFactorHasTheOldMatrixAndThePresentResiduals) {
  for (unsigned seed = 0; seed < 6; ++seed) {
    Rig rig(random_lp(seed, {.columns = 30, .density = 0.4}).model, Formulation::direct);
    Workspace& work = rig.work;
    Dice dice(seed);
    const SystemTerms terms{{}, 0.1 * (seed % 2), 0.1 * (seed % 2)};
    const RandomSides sides(dice, work);
    const Point factored = work.point();
    Point direction = work.new_direction();
    work.factorize(terms, kTightShare);
    work.solve(direction, sides.change, 1);
    work.move(direction, damped_steps(work, direction, 0.5));
    const Work before = rig.ledger.work;
    work.solve_with_older_factor(direction, sides.change, sides.share, sides.extra());
    EXPECT_LT(equations_error(work, factored, terms, sides, direction), kEquationsHold) << seed;
    EXPECT_GT(equations_error(work, work.point(), terms, sides, direction), 1e-3) << seed;
    EXPECT_EQ(rig.ledger.work.factorizations, before.factorizations);
    EXPECT_EQ(rig.ledger.work.solves, before.solves + 1);
    expect_refusal("solve needs a factorization", [&] { work.solve(direction, sides.change); });
  }
}

TEST(NewtonTerms, AFactorThatFinishingReplacedIsRestoredAtItsCost) {
  Rig rig(random_lp(3, {.columns = 30}).model, Formulation::direct);
  Dice dice(3);
  const SystemTerms terms{{}, 0.1, 0.1};
  const RandomSides sides(dice, rig.work);
  Point direction = rig.work.new_direction();
  rig.work.factorize(terms, kTightShare);
  solve_least_squares(rig.form, rig.kkt, rig.ledger);
  const Work before = rig.ledger.work;
  rig.work.solve(direction, sides.change, sides.share, sides.extra());
  EXPECT_LT(equations_error(rig.work, rig.work.point(), terms, sides, direction), kEquationsHold);
  EXPECT_EQ(rig.ledger.work.factorizations, before.factorizations);
  EXPECT_EQ(rig.ledger.work.finishing_factorizations, before.finishing_factorizations + 1);
}

TEST(NewtonTerms, MisuseIsNamed) {
  Rig rig(random_lp(3).model, Formulation::direct);
  Workspace& work = rig.work;
  Point direction = work.new_direction();
  const Vector change = work.new_change(), wrong(1000, 1.0);
  expect_refusal("an earlier call of factorize", [&] { work.solve_with_older_factor(direction, change); });
  for (const double bad : {-1e-9, kInfinity, kUnknown}) {
    expect_refusal("primal regularization", [&] { work.factorize({.primal_regularization = bad}); });
    expect_refusal("dual regularization", [&] { work.factorize({.dual_regularization = bad}); });
    expect_refusal("finite and positive", [&] { work.factorize({.diagonal = Vector(work.pairs(), bad)}); });
  }
  expect_refusal("finite and positive", [&] { work.factorize({.diagonal = change}); });
  expect_refusal("one entry for each pair", [&] { work.factorize({.diagonal = wrong}); });
  work.factorize();
  expect_refusal("`rows`", [&] { work.solve(direction, change, 0, {.rows = wrong}); });
  expect_refusal("`columns`", [&] { work.solve(direction, change, 0, {.columns = wrong}); });
  expect_refusal("`uppers`", [&] { work.solve(direction, change, 0, {.uppers = wrong}); });
  expect_refusal("overwrites", [&] { work.solve(direction, change, 0, {.rows = direction.y()}); });
}

TEST(NewtonTerms, TheEmbeddingTakesNone) {
  Rig rig(random_lp(3).model, Formulation::embedding);
  Workspace& work = rig.work;
  Point direction = work.new_direction();
  const Vector change = work.new_change(), rows(rig.form.rows());
  expect_refusal("the embedding takes no", [&] { work.factorize({.dual_regularization = 1}); });
  work.factorize();
  expect_refusal("the embedding takes no", [&] { work.solve(direction, change, 0, {.rows = rows}); });
  expect_refusal("the embedding takes no", [&] { work.solve_with_older_factor(direction, change); });
}

}  // namespace
}  // namespace ipmbench
