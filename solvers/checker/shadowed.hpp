#pragma once

#include "ipmbench/solvers/checker/residue.hpp"

namespace ipmbench::checking {

/// A number in both arithmetics: the double tells its size, and the residue whether it is zero.
struct Shadowed {
  double size = 0;
  Residue exact = {};

  bool is_zero() const { return exact.is_zero(); }
  Shadowed operator*(Shadowed other) const { return {size * other.size, exact * other.exact}; }
  Shadowed times_plus(Shadowed factor, Shadowed added) const {
    return {size * factor.size + added.size, exact.times_plus(factor.exact, added.exact)};
  }
  Shadowed negated_inverse() const { return {-1 / size, exact.negated_inverse()}; }
};

}  // namespace ipmbench::checking
