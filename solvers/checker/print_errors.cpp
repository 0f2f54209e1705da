#include "ipmbench/solvers/checker/print_errors.hpp"

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/drift.hpp"
#include "ipmbench/solvers/checker/written.hpp"

namespace ipmbench {
namespace {

void add_side_or_cost(double datum, double weight, PrintEffect& effect) {
  if (weight == 0 || std::isinf(datum)) return;
  const WrittenNumber written = as_written(datum);
  const double imbalance =
      written.may_be_imbalanced()
          ? std::min(checking::kLargestImbalance, checking::kLargestImbalanceShare * std::abs(datum))
          : 0;
  effect.objective += written.print_error * std::abs(weight);
  effect.conflict += std::max(written.print_error, imbalance) * std::abs(weight);
}

}  // namespace

PrintEffect effect_of_print_errors(const Model& model, std::span<const double> values,
                                   std::span<const double> duals) {
  const PointCheck check = check_point(model, values, duals);
  PrintEffect effect;
  const auto add_nearer = [&](double lower, double upper, double value, double multiplier) {
    add_side_or_cost(value - lower < upper - value ? lower : upper, multiplier, effect);
  };
  const SparseMatrix& matrix = model.matrix;
  std::vector<double> row_errors(model.rows());
  double worst_column = 0, worst_row = 0;
  for (int j = 0; j < model.columns(); ++j) {
    double column_error = 0;
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const double error = as_written(matrix.value[p]).print_error;
      row_errors[matrix.index[p]] += error * std::abs(values[j]);
      column_error += error * std::abs(duals[matrix.index[p]]);
    }
    worst_column = std::max(worst_column, column_error);
    effect.objective += column_error * std::abs(values[j]);
    effect.conflict += column_error * std::abs(values[j]);
    add_side_or_cost(model.cost[j], values[j], effect);
    if (values[j] == model.column_lower[j] || values[j] == model.column_upper[j])
      add_side_or_cost(values[j], check.reduced_costs[j], effect);
  }
  for (int i = 0; i < model.rows(); ++i) {
    add_nearer(model.row_lower[i], model.row_upper[i], check.activities[i], duals[i]);
    worst_row = std::max(worst_row, row_errors[i]);
  }
  effect.made_by_rounding = (worst_row > kCheckTolerance && checking::values_have_drifted(model, values)) ||
                            (worst_column > kCheckTolerance && checking::duals_have_drifted(model, duals));
  return effect;
}

}  // namespace ipmbench
