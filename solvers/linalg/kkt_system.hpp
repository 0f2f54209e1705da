#pragma once

#include <chrono>
#include <utility>
#include <vector>

#include "ipmbench/solvers/linalg/cholesky.hpp"
#include "ipmbench/solvers/linalg/kkt_plan.hpp"

namespace ipmbench {

/// The vectors of one solve. T is double, or Lanes for `count` interleaved right-hand sides.
template <class T>
struct KktVectors {
  T* g;  ///< By column; unchanged on return.
  T* r;  ///< By row; unchanged on return.
  T* dx;
  T* dy;
  int count = 1;
};

/// Solves   dx = Theta A' dy - g,   A dx = r   for a positive diagonal Theta.
/// The result is as accurate as the factor; Refinement measures and improves it.
class KktSystem {
 public:
  /// Keeps references to A by columns and by rows.
  KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, const KktPlan& plan,
            const Settings& settings);
  /// With the native backend.
  KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, const KktPlan& plan, int threads);

  const SparseMatrix& columns() const { return columns_; }
  const SparseMatrix& rows() const { return rows_; }
  const std::vector<int>& kept() const { return kept_; }

  /// Flops of assembly and factorization over those of a solve.
  double factor_cost() const { return factor_cost_; }

  /// The caller sets Theta here before `assemble`.
  Vector& theta() { return theta_; }
  void assemble();
  void factorize();

  template <class T>
  void solve(const KktVectors<T>& vectors);

  /// The time in triangular solves alone since the last call.
  std::chrono::steady_clock::duration take_triangular_time() { return std::exchange(triangular_time_, {}); }

 private:
  void plan_assembly();
  void add_kept_columns(double* factor);

  const SparseMatrix& columns_;
  const SparseMatrix& rows_;
  std::vector<int> kept_;
  Cholesky cholesky_;
  std::vector<int> place_;  ///< The column of L for each row, then for each kept column.

  // The columns that are multiplied out, with their entries in the factor's order.
  std::vector<int> product_start_;
  std::vector<double> product_values_;
  std::vector<Offset> product_places_;
  std::vector<Offset> kept_places_;  ///< For each entry of each kept column.

  std::chrono::steady_clock::duration triangular_time_{};
  double factor_cost_;
  Vector theta_, kept_weight_, work_, kept_g_;
};

}  // namespace ipmbench
