#include "ipmbench/solvers/driver/answers.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "ipmbench/solvers/checker/checker.hpp"

namespace ipmbench {
namespace {

// An interior point is a ray plus a little of everything else. The checker judges each entry against its
// own terms, so that remainder must go; where it ends and the ray begins is found by trial.
constexpr std::array kNoiseLevels = {1e-16, 1e-13, 1e-11, 1e-9, 1e-7, 1e-5};
// What postsolve's own arithmetic leaves in an entry that should be zero.
constexpr std::array kPostsolveNoiseLevels = {0.0, 1e-14};

// Scales the largest entry to one and zeroes those below `level`. Returns whether anything was zeroed.
bool normalize_and_clean(Span ray, double level) {
  const double size = std::max({largest(ray), -smallest(ray), 0.0});
  bool cleaned = false;
  for (double& entry : ray) {
    if (entry == 0) continue;
    entry = std::abs(entry) > level * size ? entry / size : 0;
    cleaned = cleaned || entry == 0;
  }
  return cleaned;
}

// Whether `confirms` accepts the ray once it is cleaned at some level.
template <class Ray, class Confirms>
bool any_cleaning(Ray& ray, std::span<const double> levels, Confirms confirms) {
  return std::ranges::any_of(levels, [&](double level) {
    return (normalize_and_clean(ray, level) || level == levels.front()) && confirms();
  });
}

}  // namespace

PrimalDual Answers::restore(ConstSpan x, ConstSpan y, Meaning meaning) const {
  return presolved_.restore(to_model_space(form_, x, y, meaning), meaning);
}

bool Answers::confirms_optimal(ConstSpan x, ConstSpan y, double tau) {
  const Ledger::Timer timer(ledger_, Phase::postsolve);
  Vector unit_x(form_.columns());
  Vector unit_y(form_.rows());
  assign_scaled(unit_x, 1 / tau, x);
  assign_scaled(unit_y, 1 / tau, y);
  PrimalDual full = restore(unit_x, unit_y, Meaning::point);
  if (model_.sense == Sense::maximize) assign_scaled(full.y, -1, full.y);

  PointCheck check = check_point(model_, full.x, full.y);
  if (!std::isfinite(check.objective)) return false;
  outcome_.objective = check.objective;
  outcome_.primal_residual = check.primal_residual;
  outcome_.dual_residual = check.dual_residual;
  outcome_.gap = check.gap;
  outcome_.solution = {std::move(full.x),
                       std::move(check.reduced_costs),
                       std::move(check.activities),
                       std::move(full.y),
                       {},
                       {}};
  return check.optimal();
}

bool Answers::confirms_infeasible(ConstSpan y) {
  const Ledger::Timer timer(ledger_, Phase::postsolve);
  const Vector no_x(form_.columns());
  Vector ray(y.begin(), y.end());
  return any_cleaning(ray, kNoiseLevels,
                      [&] { return confirms_row_ray(restore(no_x, ray, Meaning::ray).y); });
}

bool Answers::confirms_improving_ray(ConstSpan x) {
  const Ledger::Timer timer(ledger_, Phase::postsolve);
  const Vector no_y(form_.rows());
  Vector ray(form_.columns());
  std::copy_n(x.begin(), form_.first_bounded(), ray.begin());
  return any_cleaning(ray, kNoiseLevels,
                      [&] { return confirms_column_ray(restore(ray, no_y, Meaning::ray).x); });
}

bool Answers::confirms_presolve_finding() {
  const Ledger::Timer timer(ledger_, Phase::postsolve);
  return presolved_.finding == Finding::infeasible ? confirms_row_ray(presolved_.ray.y)
                                                   : confirms_column_ray(presolved_.ray.x);
}

bool Answers::confirms_row_ray(std::vector<double> ray) {
  for (int i = 0; i < model_.rows(); ++i) {
    if (std::isinf(ray[i] > 0 ? model_.row_lower[i] : model_.row_upper[i])) ray[i] = 0;
  }
  if (!any_cleaning(ray, kPostsolveNoiseLevels, [&] { return proves_infeasible(model_, ray); })) return false;
  outcome_.solution = {{}, {}, {}, {}, std::move(ray), {}};
  outcome_.objective = outcome_.primal_residual = outcome_.dual_residual = outcome_.gap = kUnknown;
  return true;
}

bool Answers::confirms_column_ray(std::vector<double> ray) {
  for (int j = 0; j < model_.columns(); ++j) {
    if (std::isfinite(ray[j] > 0 ? model_.column_upper[j] : model_.column_lower[j])) ray[j] = 0;
  }
  if (!any_cleaning(ray, kPostsolveNoiseLevels, [&] { return is_improving_ray(model_, ray); })) return false;
  outcome_.solution.column_ray = std::move(ray);
  return true;
}

}  // namespace ipmbench
