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

SparseMatrix matrix_from_entries(int rows, int columns, const std::vector<MatrixEntry>& entries) {
  // Transposing one column an entry groups the entries by row; doing so again groups them by column.
  SparseMatrix singles;
  singles.rows = rows;
  for (const MatrixEntry& entry : entries) {
    singles.push(entry.row, entry.value);
    singles.close_column();
  }
  SparseMatrix by_row = transpose(singles);
  by_row.rows = columns;
  for (int& entry : by_row.index) entry = entries[entry].column;
  const SparseMatrix repeated = transpose(by_row);

  SparseMatrix result;
  result.rows = rows;
  for (int j = 0; j < columns; ++j) {
    const int end = repeated.start[j + 1];
    for (int p = repeated.start[j]; p < end;) {
      const int row = repeated.index[p];
      double sum = 0;
      for (; p < end && repeated.index[p] == row; ++p) sum += repeated.value[p];
      if (sum != 0) result.push(row, sum);
    }
    result.close_column();
  }
  return result;
}

}  // namespace ipmbench
