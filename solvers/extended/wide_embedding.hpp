#pragma once

#include "ipmbench/solvers/extended/boxed_form.hpp"
#include "ipmbench/solvers/linalg/wide/wide_system.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench::extended {

/// An iterate or a direction. Each side has a pair (s, z), and the last pair is (tau, kappa).
struct WidePoint {
  WideVector v, y, s, z;

  void add(const WidePoint& other, Wide weight);
};

/// Mehrotra's predictor-corrector, in 32 digits, on Xu, Hung and Ye's homogeneous form:
///
///     A v = b tau,    sign (v - bound tau) = s,    A'y + sum(sign z) = c tau,
///     b'y + sum(sign bound z) - c'v = kappa,    s, z, tau, kappa >= 0
class WideEmbedding {
 public:
  /// Keeps references to both.
  WideEmbedding(const BoxedForm& form, WideSystem& system);

  const WidePoint& point() const { return point_; }
  Wide tau() const { return point_.s.back(); }
  /// The residuals are each against their own terms, and the gap includes what they may hide.
  const IterationSummary& summary() const { return summary_; }
  /// The errors of y and of v as rays, over their sizes; infinite for one that gains nothing.
  double row_ray_error() const { return row_ray_error_; }
  double column_ray_error() const { return column_ray_error_; }
  /// Where the last affine direction ended. Its rays are exact long before the iterate's, whose pivots are
  /// lost when tau nears 1e-15.
  const WidePoint& ahead() const { return ahead_; }
  /// Whether kappa, the gain of a ray, outlasts tau.
  bool tends_to_ray() const { return tends_to_ray_; }

  static constexpr int kSolvesPerStep = 3;
  /// Returns false if no step is possible.
  bool step();

 private:
  void measure();
  WideVector theta() const;
  WidePoint newton(const WideVector& change, double share) const;
  Wide gap_row(const WidePoint& point) const;
  WidePoint direction(const WideVector& change, const WidePoint& tau_column, Wide pivot) const;
  double longest_step(const WidePoint& direction) const;
  IterationSummary after(const WidePoint& direction, double step) const;

  const BoxedForm& form_;
  WideSystem& system_;
  double primal_size_, dual_size_;  ///< Typical of the bounds and of the costs.
  WidePoint point_, ahead_;
  bool tends_to_ray_ = false;
  WideVector row_residual_, side_residual_, dual_residual_, theta_;
  IterationSummary summary_;
  double row_ray_error_ = 0, column_ray_error_ = 0;
};

}  // namespace ipmbench::extended
