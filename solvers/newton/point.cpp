#include "ipmbench/solvers/newton/point.hpp"

#include "ipmbench/support/require.hpp"

namespace ipmbench {

void Point::require_shape_of(const Point& other) const {
  if (pairs == other.pairs && primal.size() == other.primal.size() && dual.size() == other.dual.size())
    return;
  const auto is_empty = [](const Point& point) { return point.primal.empty() && point.dual.empty(); };
  throw_broken_precondition(is_empty(*this) || is_empty(other)
                                ? "a Point has no size: make it with work.new_direction()"
                                : "two Points differ in size: make both with the same work.new_direction()");
}

void Point::add(const Point& other, double primal_weight, double dual_weight) {
  require_shape_of(other);
  add_scaled(primal, primal_weight, other.primal);
  add_scaled(dual, dual_weight, other.dual);
}

void Point::assign(const Point& other, double weight) {
  require_shape_of(other);
  assign_scaled(primal, weight, other.primal);
  assign_scaled(dual, weight, other.dual);
}

}  // namespace ipmbench
