#include "ipmbench/solvers/driver/answers.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/vector.hpp"

namespace ipmbench {
namespace {

// What postsolve's own arithmetic leaves in an entry that should be zero.
constexpr double kPostsolveNoise = 1e-13;

std::string note_on(const PointCheck& check, bool rounded_balance) {
  constexpr double kWorthANote = 1e-11;
  if (std::max(check.unexcused_violation, rounded_balance ? check.dual_residual : 0) <=
      (rounded_balance ? kWorthANote / 100 : kWorthANote))
    return {};
  const std::string broken = fmt::format("the point breaks {} by {:.1e}", check.violated, check.violation);
  if (!rounded_balance) return broken;
  return "the data balance only up to rounding" + (check.violation > 0 ? ", and " + broken : "");
}

}  // namespace

RayVerdict clean_until_exact(std::span<double> ray, const std::function<RayVerdict()>& judge,
                             double most_noise) {
  const double size = std::max({largest(ray), -smallest(ray), 0.0});
  if (size > 0) std::ranges::transform(ray, ray.begin(), [=](double entry) { return entry / size; });
  RayVerdict best = judge();
  for (const double level : {1e-20, 1e-16, 1e-13, 1e-11, 1e-9, 1e-7, 1e-5}) {
    if (best >= RayVerdict::rounding || level > most_noise) break;
    const auto is_noise = [=](double entry) { return entry != 0 && std::abs(entry) <= level; };
    if (std::ranges::none_of(ray, is_noise)) continue;
    std::ranges::replace_if(ray, is_noise, 0.0);
    best = std::max(best, judge());
  }
  return best;
}

bool Answers::offer_point(std::vector<double> values, std::vector<double> duals, bool settled) {
  if (model_.sense == Sense::maximize) assign_scaled(duals, -1, duals);
  PointCheck check = check_point(model_, values, duals);
  const bool confirmed = settled && check.strictly_optimal();
  too_sensitive_ = too_sensitive_ || (settled && check.optimal() && check.uncertainty > kCheckTolerance);
  const double error = std::max({check.primal_residual, check.dual_residual, check.gap});
  if (!std::isfinite(check.objective) || !(confirmed || error < least_error_)) return false;

  least_error_ = error;
  outcome_.objective = check.objective;
  outcome_.primal_residual = check.primal_residual;
  outcome_.dual_residual = check.dual_residual;
  outcome_.gap = check.gap;
  outcome_.violation = check.violation;
  outcome_.violated = check.violated;
  if (confirmed) outcome_.note = note_on(check, rounded_balance_);
  outcome_.solution = {std::move(values),
                       std::move(check.reduced_costs),
                       std::move(check.activities),
                       std::move(duals),
                       {},
                       {}};
  return confirmed;
}

RayVerdict Answers::offer_row_ray(std::vector<double> ray) {
  for (int i = 0; i < model_.rows(); ++i) {
    if (std::isinf(ray[i] > 0 ? model_.row_lower[i] : model_.row_upper[i])) ray[i] = 0;
  }
  const RayVerdict verdict = clean_until_exact(
      ray, [&] { return judge_row_ray(model_, ray); }, kPostsolveNoise);
  rounded_balance_ = rounded_balance_ || verdict == RayVerdict::rounding;
  if (verdict == RayVerdict::proof) {
    outcome_.solution = {{}, {}, {}, {}, std::move(ray), {}};
    outcome_.objective = outcome_.primal_residual = outcome_.dual_residual = outcome_.gap = kUnknown;
    outcome_.violation = kUnknown;
    outcome_.violated.clear();
  }
  return verdict;
}

RayVerdict Answers::offer_column_ray(std::vector<double> ray) {
  for (int j = 0; j < model_.columns(); ++j) {
    if (std::isfinite(ray[j] > 0 ? model_.column_upper[j] : model_.column_lower[j])) ray[j] = 0;
  }
  const RayVerdict verdict = clean_until_exact(
      ray, [&] { return judge_column_ray(model_, ray); }, kPostsolveNoise);
  rounded_balance_ = rounded_balance_ || verdict == RayVerdict::rounding;
  if (verdict == RayVerdict::proof) outcome_.solution.column_ray = std::move(ray);
  return verdict;
}

}  // namespace ipmbench
