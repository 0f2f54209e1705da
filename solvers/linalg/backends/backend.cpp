#include "ipmbench/solvers/linalg/backend.hpp"

#include <algorithm>
#include <cmath>
#include <limits>

#include "ipmbench/solvers/linalg/factor/pivots.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {

void Backend::solve_block(Span x, int count) {
  Vector one(x.size() / kBlockWidth);
  for (int side = 0; side < count; ++side) {
    for (std::size_t i = 0; i < one.size(); ++i) one[i] = x[i * kBlockWidth + side];
    solve(one);
    for (std::size_t i = 0; i < one.size(); ++i) x[i * kBlockWidth + side] = one[i];
  }
}

void Backend::count_krylov_iterations(int count) {
  require(count >= 0, "a count of Krylov iterations must not be negative");
  krylov_iterations_ += count;
}

void Backend::count_flops(double count) {
  require(count >= 0 && std::isfinite(count), "a count of flops must be finite and not negative");
  flops_ += count;
}

// Calls take(row, term) for the terms of one column of the permuted matrix, on both sides of its diagonal.
template <class Take>
void TriangleBackend::for_each_term(int position, ConstSpan theta, Take take) const {
  const SparseMatrix& columns = matrix_.columns;
  const SparseMatrix& rows = matrix_.rows;
  const auto take_column = [&](int j, double weight) {
    for (int q = columns.start[j]; q < columns.start[j + 1]; ++q)
      take(matrix_.place[columns.index[q]], weight * columns.value[q]);
  };
  const int node = matrix_.order[position];
  if (!matrix_.is_row(position)) {
    const int j = matrix_.kept[node - columns.rows];
    take(position, -1 / theta[j]);
    take_column(j, 1);
    return;
  }
  for (int p = rows.start[node]; p < rows.start[node + 1]; ++p) {
    const int j = rows.index[p];
    if (kept_at_[j] >= 0) {
      take(kept_at_[j], rows.value[p]);
    } else {
      take_column(j, theta[j] * rows.value[p]);
    }
  }
}

TriangleBackend::TriangleBackend(const KktMatrix& matrix)
    : matrix_(matrix),
      kept_at_(matrix.kept_positions()),
      sums_(matrix.size()),
      diagonal_(matrix.columns.rows),
      kept_weight_(matrix.columns.rows),
      share_(kDiagonalRaise) {
  const Vector ones(matrix.columns.columns(), 1.0);
  std::vector<int> seen_by(matrix.size(), -1);
  lower_.rows = matrix.size();
  for (int column = 0; column < matrix.size(); ++column) {
    lower_.push(column, 0);
    for_each_term(column, ones, [&](int row, double /*term*/) {
      if (row > column && seen_by[row] != column) lower_.push(row, 0);
      seen_by[row] = column;
    });
    if (lower_.index.size() > std::numeric_limits<int>::max())
      throw FactorError::index_overflow("the matrix to factor");
    std::sort(lower_.index.begin() + lower_.start.back(), lower_.index.end());
    lower_.close_column();
  }
}

void TriangleBackend::assemble(ConstSpan theta) {
  theta_.assign(theta.begin(), theta.end());
  for (int column = 0; column < matrix_.size(); ++column) {
    for (int p = lower_.start[column]; p < lower_.start[column + 1]; ++p) sums_[lower_.index[p]] = 0;
    for_each_term(column, theta, [&](int row, double term) { sums_[row] += term; });
    for (int p = lower_.start[column]; p < lower_.start[column + 1]; ++p)
      lower_.value[p] = sums_[lower_.index[p]];
    if (matrix_.is_row(column)) diagonal_[matrix_.order[column]] = sums_[column] + matrix_.delta;
  }
  const SparseMatrix& columns = matrix_.columns;
  std::ranges::fill(kept_weight_, 0.0);
  for (const int j : matrix_.kept) {
    for (int p = columns.start[j]; p < columns.start[j + 1]; ++p) {
      kept_weight_[columns.index[p]] += theta[j] * columns.value[p] * columns.value[p];
    }
  }
}

int TriangleBackend::factorize() {
  // Beyond this share refinement could not remove the change.
  constexpr double kLargestShare = 1e-6;
  // The pivot of an empty row makes its unknown zero, as that of a dropped one does.
  constexpr double kHugePivot = 1e128;
  for (int tries = 1;; ++tries, share_ *= 10) {
    for (int i = 0; i < matrix_.columns.rows; ++i) {
      const double raised = diagonal_[i] + share_ * (diagonal_[i] + kept_weight_[i]);
      lower_.value[lower_.start[matrix_.place[i]]] = raised == 0 ? kHugePivot : raised;
    }
    if (matrix_.size() == 0 || factorize_lower()) return tries;
    if (share_ > kLargestShare) {
      throw FactorError(Status::numerical_failure,
                        "the backend cannot factor the matrix, even with its diagonal raised");
    }
  }
}

}  // namespace ipmbench
