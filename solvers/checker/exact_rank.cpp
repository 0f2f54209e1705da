#include "ipmbench/solvers/checker/exact_rank.hpp"

#include <algorithm>

#include "ipmbench/solvers/checker/elimination.hpp"
#include "ipmbench/solvers/checker/residue.hpp"

namespace ipmbench::checking {
namespace {

// A line with one entry is a factor of the determinant, and goes with the line that crosses it there. This
// marks all that go by such lines of the first matrix; the second is its transpose. False for an empty line.
bool remove_singletons(const SparseMatrix& lines, const SparseMatrix& crossing, std::vector<bool>& line_gone,
                       std::vector<bool>& crossing_gone) {
  std::vector<int> lengths(lines.columns()), singletons;
  for (int k = 0; k < lines.columns(); ++k) {
    if (line_gone[k]) continue;
    for (int p = lines.start[k]; p < lines.start[k + 1]; ++p)
      lengths[k] += crossing_gone[lines.index[p]] ? 0 : 1;
    if (lengths[k] <= 1) singletons.push_back(k);
  }
  while (!singletons.empty()) {
    const int k = singletons.back();
    singletons.pop_back();
    if (lengths[k] == 0) return false;
    const int other = *std::find_if(lines.index.begin() + lines.start[k], lines.index.end(),
                                    [&](int index) { return !crossing_gone[index]; });
    line_gone[k] = crossing_gone[other] = true;
    for (int p = crossing.start[other]; p < crossing.start[other + 1]; ++p) {
      const int shortened = crossing.index[p];
      if (!line_gone[shortened] && --lengths[shortened] == 1) singletons.push_back(shortened);
    }
  }
  return true;
}

// Any pivot but zero is exact, so they are chosen for sparsity alone.
bool finds_all_pivots(const SparseMatrix& by_rows, const std::vector<bool>& row_gone,
                      const std::vector<bool>& column_gone) {
  Elimination<Residue> elimination(by_rows.rows);
  for (int i = 0; i < by_rows.rows; ++i) {
    if (row_gone[i]) continue;
    Elimination<Residue>::Row row;
    row.reserve(by_rows.column_length(i));
    for (int p = by_rows.start[i]; p < by_rows.start[i + 1]; ++p) {
      if (!column_gone[by_rows.index[p]]) row.push_back({by_rows.index[p], Residue(by_rows.value[p])});
    }
    elimination.add_row(std::move(row));
  }
  while (!elimination.is_done()) {
    Elimination<Residue>::Row row = elimination.take_shortest_row();
    if (row.empty()) return false;
    elimination.eliminate(row, std::ranges::min_element(row, {}, [&](const auto& entry) {
                            return elimination.column_length(entry.column);
                          }));
  }
  return true;
}

}  // namespace

bool is_nonsingular(const SparseMatrix& matrix) {
  const SparseMatrix by_rows = transpose(matrix);
  std::vector<bool> row_gone(matrix.rows), column_gone(matrix.rows);
  return remove_singletons(matrix, by_rows, column_gone, row_gone) &&
         remove_singletons(by_rows, matrix, row_gone, column_gone) &&
         finds_all_pivots(by_rows, row_gone, column_gone);
}

}  // namespace ipmbench::checking
