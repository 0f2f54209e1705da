#include "ipmbench/solvers/linalg/assembly.hpp"

#include <algorithm>

namespace ipmbench {

Assembly::Assembly(const KktMatrix& matrix, const FactorLayout& layout)
    : matrix_(matrix),
      layout_(layout),
      multiplied_(matrix.multiplied_columns()),
      short_products_(multiplied_, kLongestTabledColumn, layout, matrix.threads),
      long_products_(multiplied_, layout, matrix.threads) {
  if (!matrix.kept.empty()) locate_kept_columns();
}

void Assembly::locate_kept_columns() {
  const std::vector<int> kept_at = matrix_.kept_positions();
  kept_weight_.resize(matrix_.columns.rows);
  kept_places_.reserve(matrix_.columns.nonzeros() - multiplied_.nonzeros());
  kept_values_.reserve(kept_places_.capacity());
  for_each_factor_column(layout_, [&](int column, auto place_of) {
    const bool is_row = matrix_.is_row(column);
    const SparseMatrix& lists = is_row ? matrix_.rows : matrix_.columns;
    const std::vector<int>& position = is_row ? kept_at : matrix_.place;
    const int list =
        is_row ? matrix_.order[column] : matrix_.kept[matrix_.order[column] - matrix_.columns.rows];
    for (int p = lists.start[list]; p < lists.start[list + 1]; ++p) {
      if (position[lists.index[p]] < column) continue;
      kept_places_.push_back(place_of(position[lists.index[p]]));
      kept_values_.push_back(lists.value[p]);
    }
  });
}

void Assembly::add_to(double* factor, ConstSpan theta) {
  short_products_.add_to(factor, theta);
  long_products_.add_to(factor, theta);
  if (!matrix_.kept.empty()) add_kept_columns(factor, theta);
}

void Assembly::add_kept_columns(double* factor, ConstSpan theta) {
  const int rows = matrix_.columns.rows;
  const auto diagonal = [&](std::size_t node) -> double& {
    return factor[layout_.diagonal[matrix_.place[node]]];
  };
  for (std::size_t p = 0; p < kept_places_.size(); ++p) factor[kept_places_[p]] = kept_values_[p];
  for (std::size_t k = 0; k < matrix_.kept.size(); ++k) diagonal(rows + k) = -1 / theta[matrix_.kept[k]];

  // A row may be eliminated before the kept columns that carry its weight, and then
  // needs a pivot of its own; refinement takes the change out again.
  constexpr double kLeastOwnShare = 2e-15;
  matrix_.weigh_kept_columns(theta, kept_weight_);
  for (int i = 0; i < rows; ++i) diagonal(i) = std::max(diagonal(i), kLeastOwnShare * kept_weight_[i]);
}

}  // namespace ipmbench
