#include "ipmbench/solvers/finishing/face_projection.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

using namespace tolerances;

// Writes side - A'x, by columns of the matrix, and returns the size of each one's terms.
Vector subtract_products(const SparseMatrix& matrix, ConstSpan x, ConstSpan side, Span difference) {
  Vector size(matrix.columns());
  for (int j = 0; j < matrix.columns(); ++j) {
    double sum = side[j];
    double terms = std::abs(side[j]);
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const double term = matrix.value[p] * x[matrix.index[p]];
      sum -= term;
      terms += std::abs(term);
    }
    difference[j] = sum;
    size[j] = terms;
  }
  return size;
}

// A sum whose terms vanish is measured against the mean sum, or one. Without data all terms vanish, and any
// scale is right. And where sums depend on one another, the rounding of the largest may surface in any.
double worst_excess(ConstSpan residual, ConstSpan size, ConstSpan data, double share) {
  if (size.empty()) return 0;
  const double mean = sum(size) / static_cast<double>(size.size());
  const double floor = share * (max_norm(data) > 0 ? std::min(mean, 1.0) : 1) + kRoundoff * largest(size);
  double worst = std::isfinite(mean) ? 0 : kInfinity;
  for (std::size_t k = 0; k < size.size(); ++k) {
    if (residual[k] != 0) worst = std::max(worst, std::abs(residual[k]) / (share * size[k] + floor));
  }
  return worst;
}

}  // namespace

Vector solve_for(Side side, ConstSpan residual, Side changed, KktSystem& kkt, Ledger& ledger) {
  Vector g(kkt.theta().size()), r(kkt.columns().rows);
  if (side == Side::primal) std::ranges::copy(residual, r.begin());
  if (side == Side::dual) std::ranges::transform(kkt.theta(), residual, g.begin(), std::multiplies());
  KktSolution change = solve_counted(kkt, ledger, std::move(g), std::move(r));
  return std::move(changed == Side::primal ? change.dx : change.dy);
}

FaceProjection::FaceProjection(const Iterate& iterate, KktSystem& kkt, Ledger& ledger)
    : point(PrimalDual::zero(iterate.form.rows(), iterate.form.columns())),
      iterate_(iterate),
      form_(iterate.form),
      kkt_(kkt),
      ledger_(ledger),
      residuals_{Vector(form_.rows()), Vector(form_.columns())} {
  assign_scaled(point.x, 1 / iterate.tau, ConstSpan(iterate.point.primal).first(point.x.size()));
  assign_scaled(point.y, 1 / iterate.tau, iterate.point.y());
  measure(Side::primal);
  measure(Side::dual);
}

void FaceProjection::measure(Side side) {
  ledger_.count_flops_of_products(form_.by_rows);
  auto& [x, y, z] = point;
  Vector& residual = residuals_[static_cast<int>(side)];
  // Solves in 32 digits leave no noise. They serve LPs that have proved ill-conditioned, where noise can hide
  // much.
  const double share = kkt_.in_32_digits() ? kShortSum : kNegligible;
  double& excess = excesses_[static_cast<int>(side)];
  if (side == Side::primal) {
    for (int j = form_.free_count; j < form_.columns(); ++j) x[j] = std::clamp(x[j], 0.0, form_.upper(j));
    const Vector size = subtract_products(form_.by_rows, x, form_.b, residual);
    excess = worst_excess(residual, size, form_.b, share);
  } else {
    const Vector size = subtract_products(form_.by_columns, y, form_.c, z);
    for (int j = 0; j < form_.first_bounded(); ++j)
      residual[j] = j < form_.free_count ? z[j] : std::min(z[j], 0.0);
    excess = worst_excess(residual, size, form_.c, share);
  }
}

double FaceProjection::complementarity() const {
  double total = 0;
  for (int j = form_.free_count; j < form_.columns(); ++j) {
    const double bound = point.z[j] > 0 ? 0 : form_.upper(j);
    if (bound < kInfinity) total += point.z[j] * (point.x[j] - bound);
  }
  return total;
}

void FaceProjection::remove(Side side, ConstSpan error) {
  add_scaled(side == Side::primal ? point.x : point.y, 1, solve_for(side, error, side, kkt_, ledger_));
  measure(side);
}

void FaceProjection::remove_while_gaining(Side side) {
  constexpr double kGain = 10;  // A further solve is worth its cost after one that gained this much.
  for (double before = kInfinity; excess(side) > 1 && excess(side) < before / kGain;) {
    before = excess(side);
    remove(side, residual(side));
  }
}

void FaceProjection::correct(Side side) {
  const double before = excess(side);
  if (before <= 1) return;
  std::vector<double>& moved = side == Side::primal ? point.x : point.y;
  const std::vector<double> kept = moved;
  if (side == Side::primal) {
    remove_while_gaining(side);
  } else {
    Vector error(form_.columns());
    assign_scaled(error, 1 / iterate_.tau, iterate_.dual_residual);
    remove(side, error);
  }
  if (excess(side) < before) return;
  moved = kept;  // A factor that has lost pivots can make things worse.
  measure(side);
}

void FaceProjection::project(Side side) {
  // Distances beyond this multiple of the residual weigh alike, and so do those under a millionth of that. A
  // run's own Theta spans far more, which loses the very pivots that a stubborn residual needs.
  constexpr double kRadiusOverResidual = 100, kSpan = 1e6;
  const double radius = kRadiusOverResidual * max_norm(residual(side));
  for (int j = 0; j < form_.columns(); ++j) {
    const double x = point.x[j], z = point.z[j];
    const double distance = side == Side::primal
                                ? (j < form_.free_count ? radius : std::min(x, form_.upper(j) - x))
                                : (j < form_.free_count        ? 0
                                   : j < form_.first_bounded() ? z
                                                               : std::abs(z));
    const double share = std::clamp(distance / radius, 1 / kSpan, 1.0);
    kkt_.theta()[j] = side == Side::primal ? share * share : 1 / (share * share);
  }
  factorize_counted(kkt_, ledger_);
  remove_while_gaining(side);
}

}  // namespace ipmbench
