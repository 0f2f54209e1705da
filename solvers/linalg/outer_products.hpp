#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/factor_layout.hpp"

// Adding w v v' to the factor's storage for a sparse v, through places found once. Both the assembly of
// the normal equations and the elimination of a sparse column are this operation.
namespace ipmbench {

/// For each vector in turn, the places of its pairs (a, b >= a). Indices are columns of L, ascending.
std::vector<Offset> locate_outer_products(const FactorLayout& layout, const Pattern& vectors);

/// The places of single entries, each given as a list of its column and its row.
std::vector<Offset> locate_entries(const FactorLayout& layout, const Pattern& entries);

/// Returns the places of the next vector.
[[gnu::always_inline]] inline const Offset* add_outer_product(double* __restrict factor, const Offset* places,
                                                              double weight, const double* __restrict v,
                                                              int length) {
  const auto add = [&](const int count) __attribute__((always_inline)) {
#pragma GCC unroll 4
    for (int a = 0; a < count; ++a) {
      const double scaled = weight * v[a];
#pragma GCC unroll 4
      for (int b = a; b < count; ++b) factor[*places++] += scaled * v[b];
    }
    return places;
  };
  // Most vectors are this short, and a constant length leaves no loop.
  if (length == 1) return add(1);
  if (length == 2) return add(2);
  if (length == 3) return add(3);
  if (length == 4) return add(4);
  for (int a = 0; a < length; ++a) {
    const double scaled = weight * v[a];
    for (int b = a; b < length; ++b) factor[*places++] += scaled * v[b];
  }
  return places;
}

}  // namespace ipmbench
