#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/factor/factor_layout.hpp"
#include "ipmbench/solvers/linalg/factor/long_products.hpp"
#include "ipmbench/solvers/linalg/factor/outer_products.hpp"
#include "ipmbench/solvers/linalg/kkt_matrix.hpp"

namespace ipmbench {

/// Forms a KktMatrix for a new Theta directly in the storage of its factor, so that no copy of the matrix
/// exists. The place of every term is found once, at construction. It also raises each diagonal entry to the
/// level of its rounding, which keeps the pivots from being noise; refinement takes that out again.
class Assembly {
 public:
  /// Keeps references to both.
  Assembly(const KktMatrix& matrix, const FactorLayout& layout);
  Assembly(const Assembly&) = delete;
  Assembly& operator=(const Assembly&) = delete;

  /// The storage must be zero.
  void add_to(double* factor, ConstSpan theta);

 private:
  void locate_kept_columns();
  void weigh_kept_columns(const double* factor, ConstSpan theta);
  double raise_of_row(int column, ConstSpan theta) const;
  void add_kept_columns(double* factor, ConstSpan theta);

  const KktMatrix& matrix_;
  const FactorLayout& layout_;
  SparseMatrix multiplied_;
  TabledProducts short_products_;
  LongProducts long_products_;
  SparseMatrix links_;  ///< The entries of the kept columns, as they stand under the permuted diagonal.
  std::vector<Offset> link_places_;
  std::vector<int> kept_column_;  ///< By position, the column of A; -1 for a row.
  Vector received_, weight_;      ///< By position.
  bool needs_weights_ = false;
  std::vector<bool> has_slack_;  ///< By position: whether a column has its only entry in this row.
};

}  // namespace ipmbench
