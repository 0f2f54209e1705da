#include "ipmbench/solvers/linalg/wide/wide_system.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "ipmbench/solvers/linalg/factor_flops.hpp"
#include "ipmbench/solvers/linalg/kkt/kkt_graph.hpp"
#include "ipmbench/solvers/linalg/ordering/ordering.hpp"

namespace ipmbench {
namespace {

// A pivot is the square of a row's distance from the others, so these are distances of 1e-13 and 1e-15.
constexpr double kDependentPivot = 1e-26, kLostPivot = 1e-30;
// A row whose weight lies in the border needs a pivot of its own; refinement takes it out again.
constexpr double kLeastOwnShare = 1e-28;

}  // namespace

Wide column_product(const SparseMatrix& matrix, int column, const WideVector& x) {
  Wide sum;
  for (int p = matrix.start[column]; p < matrix.start[column + 1]; ++p)
    sum += matrix.value[p] * x[matrix.index[p]];
  return sum;
}

std::optional<WideSystem> WideSystem::plan(const SparseMatrix& columns, const SparseMatrix& rows,
                                           double most_flops, std::int64_t most_bytes) {
  constexpr double kAffordableFlops = 1e9;
  if (most_flops > kAffordableFlops) {
    if (std::optional<WideSystem> cheaper =
            plan(columns, rows, std::max(most_flops / 10, kAffordableFlops), most_bytes))
      return cheaper;
  }
  constexpr std::int64_t kBytesPerEntry = sizeof(Wide) + sizeof(int);
  const auto most_entries =
      std::min<std::int64_t>(most_bytes / kBytesPerEntry, std::numeric_limits<int>::max());
  // A border costs accuracy, so it is the smallest that is affordable.
  for (const int longest : {std::numeric_limits<int>::max(), 200, 40, 10}) {
    std::vector<int> node_of_column(columns.columns(), -1);
    int nodes = columns.rows;
    double assembly = 0;
    double clique = 0;
    for (int j = 0; j < columns.columns(); ++j) {
      const double length = columns.column_length(j);
      if (length > longest) {
        node_of_column[j] = nodes++;
      } else {
        assembly += length * length;
        clique = std::max(clique, length * length * length / 3);
      }
    }
    if (assembly + clique > most_flops) continue;
    Elimination elimination = order_by_amd(kkt_graph(columns, rows, longest, HUGE_VAL).value());
    if (assembly + elimination.flops > most_flops || elimination.nonzeros > most_entries) continue;
    return WideSystem(columns, rows, std::move(node_of_column), std::move(elimination));
  }
  return std::nullopt;
}

WideSystem::WideSystem(const SparseMatrix& columns, const SparseMatrix& rows, std::vector<int> node_of_column,
                       Elimination elimination)
    : columns_(columns),
      rows_(rows),
      node_of_column_(std::move(node_of_column)),
      elimination_(std::move(elimination)),
      step_of_(inverse_permutation(elimination_.order)),
      start_(1, 0),
      inverse_(step_of_.size()),
      dependent_(step_of_.size(), false) {
  for (int j = 0; j < columns.columns(); ++j) {
    if (node_of_column_[j] >= 0) border_.push_back(j);
    const double length = node_of_column_[j] < 0 ? columns.column_length(j) : 0;
    multiplied_nonzeros_ += length;
    assembly_flops_ += length * (length + 1);
  }
  for (const int below : elimination_.below) start_.push_back(start_.back() + below);
  index_.resize(start_.back());
  values_.resize(start_.back());
}

// Calls add(step, term) for the terms of a node's row of the matrix, up to its diagonal.
template <class Add>
void WideSystem::for_entries(int node, Add add) const {
  const int own = step_of_[node];
  const auto add_column = [&](int j, Wide weight) {
    for (int q = columns_.start[j]; q < columns_.start[j + 1]; ++q) {
      const int step = step_of_[columns_.index[q]];
      if (step <= own) add(step, weight * columns_.value[q]);
    }
  };
  if (node >= columns_.rows) {
    add(own, -1 / theta_[border_[node - columns_.rows]]);
    return add_column(border_[node - columns_.rows], 1);
  }
  if (delta_ > 0) add(own, delta_);
  for (int p = rows_.start[node]; p < rows_.start[node + 1]; ++p) {
    const int j = rows_.index[p];
    const double entry = rows_.value[p];
    if (node_of_column_[j] < 0) {
      add_column(j, theta_[j] * entry);
    } else if (step_of_[node_of_column_[j]] < own) {
      add(step_of_[node_of_column_[j]], entry);
    } else {
      add(own, kLeastOwnShare * theta_[j].high * entry * entry);
    }
  }
}

// Row by row: a row of L is a sparse triangular solve along the paths of the elimination tree.
void WideSystem::factorize(WideVector theta, double delta) {
  const bool first = theta_.empty();
  theta_ = std::move(theta);
  delta_ = delta;
  flops_ += assembly_flops_ + elimination_.flops;
  const int size = static_cast<int>(step_of_.size());
  WideVector row(size);
  std::vector<int> seen_by(size, -1);
  std::vector<int> end = start_;
  std::vector<int> reached;
  for (int k = 0; k < size; ++k) {
    const int node = elimination_.order[k];
    reached.clear();
    seen_by[k] = k;
    for_entries(node, [&](int step, Wide term) {
      row[step] += term;
      for (; std::exchange(seen_by[step], k) != k; step = elimination_.parent[step]) reached.push_back(step);
    });
    std::ranges::sort(reached);
    Wide pivot = std::exchange(row[k], 0);
    double terms = magnitude(pivot);
    for (const int step : reached) {
      const Wide entry = std::exchange(row[step], 0);
      for (int p = start_[step]; p < end[step]; ++p) row[index_[p]] -= values_[p] * entry;
      index_[end[step]] = k;
      const Wide update = (values_[end[step]++] = entry * inverse_[step]) * entry;
      pivot -= update;
      terms += magnitude(update);
    }
    const double signed_pivot = node < columns_.rows ? pivot.high : -pivot.high;
    if (first && node < columns_.rows) dependent_[node] = signed_pivot <= kDependentPivot * terms;
    inverse_[k] = (dependent_[node] && delta == 0) || signed_pivot <= kLostPivot * terms ? 0 : 1 / pivot;
  }
}

void WideSystem::solve_once(const WideVector& g, const WideVector& r, WideVector& dx, WideVector& dy) {
  const int size = static_cast<int>(step_of_.size());
  flops_ += 4 * multiplied_nonzeros_ + flops_of_passes(start_.back(), size);
  WideVector inner = g;
  WideVector x(size);
  for (const int j : border_) x[step_of_[node_of_column_[j]]] = std::exchange(inner[j], 0) / theta_[j];
  for (int i = 0; i < columns_.rows; ++i) x[step_of_[i]] = r[i] + column_product(rows_, i, inner);

  for (int k = 0; k < size; ++k) {
    for (int p = start_[k]; p < start_[k + 1]; ++p) x[index_[p]] -= values_[p] * x[k];
  }
  for (int k = size - 1; k >= 0; --k) {
    x[k] = x[k] * inverse_[k];
    for (int p = start_[k]; p < start_[k + 1]; ++p) x[k] -= values_[p] * x[index_[p]];
  }

  dy.resize(r.size());
  dx.resize(g.size());
  for (int i = 0; i < columns_.rows; ++i) dy[i] = x[step_of_[i]];
  for (int j = 0; j < columns_.columns(); ++j) {
    const int node = node_of_column_[j];
    dx[j] = node >= 0 ? x[step_of_[node]] : theta_[j] * column_product(columns_, j, dy) - g[j];
  }
}

void WideSystem::solve(const WideVector& g, const WideVector& r, WideVector& dx, WideVector& dy) {
  solve_once(g, r, dx, dy);
  WideVector g_error(g.size());
  WideVector r_error(r.size());
  WideVector x_fix;
  WideVector y_fix;
  for (int step = 0; step < (border_.empty() ? 1 : 3); ++step) {
    for (const int j : border_) g_error[j] = g[j] + dx[j] - theta_[j] * column_product(columns_, j, dy);
    for (int i = 0; i < columns_.rows; ++i) r_error[i] = r[i] - column_product(rows_, i, dx);
    for (int i = 0; delta_ > 0 && i < columns_.rows; ++i) r_error[i] -= delta_ * dy[i];
    flops_ += 4.0 * columns_.nonzeros() - 2 * multiplied_nonzeros_;
    solve_once(g_error, r_error, x_fix, y_fix);
    for (std::size_t j = 0; j < dx.size(); ++j) dx[j] += x_fix[j];
    for (std::size_t i = 0; i < dy.size(); ++i) dy[i] += y_fix[i];
  }
}

}  // namespace ipmbench
