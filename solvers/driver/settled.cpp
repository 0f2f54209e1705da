#include "ipmbench/solvers/driver/settled.hpp"

#include <algorithm>
#include <cmath>

namespace ipmbench {
namespace {

// residual = side - A'x by columns of the matrix, and the size of each one's terms.
void subtract_products(const SparseMatrix& matrix, ConstSpan x, ConstSpan side, Span residual, Span size) {
  for (int j = 0; j < matrix.columns(); ++j) {
    double sum = side[j];
    double terms = std::abs(side[j]);
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const double term = matrix.value[p] * x[matrix.index[p]];
      sum -= term;
      terms += std::abs(term);
    }
    residual[j] = sum;
    size[j] = terms;
  }
}

// A sum whose terms vanish is measured against the mean sum, or one. And where sums depend on one another,
// the rounding of the largest may surface in any of them.
double worst_excess(ConstSpan residual, ConstSpan size) {
  constexpr double kOwnShare = 1e-12, kLargestShare = 1e-16;
  if (size.empty()) return 0;
  const double mean = sum(size) / static_cast<double>(size.size());
  const double floor = kOwnShare * std::min(mean, 1.0) + kLargestShare * largest(size);
  double worst = std::isfinite(mean) ? 0 : kInfinity;
  for (std::size_t k = 0; k < size.size(); ++k) {
    if (residual[k] != 0) worst = std::max(worst, std::abs(residual[k]) / (kOwnShare * size[k] + floor));
  }
  return worst;
}

}  // namespace

Projected::Projected(const Iterate& iterate, const Point& point)
    : x(iterate.form.columns()), y(iterate.form.rows()), row_residual(iterate.form.rows()) {
  const StandardForm& form = iterate.form;
  const double tau = iterate.embedded ? point.x().back() : 1;
  assign_scaled(x, 1 / tau, ConstSpan(point.primal).first(x.size()));
  assign_scaled(y, 1 / tau, point.y());
  measure_rows(form);
  measure_columns(form);
  if (!(tau > 0)) row_excess = kInfinity;
}

void Projected::correct(const Iterate& iterate, KktSystem& kkt, Ledger& ledger) {
  const StandardForm& form = iterate.form;
  if (column_excess > 1) {
    Vector g(form.columns());
    for (int j = 0; j < form.columns(); ++j) g[j] = kkt.theta()[j] * iterate.dual_residual[j] / iterate.tau;
    add_scaled(y, 1, solve_counted(kkt, ledger, std::move(g), Vector(form.rows())).dy);
    measure_columns(form);
  }
  if (column_excess > 1) return;
  // A second pass is worth its cost after a first that gained digits.
  constexpr double kGain = 100;
  for (double before = kInfinity; row_excess > 1 && row_excess < before / kGain;) {
    before = row_excess;
    add_scaled(x, 1, solve_counted(kkt, ledger, Vector(form.columns()), row_residual).dx);
    measure_rows(form);
  }
}

void Projected::measure_rows(const StandardForm& form) {
  for (int j = form.free_count; j < form.columns(); ++j) x[j] = std::max(x[j], 0.0);
  const Span bounded = Span(x).last(form.bounded_count());
  for (int k = 0; k < form.bounded_count(); ++k) bounded[k] = std::min(bounded[k], form.u[k]);
  objective = dot(form.c, x) + form.constant;

  Vector size(form.rows());
  subtract_products(form.by_rows, x, form.b, row_residual, size);
  row_excess = worst_excess(row_residual, size);
}

void Projected::measure_columns(const StandardForm& form) {
  Vector wrong_sign(form.columns());
  Vector size(form.columns());
  subtract_products(form.by_columns, y, form.c, wrong_sign, size);
  for (int j = form.free_count; j < form.columns(); ++j)
    wrong_sign[j] = j < form.first_bounded() ? std::min(wrong_sign[j], 0.0) : 0;
  column_excess = worst_excess(wrong_sign, size);
}

}  // namespace ipmbench
