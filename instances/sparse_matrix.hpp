#pragma once

#include <vector>

namespace ipmbench {

/// Compressed sparse columns. No row appears twice in a column; rows need not be sorted.
struct SparseMatrix {
  int rows = 0;
  std::vector<int> start = {0};  ///< Column j is [start[j], start[j + 1]) of `index` and `value`.
  std::vector<int> index;
  std::vector<double> value;

  int columns() const { return static_cast<int>(start.size()) - 1; }
  int nonzeros() const { return start.back(); }
  int column_length(int column) const { return start[column + 1] - start[column]; }

  /// Appends an entry to the open column, which `close_column` ends.
  void push(int row, double entry) {
    index.push_back(row);
    value.push_back(entry);
  }
  void close_column() { start.push_back(static_cast<int>(index.size())); }

  bool operator==(const SparseMatrix&) const = default;
};

/// The transpose, with sorted columns.
SparseMatrix transpose(const SparseMatrix& matrix);

struct MatrixEntry {
  int row = 0, column = 0;
  double value = 0;
};

/// Sums the entries that share a place and leaves out zeros. The columns are sorted.
SparseMatrix matrix_from_entries(int rows, int columns, const std::vector<MatrixEntry>& entries);

}  // namespace ipmbench
