#pragma once

#include <span>
#include <string>
#include <vector>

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

  bool feasible() const { return primal_residual <= kCheckTolerance; }
  bool optimal() const { return feasible() && dual_residual <= kCheckTolerance && gap <= kCheckTolerance; }
};

/// Measures a point and its row duals, which follow reduced cost = cost - A' duals in either sense.
PointCheck check_point(const Model& model, std::span<const double> values, std::span<const double> duals);

/// Whether the row multipliers prove that no point is feasible. A positive one weighs its row's lower bound.
bool proves_infeasible(const Model& model, std::span<const double> row_ray);

/// Whether the objective improves without end along the direction, from any feasible point.
bool is_improving_ray(const Model& model, std::span<const double> column_ray);

}  // namespace ipmbench
