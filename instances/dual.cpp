#include "ipmbench/instances/dual.hpp"

#include <cmath>

namespace ipmbench {

bool has_own_multiplier(double bound) {
  return bound != 0 && std::isfinite(bound);
}

bool is_ranged(const Model& model, int row) {
  return std::isfinite(model.row_upper[row] - model.row_lower[row]) &&
         model.row_lower[row] != model.row_upper[row];
}

Model dual_model(const Model& model) {
  const double sense = sense_sign(model);
  const SparseMatrix rows = transpose(model.matrix);
  Model dual;
  dual.constant = -sense * model.constant;
  dual.matrix = rows;
  // A multiplier is positive at a lower side and negative at an upper one.
  const auto add_multiplier = [&](double side, bool positive, bool negative) {
    dual.cost.push_back(std::isfinite(side) ? -side : 0);
    dual.column_lower.push_back(negative ? -kInfinity : 0);
    dual.column_upper.push_back(positive ? kInfinity : 0);
  };
  for (int i = 0; i < model.rows(); ++i) {
    const bool has_lower = std::isfinite(model.row_lower[i]);
    add_multiplier(has_lower ? model.row_lower[i] : model.row_upper[i], has_lower,
                   std::isfinite(model.row_upper[i]) && !is_ranged(model, i));
  }
  for (int i = 0; i < model.rows(); ++i) {
    if (!is_ranged(model, i)) continue;
    for (int p = rows.start[i]; p < rows.start[i + 1]; ++p) dual.matrix.push(rows.index[p], rows.value[p]);
    dual.matrix.close_column();
    add_multiplier(model.row_upper[i], false, true);
  }
  for (int j = 0; j < model.columns(); ++j) {
    dual.row_lower.push_back(model.column_lower[j] == 0 ? -kInfinity : sense * model.cost[j]);
    dual.row_upper.push_back(model.column_upper[j] == 0 ? kInfinity : sense * model.cost[j]);
    for (const bool lower : {true, false}) {
      const double bound = lower ? model.column_lower[j] : model.column_upper[j];
      if (!has_own_multiplier(bound)) continue;
      dual.matrix.push(j, 1);
      dual.matrix.close_column();
      add_multiplier(bound, lower, !lower);
    }
  }
  return dual;
}

Model explicit_dual(const Model& model) {
  Model dual = dual_model(model);
  dual.name = model.name.empty() ? "dual" : model.name + "-dual";
  if (model.sense == Sense::minimize) {
    dual.sense = Sense::maximize;
    dual.constant = 0 - dual.constant;
    for (double& cost : dual.cost) cost = 0 - cost;
  }
  if (std::ssize(model.row_names) != model.rows() || std::ssize(model.column_names) != model.columns())
    return dual;
  dual.row_names = model.column_names;
  dual.column_names = model.row_names;
  for (int i = 0; i < model.rows(); ++i) {
    if (is_ranged(model, i)) dual.column_names.push_back(model.row_names[i] + "_upper_side");
  }
  for (int j = 0; j < model.columns(); ++j) {
    if (has_own_multiplier(model.column_lower[j]))
      dual.column_names.push_back(model.column_names[j] + "_lower");
    if (has_own_multiplier(model.column_upper[j]))
      dual.column_names.push_back(model.column_names[j] + "_upper");
  }
  return dual;
}

}  // namespace ipmbench
