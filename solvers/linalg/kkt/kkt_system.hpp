#pragma once

#include <chrono>
#include <functional>
#include <memory>
#include <optional>
#include <utility>
#include <vector>

#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/linalg/iterative/conjugate_gradients.hpp"
#include "ipmbench/solvers/linalg/kkt/kkt_plan.hpp"
#include "ipmbench/solvers/linalg/scratch.hpp"

namespace ipmbench {

class WideSystem;

/// The vectors of one solve. T is double, or Lanes for `count` interleaved right-hand sides.
template <class T>
struct KktVectors {
  T* g;  ///< By column; unchanged on return.
  T* r;  ///< By row; unchanged on return.
  T* dx;
  T* dy;
  int count = 1;
};

/// What a system has done beyond the factorizations and solves that it was asked for.
struct KktEffort {
  std::chrono::steady_clock::duration triangular_time{};
  int krylov_iterations = 0;
  IterativeCounts iterative = {};
  double flops = 0;  ///< Of those too.
};

/// Solves   dx = Theta A' dy - g,   A dx + delta dy = r   for a positive diagonal Theta. Every Newton system,
/// start and projection reduces to this, so it hides from them which columns are kept and whose factor it is.
/// The result is as accurate as the factor; Refinement measures and improves it.
class KktSystem {
 public:
  /// Keeps references to A by columns and by rows. It does no work before `analyse`, so a method that never
  /// factors pays for no ordering. A matrix-free backend never calls the planner.
  KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, std::function<KktPlan()> planner,
            BackendInfo backend, Parameters parameters, int threads);
  /// Analysed at once.
  KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, const KktPlan& plan,
            const Settings& options);
  /// With the native backend.
  KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, const KktPlan& plan, int threads);
  /// With a factor and solves in 32 digits, whose results are rounded to doubles.
  KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, WideSystem wide);
  ~KktSystem();
  KktSystem(const KktSystem&) = delete;
  KktSystem& operator=(const KktSystem&) = delete;

  /// Plans the factor and makes the backend. It must precede `assemble`, `kept` and `factor_cost`.
  void analyse();
  bool is_analysed() const { return backend_ || wide_; }

  const SparseMatrix& columns() const { return matrix_.columns; }
  const SparseMatrix& rows() const { return matrix_.rows; }
  const std::vector<int>& kept() const { return matrix_.kept; }
  bool in_32_digits() const { return wide_ != nullptr; }
  int threads() const { return matrix_.threads; }

  /// Flops of assembly and factorization over those of a solve.
  double factor_cost() const { return factor_cost_; }

  /// The caller sets Theta here before `assemble`.
  Vector& theta() { return theta_; }
  void assemble(double delta = 0);
  double delta() const { return matrix_.delta; }
  /// Returns how many factorizations the backend took: more than 1 only if it cannot control its pivots.
  int factorize();
  /// Tells one factor from the next; 0 before the first.
  int factor_number() const { return factor_number_; }

  /// An iterative backend stops at an error of `allowed_error` in the rows.
  template <class T>
  void solve(const KktVectors<T>& vectors, double allowed_error = 0);

  /// Since the last call.
  KktEffort take_effort();

 private:
  enum class Stage { empty, assembled, factored };

  void adopt(const KktPlan& plan);

  KktMatrix matrix_;
  std::function<KktPlan()> planner_;
  BackendInfo chosen_;
  Parameters parameters_{{}};
  std::unique_ptr<Backend> backend_;
  ConjugateGradients* iterative_ = nullptr;  ///< The backend, if it is that.
  std::unique_ptr<WideSystem> wide_;         ///< In place of a backend.
  SparseMatrix multiplied_rows_;             ///< A' without the kept columns, if there are any.
  Stage stage_ = Stage::empty;
  std::chrono::steady_clock::duration triangular_time_{};
  int factor_number_ = 0;
  double factor_cost_ = 0;
  FactorFlops each_time_;  ///< Zero for a backend that counts its own.
  double flops_ = 0;
  Vector theta_;
  std::optional<Scratch> work_;
};

}  // namespace ipmbench
