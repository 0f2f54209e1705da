#include "ipmbench/solvers/finishing/verifier.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/linalg/vector.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

using namespace tolerances;
static_assert(kAnswer == kCheckTolerance && kAnswer == kDefaultAccuracy);

// An interior point is a ray plus a little of everything else. The checker judges each entry against its own
// terms, so that remainder must go, and where it ends is found by trial: ever larger entries become zero.
RayVerdict clean_until_exact(Span ray, double largest_remainder, const std::function<RayVerdict()>& judge) {
  if (const double size = max_norm(ray); size > 0)
    std::ranges::transform(ray, ray.begin(), [=](double entry) { return entry / size; });
  RayVerdict best = judge();
  for (const double level :
       {kNoise * kRayRemainder, kRoundoff, kNoise, kPrinted, kRayRemainder / 100, kRayRemainder, kRayShare}) {
    if (best >= RayVerdict::rounding || level > largest_remainder) break;
    const auto is_remainder = [=](double entry) { return entry != 0 && std::abs(entry) <= level; };
    if (std::ranges::none_of(ray, is_remainder)) continue;
    std::ranges::replace_if(ray, is_remainder, 0.0);
    best = std::max(best, judge());
  }
  return best;
}

PointCheck restore_and_check(const ShuffledModel& models, PrimalDual& point) {
  models.restore_columns(point.x);
  models.restore_rows(point.y);
  if (models.original().sense == Sense::maximize) assign_scaled(point.y, -1, point.y);
  return check_point(models.original(), point.x, point.y);
}

}  // namespace

CheckedPoint checked_point(const ShuffledModel& models, PrimalDual point) {
  PointCheck check = restore_and_check(models, point);
  return {{std::move(point.x),
           std::move(check.reduced_costs),
           std::move(check.activities),
           std::move(point.y),
           {},
           {}},
          check.error()};
}

std::string note_on(const PointCheck& check, bool data_imbalanced) {
  const bool breaks = check.unexcused_violation > (data_imbalanced ? kNoise : kPrinted);
  const std::string broken = fmt::format("the point breaks {} by {:.1e}", check.violated, check.violation);
  if (!data_imbalanced || (!breaks && check.dual_residual <= kNoise)) return breaks ? broken : "";
  return "the data balance only up to rounding" + (breaks ? ", and " + broken : "");
}

void store_point(std::vector<double> values, std::vector<double> duals, PointCheck check, Answer& answer) {
  answer.objective = check.objective;
  answer.primal_residual = check.primal_residual;
  answer.dual_residual = check.dual_residual;
  answer.gap = check.gap;
  answer.violation = check.violation;
  answer.violated = check.violated;
  answer.solution.values = std::move(values);
  answer.solution.reduced_costs = std::move(check.reduced_costs);
  answer.solution.activities = std::move(check.activities);
  answer.solution.duals = std::move(duals);
}

void forget_point(Answer& answer) {
  forget_duals(answer);
  answer.primal_residual = answer.violation = kUnknown;
  answer.violated.clear();
  answer.solution = {};
}

void forget_duals(Answer& answer) {
  answer.objective = answer.dual_residual = answer.gap = kUnknown;
  answer.solution.duals.clear();
  answer.solution.reduced_costs.clear();
}

void store_basis(Basis basis, int pivots, Answer& answer) {
  for (std::size_t j = 0; j < basis.columns.size(); ++j) {
    if (basis.columns[j] == BasisStatus::basic) answer.solution.reduced_costs[j] = 0;  // It is only rounding.
  }
  if (std::ranges::count(basis.columns, BasisStatus::zero) > 0)
    add_note("a free column is nonbasic, so the point is basic but need not be a vertex", answer);
  answer.solution.basis = std::move(basis);
  answer.crossover_iterations = pivots;
}

void add_note(const std::string& note, Answer& answer) {
  answer.note += answer.note.empty() ? note : "; " + note;
}

bool Verifier::submit_point(PrimalDual point, PointKind kind) {
  PointCheck check = restore_and_check(models_, point);
  const double error = check.error();
  const bool finished = kind == PointKind::finished || (kind == PointKind::outgrown && !check.drifted);
  const bool confirmed =
      error <= accuracy_ && (is_loose(accuracy_) || (finished && check.strictly_optimal()));
  too_sensitive_ |= finished && check.optimal() && check.uncertainty > kAnswer;
  if (!confirmed && !(error < least_error_)) return false;

  least_error_ = error;
  if (confirmed && !is_loose(accuracy_)) {
    answer_.note = note_on(check, data_imbalanced_);
    if (answer_.doubt.empty()) answer_.doubt = check.doubt();
  }
  store_point(std::move(point.x), std::move(point.y), std::move(check), answer_);
  return confirmed;
}

RayVerdict Verifier::submit_ray(Span entries, const std::function<PrimalDual()>& restored) {
  return clean_until_exact(entries, kRayShare, [&] { return judge_restored(restored()); });
}

// Which kind of ray it is shows only now, since presolve may have taken the dual.
RayVerdict Verifier::judge_restored(PrimalDual restored) {
  models_.restore_columns(restored.x);
  models_.restore_rows(restored.y);
  const bool improving = max_norm(restored.x) > 0;
  std::vector<double>& ray = improving ? restored.x : restored.y;
  for (std::size_t k = 0; k < ray.size(); ++k) {
    const bool wrong_sign = improving
                                ? std::isfinite((ray[k] > 0 ? model_.column_upper : model_.column_lower)[k])
                                : std::isinf((ray[k] > 0 ? model_.row_lower : model_.row_upper)[k]);
    if (wrong_sign) ray[k] = 0;
  }
  const auto judge = improving ? judge_column_ray : judge_row_ray;
  const RayVerdict verdict = clean_until_exact(ray, kNoise, [&] { return judge(model_, ray); });
  // A ray that gains nothing shows an exact balance, and what the point then breaks is our own rounding.
  if (verdict == RayVerdict::rounding)
    data_imbalanced_ |= (improving ? column_ray_gain : row_ray_gain)(model_, ray) > kCancellation;
  if (verdict != RayVerdict::proof) return verdict;

  proved_ = improving ? Status::unbounded : Status::infeasible;
  forget_point(answer_);
  (improving ? answer_.solution.column_ray : answer_.solution.row_ray) = std::move(ray);
  return verdict;
}

}  // namespace ipmbench
