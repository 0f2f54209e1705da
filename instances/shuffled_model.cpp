#include "ipmbench/instances/shuffled_model.hpp"

#include <numeric>
#include <utility>

#include "ipmbench/instances/seeded_draws.hpp"

namespace ipmbench {
namespace {

std::vector<int> random_order(int size, SeededDraws& draws) {
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (int k = size - 1; k > 0; --k) std::swap(order[k], order[draws.between(0, k)]);
  return order;
}

std::vector<double> in_order(const std::vector<double>& values, const std::vector<int>& order) {
  std::vector<double> ordered;
  ordered.reserve(order.size());
  for (const int k : order) ordered.push_back(values[k]);
  return ordered;
}

SparseMatrix columns_in_order(const SparseMatrix& matrix, const std::vector<int>& order) {
  SparseMatrix ordered;
  ordered.rows = matrix.rows;
  for (const int column : order) {
    for (int p = matrix.start[column]; p < matrix.start[column + 1]; ++p)
      ordered.push(matrix.index[p], matrix.value[p]);
    ordered.close_column();
  }
  return ordered;
}

template <class Value>
void undo_order(std::vector<Value>& values, const std::vector<int>& order) {
  if (values.size() != order.size()) return;
  const std::vector<Value> ordered = values;
  for (std::size_t k = 0; k < order.size(); ++k) values[order[k]] = ordered[k];
}

}  // namespace

ShuffledModel::ShuffledModel(const Model& original, int seed) : original_(original) {
  if (seed == 0) return;
  SeededDraws draws(seed);
  rows_ = random_order(original.rows(), draws);
  columns_ = random_order(original.columns(), draws);
  Model& model = shuffled_.emplace();
  model.sense = original.sense;
  model.constant = original.constant;
  // Transposing sorts each column, so nothing is left of the old order.
  model.matrix = transpose(columns_in_order(transpose(columns_in_order(original.matrix, columns_)), rows_));
  for (const auto part : {&Model::cost, &Model::column_lower, &Model::column_upper})
    model.*part = in_order(original.*part, columns_);
  for (const auto part : {&Model::row_lower, &Model::row_upper})
    model.*part = in_order(original.*part, rows_);
}

void ShuffledModel::shuffle_rows(std::vector<double>& by_row) const {
  if (shuffled_) by_row = in_order(by_row, rows_);
}

void ShuffledModel::shuffle_columns(std::vector<double>& by_column) const {
  if (shuffled_) by_column = in_order(by_column, columns_);
}

void ShuffledModel::restore_rows(std::vector<double>& by_row) const {
  undo_order(by_row, rows_);
}

void ShuffledModel::restore_columns(std::vector<double>& by_column) const {
  undo_order(by_column, columns_);
}

void ShuffledModel::restore(Basis& basis) const {
  undo_order(basis.columns, columns_);
  undo_order(basis.rows, rows_);
}

}  // namespace ipmbench
