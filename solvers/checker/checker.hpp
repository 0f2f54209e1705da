#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "ipmbench/instances/basis.hpp"
#include "ipmbench/instances/model.hpp"

// The judge of every answer. It reads the user's model alone and shares no code with presolve or methods.
namespace ipmbench {

inline constexpr double kCheckTolerance = 1e-6;

struct PointCheck {
  double objective = 0, primal_residual = 0, dual_residual = 0, gap = 0;
  std::vector<double> activities, reduced_costs;
  /// The most by which a bound or a row is broken, and which, as in "row R12"; empty if none is.
  double violation = 0;
  std::string violated = {};
  /// The largest violation that is left when each is excused 1e-13 of the size of its terms.
  double unexcused_violation = 0;
  /// How far the objective may lie from that of the model as written in decimals, relative as the gap is. An
  /// upper bound on that where it is under 1e-6.
  double uncertainty = 0;
  /// Whether the values or the duals lie so far along a ray that only their own size excuses their errors.
  bool drifted = false;
  double gap_rounding = 0;  ///< How far rounding the point to doubles can move its gap.
  double wrong_sign = 0;    ///< The largest multiplier without a bound, in units of the duals.

  /// The least accuracy that the point meets.
  double error() const {
    return std::isfinite(objective + primal_residual + dual_residual + gap)
               ? std::max({primal_residual, dual_residual, gap})
               : kInfinity;
  }
  /// The rule for anyone's solution.
  bool feasible() const { return primal_residual <= kCheckTolerance; }
  bool optimal() const { return feasible() && dual_residual <= kCheckTolerance && gap <= kCheckTolerance; }
  /// What an exact optimum keeps to once it is rounded to doubles.
  bool optimal_within_rounding() const {
    return feasible() && dual_residual <= kCheckTolerance && gap <= kCheckTolerance + gap_rounding;
  }
  /// That rule at the usual accuracy, and no allowance for rounding at any other.
  bool optimal_to(double accuracy) const {
    return accuracy == kCheckTolerance ? optimal_within_rounding() : error() <= accuracy;
  }
  /// The stricter rule for our own.
  bool strictly_optimal() const {
    return optimal() && unexcused_violation <= kCheckTolerance && uncertainty <= kCheckTolerance;
  }
  /// A slight doubt about a point that passes only because it is huge, or its multipliers are; else empty.
  std::string doubt() const;
};

/// Measures a point and its row duals, which follow reduced cost = cost - A' duals in either sense.
PointCheck check_point(const Model& model, std::span<const double> values, std::span<const double> duals);

/// Why the point and its duals are not the basic solution of that basis; empty if they are. The basis matrix
/// must be square and exactly nonsingular, each nonbasic variable at its bound, and each basic multiplier
/// zero. Whether the point is optimal is left to `check_point`.
std::string basis_fault(const Model& model, std::span<const double> values, std::span<const double> duals,
                        const Basis& basis);

/// What a ray shows, from the least to the most.
enum class RayVerdict {
  nothing,
  approximate,  ///< It would be a proof for a matrix within 1e-9 of the model's, entry by entry.
  rounding,     ///< The rows contradict one another, but by no more than rounded data do.
  proof         ///< For a matrix within 1e-14 of the model's.
};

/// Farkas multipliers of the rows. A positive one weighs its row's lower bound.
RayVerdict judge_row_ray(const Model& model, std::span<const double> row_ray);
/// A direction along which the objective improves without end, from any feasible point.
RayVerdict judge_column_ray(const Model& model, std::span<const double> column_ray);

/// What a ray gains, as a share of its terms. Where sides or costs balance exactly, that is zero.
double row_ray_gain(const Model& model, std::span<const double> row_ray);
double column_ray_gain(const Model& model, std::span<const double> column_ray);

/// The rules for anyone's rays, which may be approximate.
bool proves_infeasible(const Model& model, std::span<const double> row_ray);
bool is_improving_ray(const Model& model, std::span<const double> column_ray);

}  // namespace ipmbench
