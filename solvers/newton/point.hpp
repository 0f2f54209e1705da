#pragma once

#include "ipmbench/solvers/linalg/vector.hpp"

namespace ipmbench {

/// An iterate or a direction. Every nonnegative variable and its multiplier make a pair (x_i, z_i): first
/// the columns, then the slacks of the upper bounds, then on the embedding (tau, kappa). So a method is
/// written for min c'x, Ax = b, x >= 0 and covers the rest unchanged.
struct Point {
  Vector primal;  ///< The free columns, then x.
  Vector dual;    ///< z, then y.
  int pairs = 0;

  Point() = default;
  Point(int free_count, int pair_count, int rows)
      : primal(free_count + pair_count), dual(pair_count + rows), pairs(pair_count) {}

  Span x() { return Span(primal).last(pairs); }
  Span z() { return Span(dual).first(pairs); }
  Span y() { return Span(dual).subspan(pairs); }
  ConstSpan x() const { return ConstSpan(primal).last(pairs); }
  ConstSpan z() const { return ConstSpan(dual).first(pairs); }
  ConstSpan y() const { return ConstSpan(dual).subspan(pairs); }

  /// Throws std::logic_error unless both have the same sizes.
  void require_shape_of(const Point& other) const;

  /// Adds multiples of the primal and the dual part of another.
  void add(const Point& other, double primal_weight, double dual_weight);
  void add(const Point& other, double weight) { add(other, weight, weight); }
  /// Becomes a multiple of another of the same size.
  void assign(const Point& other, double weight);
};

}  // namespace ipmbench
