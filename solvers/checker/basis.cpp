#include <fmt/core.h>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/exact_rank.hpp"
#include "ipmbench/solvers/checker/sums.hpp"

namespace ipmbench {
namespace {

// NaN where the variable has no such bound.
double nonbasic_value(BasisStatus status, double lower, double upper) {
  const bool is_free = std::isinf(lower) && std::isinf(upper);
  const double value = status == BasisStatus::zero ? 0 : status == BasisStatus::lower ? lower : upper;
  return std::isinf(value) || (status == BasisStatus::zero && !is_free) ? std::nan("") : value;
}

// A basic row is a unit column, so it drops out of the determinant together with that.
SparseMatrix basic_columns_in_nonbasic_rows(const Model& model, const Basis& basis) {
  SparseMatrix part;
  std::vector<int> new_row(model.rows());
  for (int i = 0; i < model.rows(); ++i) new_row[i] = basis.rows[i] == BasisStatus::basic ? -1 : part.rows++;
  const SparseMatrix& matrix = model.matrix;
  for (int j = 0; j < model.columns(); ++j) {
    if (basis.columns[j] != BasisStatus::basic) continue;
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      if (new_row[matrix.index[p]] >= 0 && matrix.value[p] != 0)
        part.push(new_row[matrix.index[p]], matrix.value[p]);
    }
    part.close_column();
  }
  return part;
}

}  // namespace

std::string basis_fault(const Model& model, std::span<const double> values, std::span<const double> duals,
                        const Basis& basis) {
  if (!checking::is_usable(values, model.columns()) || !checking::is_usable(duals, model.rows()) ||
      basis.columns.size() != values.size() || basis.rows.size() != duals.size())
    return "it or its point does not fit the model";
  for (int j = 0; j < model.columns(); ++j) {
    if (basis.columns[j] == BasisStatus::basic) {
      checking::Sum reduced_cost = checking::column_sum(model.matrix, j, duals);
      reduced_cost.add(model.cost[j], 1);
      if (std::abs(reduced_cost.value()) > kCheckTolerance * (1 + reduced_cost.size()))
        return checking::name_of(model, j) + " is basic, but has a reduced cost";
    } else if (values[j] != nonbasic_value(basis.columns[j], model.column_lower[j], model.column_upper[j])) {
      return checking::name_of(model, j) + " is not at its bound";
    }
  }
  const std::vector<checking::Sum> rows = checking::row_sums(model.matrix, values);
  for (int i = 0; i < model.rows(); ++i) {
    const double distance =
        rows[i].minus(nonbasic_value(basis.rows[i], model.row_lower[i], model.row_upper[i]));
    if (basis.rows[i] == BasisStatus::basic) {
      if (duals[i] != 0) return checking::name_of(model, model.columns() + i) + " is basic, but has a dual";
    } else if (!(std::abs(distance) <= kCheckTolerance + checking::kExcusedShare * rows[i].size())) {
      return checking::name_of(model, model.columns() + i) + " is not at its bound";
    }
  }
  const SparseMatrix square = basic_columns_in_nonbasic_rows(model, basis);
  if (square.columns() != square.rows)
    return fmt::format("it has {} basic columns for {} nonbasic rows", square.columns(), square.rows);
  return checking::is_nonsingular(square) ? "" : "it is singular";
}

}  // namespace ipmbench
