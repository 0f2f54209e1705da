#include "ipmbench/solvers/extended/boxed_form.hpp"

#include <algorithm>
#include <utility>

namespace ipmbench::extended {

BoxedForm::BoxedForm(const Model& original)
    : b(original.rows()),
      model_(original),
      scaling_(geometric_scaling(original.matrix)),
      variable_of_column_(original.columns(), -1) {
  const double sense = sense_sign(model_);
  const auto close_variable = [&](double cost, double lower, double upper) {
    const bool free = std::isinf(lower) && std::isinf(upper);
    if (std::isfinite(lower) || free) sides.push_back({variables(), 1, free ? 0 : lower});
    if (std::isfinite(upper)) sides.push_back({variables(), -1, upper});
    c.emplace_back(cost);
    const int begin = by_columns.nonzeros();
    by_columns.close_column();
    if (!free) return;
    negative_halves_.push_back(variables());
    sides.push_back({variables(), -1, 0});
    c.emplace_back(cost);
    for (int p = begin; p < by_columns.nonzeros(); ++p)
      by_columns.push(by_columns.index[p], by_columns.value[p]);
    by_columns.close_column();
  };
  const SparseMatrix& matrix = model_.matrix;
  by_columns.rows = matrix.rows;
  constant = sense * model_.constant;
  for (int j = 0; j < matrix.columns(); ++j) {
    const double unit = scaling_.column[j];
    const double lower = model_.column_lower[j] / unit;
    const double upper = model_.column_upper[j] / unit;
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const double entry = scaling_.row[matrix.index[p]] * matrix.value[p] * unit;
      if (lower == upper) {
        b[matrix.index[p]] -= Wide(entry) * lower;
      } else {
        by_columns.push(matrix.index[p], entry);
      }
    }
    if (lower == upper) {
      constant += sense * model_.cost[j] * model_.column_lower[j];
    } else {
      variable_of_column_[j] = variables();
      close_variable(sense * model_.cost[j] * unit, lower, upper);
    }
  }
  for (int i = 0; i < matrix.rows; ++i) {
    const double lower = model_.row_lower[i] * scaling_.row[i];
    const double upper = model_.row_upper[i] * scaling_.row[i];
    if (lower == upper) {
      b[i] += lower;
    } else {
      by_columns.push(i, -1);
      close_variable(0, lower, upper);
    }
  }
  by_rows = transpose(by_columns);
}

void BoxedForm::add_cost(int variable, Wide amount) {
  c[variable] += amount;
  if (std::ranges::binary_search(negative_halves_, variable + 1)) c[variable + 1] += amount;
}

WideVector BoxedForm::netted(WideVector v) const {
  for (const int half : negative_halves_) v[half - 1] += std::exchange(v[half], 0);
  return v;
}

std::vector<double> BoxedForm::direction(const WideVector& halves) const {
  const WideVector v = netted(halves);
  std::vector<double> result(model_.columns());
  for (int j = 0; j < model_.columns(); ++j) {
    if (variable_of_column_[j] >= 0) result[j] = v[variable_of_column_[j]].high * scaling_.column[j];
  }
  return result;
}

std::vector<double> BoxedForm::values(const WideVector& v, Wide tau) const {
  WideVector unit = v;
  for (Wide& entry : unit) entry = entry / tau;
  std::vector<double> result = direction(unit);
  for (int j = 0; j < model_.columns(); ++j)
    result[j] = std::clamp(result[j], model_.column_lower[j], model_.column_upper[j]);
  return result;
}

std::vector<double> BoxedForm::duals(const WideVector& y, Wide tau) const {
  std::vector<double> result(rows());
  for (int i = 0; i < rows(); ++i) result[i] = (y[i] / tau).high * scaling_.row[i];
  return result;
}

}  // namespace ipmbench::extended
