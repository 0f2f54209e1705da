#pragma once

#include <functional>
#include <span>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// Puts points and rays of the user's model to the checker, and keeps the best of all attempts in the
/// outcome.
class Answers {
 public:
  /// Keeps references to both.
  Answers(const Model& model, Outcome& outcome) : model_(model), outcome_(outcome) {}

  /// The duals are those of a minimization. Only a `settled` point, whose residuals are at the level of
  /// rounding, can be confirmed: under large multipliers, larger ones may hide any error in the objective.
  bool offer_point(std::vector<double> values, std::vector<double> duals, bool settled);
  RayVerdict offer_row_ray(std::vector<double> ray);
  RayVerdict offer_column_ray(std::vector<double> ray);

  /// The largest of the best point's residuals and gap.
  double least_error() const { return least_error_; }
  /// Whether a point was refused only because the rounding of the data may move its objective.
  bool too_sensitive() const { return too_sensitive_; }

 private:
  const Model& model_;
  Outcome& outcome_;
  double least_error_ = kInfinity;
  bool rounded_balance_ = false, too_sensitive_ = false;
};

/// An interior point is a ray plus a little of everything else. The checker judges each entry against its
/// own terms, so that remainder must go; where it ends is found by trial. Zeroes ever more small entries,
/// in place, until `judge` finds the ray exact, and returns the best verdict.
RayVerdict clean_until_exact(std::span<double> ray, const std::function<RayVerdict()>& judge,
                             double most_noise = 1e-5);

}  // namespace ipmbench
