#pragma once

#include "ipmbench/solvers/core/polynomial.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {

/// ||v_0 + t v_1 + t^2 v_2 + ...||^2 as a polynomial in t, from the inner products of the `Terms` vectors
/// in one pass. `terms(at)` gives their entries as an array.
template <int Terms, class Entries>
Polynomial squared_norm(std::size_t size, Entries terms) {
  return Polynomial(sums_over<2 * Terms - 1>(size, [=](auto at, auto& sums) {
    const auto v = terms(at);
#pragma GCC unroll 8
    for (int i = 0; i < Terms; ++i) {
      add_product(sums[2 * i], v[i], v[i]);
#pragma GCC unroll 8
      for (int j = i + 1; j < Terms; ++j) add_product(sums[i + j], 2 * v[i], v[j]);
    }
  }));
}

}  // namespace ipmbench
