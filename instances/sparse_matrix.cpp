#include "ipmbench/instances/sparse_matrix.hpp"

#include <numeric>

namespace ipmbench {

SparseMatrix transpose(const SparseMatrix& matrix) {
  SparseMatrix result;
  result.rows = matrix.columns();
  result.start.assign(matrix.rows + 1, 0);
  result.index.resize(matrix.nonzeros());
  result.value.resize(matrix.nonzeros());
  for (int p = 0; p < matrix.nonzeros(); ++p) ++result.start[matrix.index[p] + 1];
  std::partial_sum(result.start.begin(), result.start.end(), result.start.begin());

  std::vector<int> next(result.start.begin(), result.start.end() - 1);
  for (int j = 0; j < matrix.columns(); ++j) {
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const int slot = next[matrix.index[p]]++;
      result.index[slot] = j;
      result.value[slot] = matrix.value[p];
    }
  }
  return result;
}

}  // namespace ipmbench
