#pragma once

#include <Eigen/SparseCore>
#include <limits>
#include <vector>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/support/input_error.hpp"

// Models from Eigen's types. All of it is in this header, so the library does not depend on how its user
// compiles Eigen.
namespace ipmbench {

/// Any sparse matrix or expression, by rows or by columns, compressed or not. Stored zeros are left out.
template <class Derived>
SparseMatrix matrix_from_eigen(const Eigen::SparseMatrixBase<Derived>& matrix) {
  using ByColumns =
      Eigen::SparseMatrix<typename Derived::Scalar, Eigen::ColMajor, typename Derived::StorageIndex>;
  const ByColumns columns = matrix.derived();
  constexpr Eigen::Index kLargest = std::numeric_limits<int>::max();
  if (columns.rows() > kLargest || columns.cols() > kLargest || columns.nonZeros() > kLargest) {
    throw InputError("the matrix has more rows, columns or entries than 32-bit indices reach");
  }
  SparseMatrix result;
  result.rows = static_cast<int>(columns.rows());
  for (Eigen::Index j = 0; j < columns.cols(); ++j) {
    for (typename ByColumns::InnerIterator entry(columns, j); entry; ++entry) {
      if (entry.value() != 0) result.push(static_cast<int>(entry.row()), static_cast<double>(entry.value()));
    }
    result.close_column();
  }
  return result;
}

using EigenVectorView = Eigen::Ref<const Eigen::VectorXd>;

/// Minimize cost'x subject to row_lower <= matrix x <= row_upper and column_lower <= x <= column_upper.
/// Throws InputError as `validate` does.
template <class Derived>
Model model_from_eigen(const EigenVectorView& cost, const Eigen::SparseMatrixBase<Derived>& matrix,
                       const EigenVectorView& row_lower, const EigenVectorView& row_upper,
                       const EigenVectorView& column_lower, const EigenVectorView& column_upper) {
  const auto copy = [](const EigenVectorView& vector) {
    return std::vector<double>(vector.data(), vector.data() + vector.size());
  };
  Model model;
  model.matrix = matrix_from_eigen(matrix);
  model.cost = copy(cost);
  model.row_lower = copy(row_lower);
  model.row_upper = copy(row_upper);
  model.column_lower = copy(column_lower);
  model.column_upper = copy(column_upper);
  validate(model);
  return model;
}

/// Minimize c'x subject to a x = b and x >= 0.
template <class Derived>
Model model_from_eigen(const EigenVectorView& c, const Eigen::SparseMatrixBase<Derived>& a,
                       const EigenVectorView& b) {
  return model_from_eigen(c, a, b, b, Eigen::VectorXd::Zero(a.cols()),
                          Eigen::VectorXd::Constant(a.cols(), kInfinity));
}

}  // namespace ipmbench
