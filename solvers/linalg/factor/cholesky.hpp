#pragma once

#include <atomic>
#include <vector>

#include "ipmbench/solvers/linalg/factor/factor_layout.hpp"
#include "ipmbench/solvers/linalg/factor/panel_factor.hpp"
#include "ipmbench/solvers/linalg/factor/pivots.hpp"
#include "ipmbench/solvers/linalg/factor/schedule.hpp"
#include "ipmbench/solvers/linalg/factor/sparse_columns.hpp"
#include "ipmbench/solvers/linalg/scratch.hpp"

namespace ipmbench {

/// Supernodal L D L' of a positive definite or quasidefinite matrix, in the order of its layout. It is
/// our own because an interior-point method must decide what becomes of a tiny pivot, which libraries do not
/// allow. Nothing is allocated after construction, and the result does not depend on the number of threads.
class Cholesky {
 public:
  /// `sign` has the sign of each column's pivot.
  Cholesky(FactorLayout layout, Vector sign, int threads);
  Cholesky(const Cholesky&) = delete;
  Cholesky& operator=(const Cholesky&) = delete;

  const FactorLayout& layout() const { return layout_; }

  /// Zeroes the storage and returns it, for the caller to add the matrix's lower triangle. It must come
  /// before the first factorization too.
  double* clear();

  /// Factors the stored matrix in place. A pivot that has lost its sign or all of its diagonal entry is
  /// dropped.
  void factorize();

  /// Solves in place, for one right-hand side (T is double) or for `count` of them (T is Lanes).
  template <class T>
  void solve(T* x, int count);

 private:
  void adapt_raise();
  void factor_panels_in_parallel();
  template <class Wait>
  void factor_panel(PanelFactorizer& worker, int panel, Wait wait_for);

  FactorLayout layout_;
  SolveSchedule solve_schedule_;
  SparseColumns sparse_columns_;
  int threads_;
  UnsetVector values_;
  Pivots pivots_;
  double raise_ = kDiagonalRaise;
  std::vector<PanelFactorizer> workers_;
  std::vector<IndexRange> tasks_;
  std::vector<std::atomic<bool>> finished_;

  std::vector<Vector> solve_work_;  ///< By thread.
  Scratch second_half_;             ///< That half's own copy of the unknowns.
};

}  // namespace ipmbench
