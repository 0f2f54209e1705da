#pragma once

#include "ipmbench/solvers/newton/point.hpp"
#include "ipmbench/solvers/standard_form/standard_form.hpp"

namespace ipmbench {

/// A point with everything that is derived from it: products, residuals and objectives. They are computed
/// once after each move, since the method, the Newton system and the stopping rule all need them. Off the
/// embedding, tau is one.
class Iterate {
 public:
  /// Keeps a reference to the form.
  Iterate(const StandardForm& standard_form, bool on_embedding, int thread_count = 1);

  const StandardForm& form;
  const bool embedded;
  const double c_norm;
  const int threads;  ///< For the passes over A and over the vectors.

  Point point;
  /// Brings the fields below up to date with `point`.
  void update();

  double tau = 1;
  double mu = 0;
  Vector products;        ///< x z
  Vector row_residual;    ///< b tau - A x
  Vector upper_residual;  ///< u tau - x - s
  Vector dual_residual;   ///< c tau - A'y - z + w
  /// The size of the right-hand side. Upper bounds are part of it, but only as far as x has come towards
  /// them.
  double b_norm = 0;
  double row_residual_norm = 0, dual_residual_norm = 0;
  double primal_objective = 0;  ///< c'x, without the constant and not divided by tau.
  double dual_objective = 0;    ///< b'y - u'w, likewise.

  /// Where the parts of x and z lie: the nonnegative columns, the bounded ones, their upper slacks.
  int nonnegative_count() const { return form.first_bounded() - form.free_count; }
  int first_slack() const { return form.columns() - form.free_count; }
  template <class Pairs>
  Pairs bounded(Pairs pairs) const {
    return pairs.subspan(nonnegative_count(), form.bounded_count());
  }
  template <class Pairs>
  Pairs slacks(Pairs pairs) const {
    return pairs.subspan(first_slack(), form.bounded_count());
  }
};

}  // namespace ipmbench
