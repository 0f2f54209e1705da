#include "ipmbench/solvers/linalg/kkt_matrix.hpp"

namespace ipmbench {

std::vector<int> KktMatrix::kept_positions() const {
  std::vector<int> positions(columns.columns(), -1);
  for (std::size_t k = 0; k < kept.size(); ++k) positions[kept[k]] = place[columns.rows + k];
  return positions;
}

SparseMatrix KktMatrix::multiplied_columns() const {
  const std::vector<int> kept_at = kept_positions();
  SparseMatrix result;
  result.rows = size();
  result.start.resize(columns.columns() + 1);
  for (int j = 0; j < columns.columns(); ++j) {
    result.start[j + 1] = result.start[j] + (kept_at[j] < 0 ? columns.column_length(j) : 0);
  }
  result.index.resize(result.nonzeros());
  result.value.resize(result.nonzeros());
  std::vector<int> next = result.start;
  for (int position = 0; position < size(); ++position) {
    if (!is_row(position)) continue;
    for (int p = rows.start[order[position]]; p < rows.start[order[position] + 1]; ++p) {
      if (kept_at[rows.index[p]] >= 0) continue;
      const int slot = next[rows.index[p]]++;
      result.index[slot] = position;
      result.value[slot] = rows.value[p];
    }
  }
  return result;
}

}  // namespace ipmbench
