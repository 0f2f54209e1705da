#include "ipmbench/solvers/driver/rays.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/sparse_products.hpp"

namespace ipmbench {
namespace {

// A projection gains the digits that the factor has, so two or three reach rounding.
constexpr int kProjections = 3;
// Entries under this share of a ray's largest are taken for what is left of the interior.
constexpr double kRemainder = 1e-7;

double largest_entry(ConstSpan vector) {
  return std::max({largest(vector), -smallest(vector), 0.0});
}

}  // namespace

KktSolution RayFinisher::solve_for_rows(ConstSpan r) {
  return solve_counted(kkt_, ledger_, Vector(form_.columns()), Vector(r.begin(), r.end()));
}

Vector RayFinisher::residual_of(ConstSpan x) const {
  Vector residual(form_.rows());
  for_each_column_product(form_.by_rows, x.data(),
                          [&](int i, double product) { residual[i] = form_.b[i] - product; });
  return residual;
}

// Takes out of A'y, by least squares under Theta, what must be zero or is nearly so.
void RayFinisher::project_row_ray(Vector& y, bool two_sided) {
  const double negligible = kRemainder * largest_entry(y);
  Vector g(form_.columns());
  for_each_column_product(form_.by_columns, y.data(), [&](int j, double product) {
    const bool forbidden = two_sided || j < form_.free_count || (j < form_.first_bounded() && product > 0);
    g[j] = forbidden || std::abs(product) < negligible ? kkt_.theta()[j] * product : 0;
  });
  add_scaled(y, -1, solve_counted(kkt_, ledger_, std::move(g), Vector(form_.rows())).dy);
}

void RayFinisher::project_column_ray(Vector& x) {
  Vector r(form_.rows());
  for_each_column_product(form_.by_rows, x.data(), [&](int i, double product) { r[i] = -product; });
  const Vector dx = solve_for_rows(r).dx;
  for (int j = 0; j < form_.first_bounded(); ++j)
    x[j] = j < form_.free_count ? x[j] + dx[j] : std::max(x[j] + dx[j], 0.0);
}

bool RayFinisher::confirms_infeasible(ConstSpan y) {
  const Ledger::Finishing finishing(ledger_);
  Vector ray(y.begin(), y.end());
  Vector cleaned = ray;
  RayVerdict verdict = candidates_.offer_row_ray(cleaned);
  for (int pass = 0; pass < kProjections && verdict == RayVerdict::approximate; ++pass) {
    project_row_ray(ray, false);
    verdict = candidates_.offer_row_ray(cleaned = ray);
  }
  return verdict == RayVerdict::proof;
}

bool RayFinisher::confirms_improving_ray(ConstSpan x) {
  const Ledger::Finishing finishing(ledger_);
  Vector ray(form_.columns());
  std::copy_n(x.begin(), form_.first_bounded(), ray.begin());
  Vector cleaned = ray;
  RayVerdict verdict = candidates_.offer_column_ray(cleaned);
  for (int pass = 0; pass < kProjections && verdict == RayVerdict::approximate; ++pass) {
    project_column_ray(ray);
    verdict = candidates_.offer_column_ray(cleaned = ray);
  }
  return verdict == RayVerdict::proof;
}

// Each side moves in proportion to itself, so none changes its sign and a zero stays.
RayVerdict RayFinisher::balance_if_rounding(Vector& y) {
  const RayVerdict verdict = candidates_.offer_row_ray(y);
  if (verdict != RayVerdict::rounding) return verdict;
  double gain = dot(form_.b, y);
  for_each_column_product(
      form_.by_columns, form_.first_bounded(), form_.columns(), y.data(),
      [&](int j, double product) { gain -= std::max(product, 0.0) * form_.u[j - form_.first_bounded()]; });
  double terms = 0;
  for (int i = 0; i < form_.rows(); ++i) terms += std::abs(form_.b[i] * y[i]);
  if (!(gain > 0 && terms > 0)) return verdict;
  for (int i = 0; i < form_.rows(); ++i) {
    if (y[i] != 0) form_.b[i] -= std::copysign(form_.b[i], y[i]) * gain / terms;
  }
  ledger_.count_safeguard("balanced_rounding");
  return verdict;
}

// Only columns that are at zero could remove such a residual. Their Theta is tiny, so dy is huge, and a ray.
RayVerdict RayFinisher::explain(ConstSpan row_residual) {
  const Ledger::Finishing finishing(ledger_);
  Vector ray = solve_for_rows(row_residual).dy;
  for (int pass = 0; pass < kProjections; ++pass) project_row_ray(ray, false);
  if (dot(ray, row_residual) < 0) assign_scaled(ray, -1, ray);
  return balance_if_rounding(ray);
}

// The residual, less its part in the range of A, is a ray.
RayVerdict RayFinisher::reconcile_dependent_rows(ConstSpan x) {
  constexpr double kNegligible = 1e-13, kLeastRemainder = 1e-6;
  const Ledger::Finishing finishing(ledger_);
  Vector ray = residual_of(x);
  const double first_size = norm(ray);
  if (first_size <= kNegligible * norm(form_.b)) return RayVerdict::nothing;
  for (int pass = 0; pass < kProjections; ++pass) {
    project_row_ray(ray, true);
    if (norm(ray) < kLeastRemainder * first_size) return RayVerdict::nothing;
  }
  if (dot(ray, form_.b) < 0) assign_scaled(ray, -1, ray);
  const RayVerdict verdict = balance_if_rounding(ray);
  if (verdict != RayVerdict::rounding) return verdict;

  // The ray may have summed several balances, and closed only their sum.
  Vector nearest(x.begin(), x.end());
  for (int pass = 0; pass < kProjections; ++pass)
    add_scaled(nearest, 1, solve_for_rows(residual_of(nearest)).dx);
  const Vector left = residual_of(nearest);
  if (norm(left) > kNegligible / 100 * norm(form_.b)) add_scaled(form_.b, -1, left);
  return verdict;
}

}  // namespace ipmbench
