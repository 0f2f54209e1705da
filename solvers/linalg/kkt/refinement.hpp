#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/kkt/kkt_system.hpp"
#include "ipmbench/solvers/linalg/scratch.hpp"

namespace ipmbench {

/// The 2-norms of the errors that a solve may leave, in A dx = r and in the columns' equations.
struct Accuracy {
  double rows = 0, columns = 0;
};

struct Refined {
  int solves = 0;        ///< Right-hand sides.
  Accuracy first_error;  ///< Before refinement, as a multiple of what is allowed; the worst side's.
  double flops = 0;      ///< Of measuring the errors; the system counts its solves.
};

/// Improves solutions of a KktSystem by generalized conjugate residuals, with the factor as preconditioner.
/// That removes in a step or two what dropped pivots and regularization leave, and never raises the error.
/// For the first `free_count` columns it solves a_j'dy - rho dx_j = g_j / Theta_j: their true Theta is
/// 1 / rho. A method's own regularization, rho and the system's delta, is part of the equations and stays.
class Refinement {
 public:
  /// Keeps a reference to the system.
  Refinement(KktSystem& system, int free_count);

  void set_primal_regularization(double rho) { rho_ = rho; }

  /// Works until the errors are within `accuracy`, or stop falling.
  template <class T>
  Refined improve(const KktVectors<T>& vectors, Accuracy accuracy);

 private:
  template <class T>
  void apply(const T* dx, const T* dy, Accuracy accuracy, T* image) const;
  template <class T>
  void correct(int step, Accuracy accuracy, int count);

  /// A correction is [dx, dy, its image], where an image is [rows, loose columns], over the accuracy.
  template <class T>
  T* correction(int step) const {
    return corrections_.as<T>() + step * (unknowns_ + equations_);
  }

  KktSystem& system_;
  int free_count_;
  double rho_ = 0;
  std::vector<int> loose_;  ///< The free and the kept columns: the others' equations hold by construction.
  std::size_t unknowns_, equations_;
  double flops_of_apply_;
  Scratch error_, g_, r_, corrections_;
};

}  // namespace ipmbench
