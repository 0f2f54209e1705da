#include "ipmbench/solvers/newton/starts.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/newton/newton_system.hpp"

namespace ipmbench {
namespace {

void add_to_all(Span vector, double amount) {
  for (double& entry : vector) entry += amount;
}

// Mehrotra's point is a least-squares point plus a shift of every x and of every z. The study enlarges both
// until the point lies in N2(0.25); the products then come ever closer to that of the shifts.
void enlarge_until_centred(Span x, Span z, double x_shift, double z_shift) {
  constexpr double kRadius = 0.25;
  const auto proximity = [=] {
    const double mu = dot(x, z) / static_cast<double>(x.size());
    double squares = 0;
    for (std::size_t i = 0; i < x.size(); ++i) squares += (x[i] * z[i] / mu - 1) * (x[i] * z[i] / mu - 1);
    return std::sqrt(squares);
  };
  for (; proximity() > kRadius; x_shift *= 2, z_shift *= 2) {
    add_to_all(x, x_shift);
    add_to_all(z, z_shift);
  }
}

// (5.21) to (5.23)
void shift_into_interior(Span x, Span z, double x_size, double z_size) {
  add_to_all(x, std::max(-1.5 * smallest(x), 0.0));
  add_to_all(z, std::max(-1.5 * smallest(z), 0.0));
  // Where b or c is zero, or c lies in the row space, the formulas would leave the point on the boundary.
  constexpr double kLeastShare = 1e-3;
  const auto size_or_one = [](double size) { return size > 0 ? size : 1; };
  add_to_all(x, std::max(kLeastShare * size_or_one(x_size) - smallest(x), 0.0));
  add_to_all(z, std::max(kLeastShare * size_or_one(z_size) - smallest(z), 0.0));
  const double gap = dot(x, z);
  const double x_shift = 0.5 * gap / sum(z);
  const double z_shift = 0.5 * gap / sum(x);
  add_to_all(x, x_shift);
  add_to_all(z, z_shift);
}

// The reduced cost of a bounded column is z - w, and its sign says which of the two should carry it.
void split_reduced_cost(const Iterate& iterate, Span z, int bounded) {
  const double reduced_cost = iterate.bounded(z)[bounded];
  iterate.bounded(z)[bounded] = std::max(reduced_cost, 0.0);
  iterate.slacks(z)[bounded] = iterate.bounded(z)[bounded] - reduced_cost;
}

double root_mean_square(ConstSpan vector) {
  return norm(vector) / std::sqrt(std::max<std::size_t>(vector.size(), 1));
}

}  // namespace

LeastSquares solve_least_squares(const StandardForm& form, KktSystem& kkt, Ledger& ledger) {
  analyse_counted(kkt, ledger);
  std::ranges::fill(kkt.theta(), 1.0);
  ++ledger.work.start_factorizations;
  factorize_counted(kkt, ledger);

  LeastSquares result;
  ledger.work.start_solves += 2;
  result.x = solve_counted(kkt, ledger, Vector(form.columns()), form.b).dx;
  KktSolution dual = solve_counted(kkt, ledger, form.c, Vector(form.rows()));
  result.y = std::move(dual.dy);
  result.z = std::move(dual.dx);
  assign_scaled(result.z, -1, result.z);
  return result;
}

Point starting_point(const Iterate& iterate, const LeastSquares& least_squares, Start start) {
  const StandardForm& form = iterate.form;
  Point point = iterate.point;
  const std::size_t pairs = iterate.first_slack() + form.u.size();
  const Span x = point.x().first(pairs);
  const Span z = point.z().first(pairs);
  std::ranges::copy(least_squares.x, point.primal.begin());
  std::ranges::copy(least_squares.y, point.y().begin());
  std::copy(least_squares.z.begin() + form.free_count, least_squares.z.end(), z.begin());
  // The formulas would lift every variable to the level of the farthest upper bound. So such a bound takes
  // part as if it were near, and its pair then gets the true slack with the same product.
  const double near = std::max(max_norm(least_squares.x), form.u.empty() ? 0 : smallest(form.u));
  constexpr double kFarFactor = 1e3;
  const auto is_far = [&](int k) { return form.u[k] > kFarFactor * near; };
  for (int k = 0; k < form.bounded_count(); ++k) {
    iterate.slacks(x)[k] = is_far(k) ? near : form.u[k] - iterate.bounded(x)[k];
    split_reduced_cost(iterate, z, k);
  }

  if (pairs > 0) {
    const auto [x_before, z_before] = std::pair(x[0], z[0]);
    shift_into_interior(x, z, root_mean_square(least_squares.x), root_mean_square(form.c));
    if (start == Start::shifted) enlarge_until_centred(x, z, x[0] - x_before, z[0] - z_before);
  }
  if ((start == Start::centred || start == Start::dominant) && pairs > 0) {
    const auto level = [=](ConstSpan values) {
      return start == Start::centred ? sum(values) / static_cast<double>(pairs) : largest(values);
    };
    std::ranges::fill(x, level(x));
    std::ranges::fill(z, level(z));
  }
  for (int k = 0; k < form.bounded_count(); ++k) {
    if (is_far(k)) iterate.slacks(z)[k] *= std::exchange(iterate.slacks(x)[k], form.u[k]) / form.u[k];
  }
  if (start == Start::dominant) std::ranges::fill(point.y(), 0.0);
  if (iterate.embedded) {
    point.x().back() = 1;
    point.z().back() = pairs > 0 ? dot(x, z) / static_cast<double>(pairs) : 1;
  }
  return point;
}

Point on_embedding(Point point) {
  const double kappa = point.pairs > 0 ? dot(point.x(), point.z()) / point.pairs : 1;
  point.primal.push_back(1);
  point.dual.insert(point.dual.begin() + point.pairs++, kappa);
  return point;
}

Point unit_point(const Iterate& iterate) {
  Point point(iterate.form.free_count, iterate.point.pairs, iterate.form.rows());
  std::ranges::fill(point.x(), 1.0);
  std::ranges::fill(point.z(), 1.0);
  return point;
}

Point as_point(const Iterate& iterate, const PrimalDual& by_column) {
  const StandardForm& form = iterate.form;
  Point point(form.free_count, iterate.point.pairs, form.rows());
  const Span x = point.x(), z = point.z();
  std::ranges::copy(by_column.x, point.primal.begin());
  std::ranges::copy(by_column.y, point.y().begin());
  std::copy(by_column.z.begin() + form.free_count, by_column.z.end(), z.begin());
  for (int k = 0; k < form.bounded_count(); ++k) {
    iterate.slacks(x)[k] = form.u[k] - iterate.bounded(x)[k];
    split_reduced_cost(iterate, z, k);
  }
  if (iterate.embedded) x.back() = 1;
  return point;
}

// A convex combination of the two. An iterate that is near the boundary beside its residuals jams, so the
// cold point's weight follows the solution's residuals over its own. The constants were tuned on every second
// Netlib LP, perturbed.
Point warm_point(const Iterate& cold, Point solution) {
  constexpr double kWeightOverResidual = 10, kLeastWeight = 1e-5, kMostWeight = 0.1;
  for (const Span side : {solution.x(), solution.z()}) {
    for (double& value : side) value = std::max(value, 0.0);
  }
  Iterate warm(cold.form, cold.embedded, cold.threads);
  warm.point = solution;
  warm.update();
  const auto primal = [](const Iterate& of) { return of.row_residual_norm + norm(of.upper_residual); };
  const double ratio =
      std::fmax(primal(warm) / primal(cold), warm.dual_residual_norm / cold.dual_residual_norm);
  const double weight = std::min(std::fmax(kWeightOverResidual * ratio, kLeastWeight), kMostWeight);
  solution.assign(solution, 1 - weight);
  solution.add(cold.point, weight);
  return solution;
}

}  // namespace ipmbench
