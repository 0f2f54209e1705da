#pragma once

#include "ipmbench/instances/sparse_matrix.hpp"
#include "ipmbench/solvers/linalg/multiply_add.hpp"
#include "ipmbench/solvers/linalg/parallel.hpp"

namespace ipmbench {

/// Calls `take(j, a_j'x)` for each column a_j in [begin, end). T is double or Lanes.
template <class T, class Take>
[[gnu::flatten]] void for_each_column_product(const SparseMatrix& matrix, int begin, int end, const T* x,
                                              Take take) {
  const int* const start = matrix.start.data();
  const int* const index = matrix.index.data();
  const double* const value = matrix.value.data();
  int p = start[begin];
  for (int j = begin; j < end; ++j) {
    const int stop = start[j + 1];
    T product{};
    // Four terms are summed apart from the total, so that a long column is not one chain of additions.
    for (; p + 4 <= stop; p += 4) {
      T four = value[p] * x[index[p]];
#pragma GCC unroll 4
      for (int k = p + 1; k < p + 4; ++k) add_product(four, value[k], x[index[k]]);
      product += four;
    }
    if (p + 2 <= stop) {
      product += multiply_add(value[p], x[index[p]], value[p + 1] * x[index[p + 1]]);
      p += 2;
    }
    if (p < stop) {
      add_product(product, value[p], x[index[p]]);
      ++p;
    }
    take(j, product);
  }
}

template <class T, class Take>
void for_each_column_product(const SparseMatrix& matrix, const T* x, Take take) {
  for_each_column_product(matrix, 0, matrix.columns(), x, take);
}

/// The same on up to `threads` threads, so `take` may write only what belongs to its column.
template <class T, class Take>
void for_each_column_product(const SparseMatrix& matrix, int threads, const T* x, Take take) {
  for_each_column_share(matrix, threads,
                        [&](int begin, int end) { for_each_column_product(matrix, begin, end, x, take); });
}

}  // namespace ipmbench
