#include "ipmbench/solvers/linalg/iterative/incomplete_cholesky.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/factor_flops.hpp"
#include "ipmbench/solvers/linalg/sparse_products.hpp"

namespace ipmbench {

bool IncompleteCholesky::factorize_lower() {
  const int size = lower().rows;
  flops_ = 0;
  factor_.rows = size;
  factor_.start.resize(1);
  factor_.index.clear();
  factor_.value.clear();
  for (Vector* const by_row : {&pivots_, &inverse_pivots_, &column_}) by_row->resize(size);
  for (auto* const by_row : {&seen_by_, &first_in_queue_, &next_in_queue_, &next_place_})
    by_row->assign(size, -1);
  for (int j = 0; j < size; ++j) pivots_[j] = lower().value[lower().start[j]];
  for (int j = 0; j < size; ++j) {
    gather_column(j);
    store_column(j);
  }
  return true;
}

void IncompleteCholesky::queue(int column, int place) {
  if (place == factor_.start[column + 1]) return;
  next_place_[column] = place;
  next_in_queue_[column] = std::exchange(first_in_queue_[factor_.index[place]], column);
}

// Left-looking: the matrix's column, less the earlier columns of L that have an entry in its row.
void IncompleteCholesky::gather_column(int column) {
  pattern_.clear();
  const auto add = [&](int row, double term) {
    if (std::exchange(seen_by_[row], column) != column) {
      pattern_.push_back(row);
      column_[row] = 0;
    }
    column_[row] += term;
  };
  for (int p = lower().start[column] + 1; p < lower().start[column + 1]; ++p)
    add(lower().index[p], lower().value[p]);
  for (int earlier = first_in_queue_[column]; earlier >= 0;) {
    const int place = next_place_[earlier], following = next_in_queue_[earlier];
    const double weight = -factor_.value[place] * pivots_[earlier];
    for (int p = place + 1; p < factor_.start[earlier + 1]; ++p)
      add(factor_.index[p], weight * factor_.value[p]);
    queue(std::exchange(earlier, following), place + 1);
  }
}

void IncompleteCholesky::store_column(int column) {
  const double unraised = pivots_[column];
  // As in the complete factor, a pivot that rounding has wiped out is that of a dependent row.
  if (!(unraised > 0)) pattern_.clear();
  std::erase_if(pattern_, [&](int row) {
    const double share = std::abs(column_[row]) / std::sqrt(unraised * pivots_[row]);
    if (!(share < drop_tolerance)) return false;
    pivots_[column] += share * unraised;
    pivots_[row] += share * pivots_[row];
    return true;
  });
  std::ranges::sort(pattern_);
  if (factor_.index.size() + pattern_.size() > std::numeric_limits<int>::max())
    throw FactorError::index_overflow("the incomplete factor");
  const double inverse = inverse_pivots_[column] = unraised > 0 ? 1 / pivots_[column] : 0;
  for (const int row : pattern_) {
    factor_.push(row, column_[row] * inverse);
    pivots_[row] -= column_[row] * factor_.value.back();
  }
  factor_.close_column();
  flops_ += static_cast<double>(pattern_.size()) * static_cast<double>(pattern_.size());
  count_flops((static_cast<double>(pattern_.size()) + 1) * (static_cast<double>(pattern_.size()) + 1));
  queue(column, factor_.start[column]);
}

void IncompleteCholesky::solve(Span x) {
  count_flops(flops_of_passes(factor_.nonzeros(), x.size()));
  for (int j = 0; j < factor_.columns(); ++j) {
    for (int p = factor_.start[j]; p < factor_.start[j + 1]; ++p)
      x[factor_.index[p]] -= factor_.value[p] * x[j];
  }
  for (int j = factor_.columns() - 1; j >= 0; --j) {
    for_each_column_product(factor_, j, j + 1, x.data(),
                            [&](int, double product) { x[j] = x[j] * inverse_pivots_[j] - product; });
  }
}

}  // namespace ipmbench
