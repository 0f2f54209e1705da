#include "ipmbench/solvers/presolve/dual_model.hpp"

#include <algorithm>
#include <cmath>

namespace ipmbench {
namespace {

// Such a row has a second multiplier, for its upper side.
bool is_ranged(const Model& model, int row) {
  return std::isfinite(model.row_upper[row] - model.row_lower[row]) &&
         model.row_lower[row] != model.row_upper[row];
}

}  // namespace

bool dual_is_easier(const Model& model) {
  int free_columns = 0;
  int long_columns = 0;
  std::vector<bool> has_slack(model.rows(), false);
  for (int j = 0; j < model.columns(); ++j) {
    if (model.column_lower[j] > model.column_upper[j]) return false;
    if (model.matrix.column_length(j) == 1) has_slack[model.matrix.index[model.matrix.start[j]]] = true;
    if (model.matrix.column_length(j) < 2) continue;
    ++long_columns;
    if (std::isinf(model.column_lower[j]) && std::isinf(model.column_upper[j])) ++free_columns;
  }
  int equations = 0;
  for (int i = 0; i < model.rows(); ++i) {
    if (model.row_lower[i] > model.row_upper[i]) return false;
    if (model.row_lower[i] == model.row_upper[i] && !has_slack[i]) ++equations;
  }
  return free_columns >= equations && model.rows() > (free_columns > equations ? 1 : 2) * long_columns;
}

Model dual_model(const Model& model) {
  const double sense = model.sense == Sense::minimize ? 1 : -1;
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
  // The multiplier of a bound at zero costs nothing, and is the slack of its row.
  for (int j = 0; j < model.columns(); ++j) {
    dual.row_lower.push_back(model.column_lower[j] == 0 ? -kInfinity : sense * model.cost[j]);
    dual.row_upper.push_back(model.column_upper[j] == 0 ? kInfinity : sense * model.cost[j]);
    for (const bool lower : {true, false}) {
      const double bound = lower ? model.column_lower[j] : model.column_upper[j];
      if (bound == 0 || std::isinf(bound)) continue;
      dual.matrix.push(j, 1);
      dual.matrix.close_column();
      add_multiplier(bound, lower, !lower);
    }
  }
  return dual;
}

PrimalDual from_dual(const Model& model, const PrimalDual& of_dual, Meaning meaning) {
  PrimalDual result = PrimalDual::zero(model.rows(), model.columns());
  for (int j = 0; j < model.columns(); ++j) {
    const double value = 0 - of_dual.y[j];
    result.x[j] =
        meaning == Meaning::ray ? value : std::clamp(value, model.column_lower[j], model.column_upper[j]);
  }
  for (int i = 0, second = model.rows(); i < model.rows(); ++i)
    result.y[i] = of_dual.x[i] + (is_ranged(model, i) ? of_dual.x[second++] : 0);
  return result;
}

}  // namespace ipmbench
