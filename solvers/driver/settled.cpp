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

// Distances beyond this multiple of the residual weigh alike, and so do those under a millionth of that. A
// run's own Theta spans far more, which loses the very pivots that a stubborn residual needs.
constexpr double kReach = 100, kSpan = 1e6;

double weight_at(double distance, double reach) {
  const double share = std::clamp(distance / reach, 1 / kSpan, 1.0);
  return share * share;
}

double reach_of(ConstSpan residual) {
  return kReach * std::max(largest(residual), -smallest(residual));
}

// A further solve with one factor is worth its cost after one that gained this much.
constexpr double kGain = 10;

}  // namespace

Projected::Projected(const Iterate& iterate, const Point& point, KktSystem& kkt, Ledger& ledger)
    : x(iterate.form.columns()),
      y(iterate.form.rows()),
      row_residual(y.size()),
      form_(iterate.form),
      kkt_(kkt),
      ledger_(ledger),
      reduced_costs_(x.size()),
      wrong_signs_(x.size()) {
  const double tau = iterate.embedded ? point.x().back() : 1;
  assign_scaled(x, 1 / tau, ConstSpan(point.primal).first(x.size()));
  assign_scaled(y, 1 / tau, point.y());
  measure_rows();
  measure_columns();
}

void Projected::measure_rows() {
  for (int j = form_.free_count; j < form_.columns(); ++j) x[j] = std::max(x[j], 0.0);
  const Span bounded = Span(x).last(form_.bounded_count());
  for (int k = 0; k < form_.bounded_count(); ++k) bounded[k] = std::min(bounded[k], form_.u[k]);
  Vector size(form_.rows());
  subtract_products(form_.by_rows, x, form_.b, row_residual, size);
  row_excess = worst_excess(row_residual, size);
}

void Projected::measure_columns() {
  Vector size(form_.columns());
  subtract_products(form_.by_columns, y, form_.c, reduced_costs_, size);
  for (int j = 0; j < form_.first_bounded(); ++j)
    wrong_signs_[j] = j < form_.free_count ? reduced_costs_[j] : std::min(reduced_costs_[j], 0.0);
  column_excess = worst_excess(wrong_signs_, size);
}

double Projected::complementarity() const {
  double total = 0;
  for (int j = form_.free_count; j < form_.columns(); ++j) {
    const int bounded = j - form_.first_bounded();
    const double cost = reduced_costs_[j];
    total += cost > 0 ? cost * x[j] : bounded < 0 ? 0 : cost * (x[j] - form_.u[bounded]);
  }
  return total;
}

void Projected::correct_rows() {
  for (double before = kInfinity; row_excess > 1 && row_excess < before / kGain;) {
    before = row_excess;
    add_scaled(x, 1, solve_counted(kkt_, ledger_, Vector(x.size()), row_residual).dx);
    measure_rows();
  }
}

// A factor that has lost pivots can make things worse, and then the point stays.
void Projected::correct(const Iterate& iterate) {
  if (const double before = column_excess; before > 1) {
    const Vector kept = y;
    Vector g(x.size());
    for (std::size_t j = 0; j < g.size(); ++j)
      g[j] = kkt_.theta()[j] * iterate.dual_residual[j] / iterate.tau;
    add_scaled(y, 1, solve_counted(kkt_, ledger_, std::move(g), Vector(y.size())).dy);
    measure_columns();
    if (!(column_excess < before)) {
      y = kept;
      measure_columns();
    }
  }
  if (const double before = row_excess; before > 1) {
    const Vector kept = x;
    correct_rows();
    if (!(row_excess < before)) {
      x = kept;
      measure_rows();
    }
  }
}

void Projected::restore_rows() {
  const double reach = reach_of(row_residual);
  for (int j = 0; j < form_.columns(); ++j) {
    const int bounded = j - form_.first_bounded();
    const double distance = bounded < 0 ? x[j] : std::min(x[j], form_.u[bounded] - x[j]);
    kkt_.theta()[j] = j < form_.free_count ? 1 : weight_at(distance, reach);
  }
  factorize_counted(kkt_, ledger_);
  correct_rows();
}

void Projected::restore_columns() {
  const double reach = reach_of(wrong_signs_);
  for (int j = 0; j < form_.columns(); ++j) {
    const double distance = j < form_.first_bounded() ? reduced_costs_[j] : std::abs(reduced_costs_[j]);
    kkt_.theta()[j] = 1 / weight_at(j < form_.free_count ? 0 : distance, reach);
  }
  factorize_counted(kkt_, ledger_);
  for (double before = kInfinity; column_excess > 1 && column_excess < before / kGain;) {
    before = column_excess;
    Vector g(x.size());
    for (std::size_t j = 0; j < g.size(); ++j) g[j] = kkt_.theta()[j] * wrong_signs_[j];
    add_scaled(y, 1, solve_counted(kkt_, ledger_, std::move(g), Vector(y.size())).dy);
    measure_columns();
  }
}

}  // namespace ipmbench
