#include "ipmbench/solvers/crossover/vertex.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/crossover/stages.hpp"
#include "ipmbench/solvers/standard_form/scaling.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

SimplexLp scaled_lp(const Model& model, const Solution& point, const Scaling& scaling, double sign) {
  SimplexLp lp;
  lp.matrix.rows = model.rows();
  lp.matrix.start.reserve(model.columns() + 1);
  lp.matrix.index.reserve(model.matrix.nonzeros());
  lp.matrix.value.reserve(model.matrix.nonzeros());
  lp.variables.reserve(model.columns() + model.rows());
  for (int j = 0; j < model.columns(); ++j) {
    const double scale = scaling.column[j];
    for (int p = model.matrix.start[j]; p < model.matrix.start[j + 1]; ++p) {
      const int i = model.matrix.index[p];
      if (model.matrix.value[p] != 0) lp.matrix.push(i, scaling.row[i] * model.matrix.value[p] * scale);
    }
    lp.matrix.close_column();
    lp.variables.push_back({model.column_lower[j] / scale, model.column_upper[j] / scale,
                            sign * model.cost[j] * scale, point.values[j] / scale,
                            sign * point.reduced_costs[j] * scale});
  }
  for (int i = 0; i < model.rows(); ++i) {
    const double scale = scaling.row[i];
    lp.variables.push_back({model.row_lower[i] * scale, model.row_upper[i] * scale, 0,
                            point.activities[i] * scale, sign * point.duals[i] / scale});
  }
  return lp;
}

bool is_priced_out(const Variable& variable) {
  return !variable.is_free() && 2 * std::abs(variable.multiplier) >= std::abs(variable.cost);
}

// Clp's tolerances are absolute, so the costs that the optimum pays must be of an ordinary size. Returns the
// power of two by which all were divided.
double normalize_costs(SimplexLp& lp) {
  constexpr double kLeastOrdinary = 1e-3, kLargestOrdinary = 1e22;  // Clp aborts from 1e25.
  double paid = 0, smallest = kInfinity;
  for (const Variable& variable : lp.variables) {
    const double cost = std::abs(variable.cost);
    if (!is_priced_out(variable)) paid = std::max(paid, cost);
    if (cost > 0) smallest = std::min(smallest, cost);
  }
  if (paid == 0) paid = std::isinf(smallest) ? 1 : smallest;
  if (paid >= kLeastOrdinary && paid <= kLargestOrdinary) return 1;
  const double unit = std::ldexp(1, std::ilogb(paid < 1 ? paid : paid / kLargestOrdinary));
  for (Variable& variable : lp.variables) {
    variable.cost /= unit;
    variable.multiplier /= unit;
  }
  return unit;
}

// A column whose cost forbids it stays at its bound, and Clp, which aborts on a huge cost, never sees that
// cost.
std::vector<std::pair<int, Variable>> hold_forbidden_columns(SimplexLp& lp) {
  std::vector<std::pair<int, Variable>> held;
  for (int j = 0; j < lp.columns(); ++j) {
    Variable& column = lp.variables[j];
    if (std::abs(column.cost) * tolerances::kShortSum < 1 || !is_priced_out(column)) continue;
    column.move_to_bound();
    held.emplace_back(j, column);
    column = {column.value, column.value, 0, column.value, 0, Place::lower};
  }
  return held;
}

BasisStatus status_of(const Variable& variable) {
  if (variable.place == Place::basic) return BasisStatus::basic;
  if (variable.is_free()) return BasisStatus::zero;
  return variable.place == Place::upper && !variable.is_fixed() ? BasisStatus::upper : BasisStatus::lower;
}

}  // namespace

Vertex find_vertex(const Model& model, const Solution& interior, bool scaled) {
  const double sign = sense_sign(model);
  const Scaling scaling = scaled ? geometric_scaling(model.matrix) : no_scaling(model.matrix);
  SimplexLp lp = scaled_lp(model, interior, scaling, sign);
  const double cost_unit = normalize_costs(lp);
  const auto held = hold_forbidden_columns(lp);
  guess_partition(lp);
  Vertex vertex;
  for (const auto stage : {push_primal, push_dual, clean_up}) vertex.pivots += stage(lp);
  for (const auto& [j, column] : held) {
    if (lp.variables[j].place != Place::basic) lp.variables[j] = column;
  }

  for (int j = 0; j < model.columns(); ++j) {
    const BasisStatus status = vertex.basis.columns.emplace_back(status_of(lp.variables[j]));
    vertex.values.push_back(status == BasisStatus::basic   ? lp.variables[j].value * scaling.column[j]
                            : status == BasisStatus::lower ? model.column_lower[j]
                            : status == BasisStatus::upper ? model.column_upper[j]
                                                           : 0);
  }
  for (int i = 0; i < model.rows(); ++i) {
    const BasisStatus status = vertex.basis.rows.emplace_back(status_of(lp.row(i)));
    vertex.duals.push_back(
        status == BasisStatus::basic ? 0 : sign * cost_unit * lp.row(i).multiplier * scaling.row[i]);
  }
  return vertex;
}

}  // namespace ipmbench
