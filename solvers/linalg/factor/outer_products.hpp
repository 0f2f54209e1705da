#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ipmbench/instances/sparse_matrix.hpp"
#include "ipmbench/solvers/linalg/factor/factor_layout.hpp"
#include "ipmbench/solvers/linalg/multiply_add.hpp"
#include "ipmbench/solvers/linalg/vector.hpp"

// Adding w v v' to the factor's storage for a sparse v, through places found once. Both the assembly of
// the normal equations and the elimination of a sparse column are this operation.
namespace ipmbench {

/// For each vector no longer than `longest`, the places of its pairs (a, b >= a). Vector v is
/// index[start[v]], ..., index[start[v + 1] - 1]: columns of L, ascending.
std::vector<Offset> locate_outer_products(const FactorLayout& layout, std::span<const int> start,
                                          std::span<const int> index, int longest);

/// Adds the pairs (a, b >= a) with a < heads, and returns the places after theirs.
[[gnu::always_inline]] inline const Offset* add_leading_products(double* __restrict factor,
                                                                 const Offset* places, double weight,
                                                                 const double* __restrict v, int length,
                                                                 int heads) {
  for (int a = 0; a < heads; ++a) {
    const double scaled = weight * v[a];
    for (int b = a; b < length; ++b) add_product(factor[*places++], scaled, v[b]);
  }
  return places;
}

/// Returns the places of the next vector.
[[gnu::always_inline]] inline const Offset* add_outer_product(double* __restrict factor, const Offset* places,
                                                              double weight, const double* __restrict v,
                                                              int length) {
  const auto add = [&](const int count) __attribute__((always_inline)) {
#pragma GCC unroll 4
    for (int a = 0; a < count; ++a) {
      const double scaled = weight * v[a];
#pragma GCC unroll 4
      for (int b = a; b < count; ++b) add_product(factor[*places++], scaled, v[b]);
    }
    return places;
  };
  // Most vectors are this short, and a constant length leaves no loop.
  if (length == 1) return add(1);
  if (length == 2) return add(2);
  if (length == 3) return add(3);
  if (length == 4) return add(4);
  return add_leading_products(factor, places, weight, v, length, length);
}

/// Adds theta_j a_j a_j' to the factor's storage for the columns no longer than `longest`. A short
/// column has few products, so the place of each is kept in a table, and assembly needs no search.
class TabledProducts {
 public:
  /// Keeps a reference to the columns, whose rows are columns of L, ascending.
  TabledProducts(const SparseMatrix& columns, int longest, const FactorLayout& layout, int threads);

  void add_to(double* factor, ConstSpan theta) const;

 private:
  /// A thread's pairs of one column: those that start at one of the `heads` entries from `begin`.
  struct Slice {
    int column, begin;
    Offset first_pair;
    std::int16_t heads, length;
  };

  void share_out(int threads);
  void add_all(double* factor, ConstSpan theta) const;

  const SparseMatrix& columns_;
  int longest_;
  bool prefetches_;
  std::vector<Offset> places_;
  std::vector<std::vector<Slice>> shares_;  ///< By thread; empty on one.
};

}  // namespace ipmbench
