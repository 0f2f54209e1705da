#pragma once

#include <cstdint>
#include <optional>
#include <utility>

#include "ipmbench/instances/sparse_matrix.hpp"
#include "ipmbench/solvers/linalg/ordering/elimination.hpp"
#include "ipmbench/solvers/linalg/wide/wide.hpp"

namespace ipmbench {

/// a_j'x for a column of the matrix.
Wide column_product(const SparseMatrix& matrix, int column, const WideVector& x);

/// Solves   dx = Theta A'dy - g,   A dx + delta dy = r   in 32 digits, by a plain sparse L D L' of the normal
/// equations, bordered by the long columns where those would fill them.
class WideSystem {
 public:
  /// Keeps references to A by columns and by rows. Empty if a factorization would take more than
  /// `most_flops`, or the factor more than `most_bytes`.
  static std::optional<WideSystem> plan(const SparseMatrix& columns, const SparseMatrix& rows,
                                        double most_flops, std::int64_t most_bytes);

  /// The first call finds the rows that depend on others. They are left out from then on, and their dy is 0.
  void factorize(WideVector theta, double delta = 0);
  void solve(const WideVector& g, const WideVector& r, WideVector& dx, WideVector& dy);
  /// Since the last call. An operation in 32 digits counts as one.
  double take_flops() { return std::exchange(flops_, 0); }
  const Elimination& elimination() const { return elimination_; }
  bool is_dependent(int row) const { return dependent_[row]; }

 private:
  WideSystem(const SparseMatrix& columns, const SparseMatrix& rows, std::vector<int> node_of_column,
             Elimination elimination);

  template <class Add>
  void for_entries(int node, Add add) const;
  void solve_once(const WideVector& g, const WideVector& r, WideVector& dx, WideVector& dy);

  const SparseMatrix& columns_;
  const SparseMatrix& rows_;
  std::vector<int> node_of_column_;  ///< After the rows, for a column of the border; else negative.
  std::vector<int> border_;
  Elimination elimination_;
  std::vector<int> step_of_, start_, index_;
  WideVector theta_, values_, inverse_;
  double delta_ = 0, flops_ = 0;
  double assembly_flops_ = 0, multiplied_nonzeros_ = 0;
  std::vector<bool> dependent_;
};

}  // namespace ipmbench
