#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/factor_layout.hpp"
#include "ipmbench/solvers/linalg/kkt_matrix.hpp"
#include "ipmbench/solvers/linalg/long_products.hpp"
#include "ipmbench/solvers/linalg/outer_products.hpp"

namespace ipmbench {

/// Forms a KktMatrix in the storage of its factor.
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
  void add_kept_columns(double* factor, ConstSpan theta);

  const KktMatrix& matrix_;
  const FactorLayout& layout_;
  SparseMatrix multiplied_;
  TabledProducts short_products_;
  LongProducts long_products_;
  std::vector<Offset> kept_places_;  ///< Of the entries of the kept columns.
  Vector kept_values_, kept_weight_;
};

}  // namespace ipmbench
