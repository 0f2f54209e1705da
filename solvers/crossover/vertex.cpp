#include "ipmbench/solvers/crossover/vertex.hpp"

#include "ipmbench/solvers/crossover/stages.hpp"
#include "ipmbench/solvers/standard_form/scaling.hpp"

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

BasisStatus status_of(const Variable& variable) {
  if (variable.place == Place::basic) return BasisStatus::basic;
  if (variable.is_free()) return BasisStatus::zero;
  return variable.place == Place::upper && !variable.is_fixed() ? BasisStatus::upper : BasisStatus::lower;
}

}  // namespace

Vertex find_vertex(const Model& model, const Solution& interior, bool scaled) {
  const double sign = model.sense == Sense::maximize ? -1 : 1;
  const Scaling scaling = scaled ? geometric_scaling(model.matrix) : no_scaling(model.matrix);
  SimplexLp lp = scaled_lp(model, interior, scaling, sign);
  guess_partition(lp);
  Vertex vertex;
  for (const auto stage : {push_primal, push_dual, clean_up}) vertex.pivots += stage(lp);

  for (int j = 0; j < model.columns(); ++j) {
    const BasisStatus status = vertex.basis.columns.emplace_back(status_of(lp.variables[j]));
    vertex.values.push_back(status == BasisStatus::basic   ? lp.variables[j].value * scaling.column[j]
                            : status == BasisStatus::lower ? model.column_lower[j]
                            : status == BasisStatus::upper ? model.column_upper[j]
                                                           : 0);
  }
  for (int i = 0; i < model.rows(); ++i) {
    const BasisStatus status = vertex.basis.rows.emplace_back(status_of(lp.row(i)));
    vertex.duals.push_back(status == BasisStatus::basic ? 0 : sign * lp.row(i).multiplier * scaling.row[i]);
  }
  return vertex;
}

}  // namespace ipmbench
