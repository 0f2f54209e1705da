#pragma once

#include <vector>

#include "ipmbench/solvers/newton/newton_system.hpp"

namespace ipmbench {

/// Newton's method on the self-dual embedding, (HLP) of Villas-Boas and Perin's section 7.
///
/// Write a direction as t * (the current point) + d, where t = d_tau / tau. Then d solves the ordinary
/// Newton system with the shares raised by t and 2 t xz taken off the change, so one extra solve serves
/// every direction of an iteration. Row (6) of (HLP) gives t from the residuals alone, without the
/// cancellation between b'dy and c'dx that row (5) suffers near an optimum.
class Embedding {
 public:
  /// Keeps references to both.
  Embedding(const Iterate& iterate, NewtonSystem& newton);

  void forget_tau_column() { has_tau_column_ = false; }
  void solve(std::span<const Request> requests);

 private:
  double residual_product(const Point& direction) const;

  const Iterate& iterate_;
  NewtonSystem& newton_;
  std::vector<Request> batch_;
  Vector tau_change_;
  Point tau_column_;  ///< The direction for t = 1.
  double pivot_ = 0;
  bool has_tau_column_ = false;
};

}  // namespace ipmbench
