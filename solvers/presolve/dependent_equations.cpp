// Finds equations that others add up to, by Gaussian elimination on a copy.
#include <algorithm>
#include <cstdint>
#include <functional>
#include <queue>
#include <vector>

#include "ipmbench/solvers/presolve/reducer.hpp"

namespace ipmbench {
namespace {

// An equation that is alone in one of its columns is part of no dependence. Returns the others.
std::vector<int> entangled_equations(const WorkingModel& model) {
  std::vector<char> left(model.rows(), 0);
  // By column: how many equations are left in it, and their numbers' exclusive or, which names the last.
  std::vector<int> count(model.columns(), 0);
  std::vector<int> last(model.columns(), 0);
  for (int row = 0; row < model.rows(); ++row) {
    if (!model.has_row(row) || model.row_lower[row] != model.row_upper[row]) continue;
    left[row] = 1;
    model.for_row(row, [&](int column, double /*entry*/) {
      ++count[column];
      last[column] ^= row;
    });
  }
  std::vector<int> alone;
  for (int column = 0; column < model.columns(); ++column) {
    if (count[column] == 1) alone.push_back(last[column]);
  }
  while (!alone.empty()) {
    const int row = alone.back();
    alone.pop_back();
    if (std::exchange(left[row], 0) == 0) continue;
    model.for_row(row, [&](int column, double /*entry*/) {
      last[column] ^= row;
      if (--count[column] == 1) alone.push_back(last[column]);
    });
  }
  std::vector<int> rows;
  for (int row = 0; row < model.rows(); ++row) {
    if (left[row] != 0) rows.push_back(row);
  }
  return rows;
}

// The factorization copes with dependent rows, so a large search must be repaid by a smaller factor. That of
// a few long rows is cheap anyway, and a network has only one such row in each of its parts.
bool may_pay(const WorkingModel& model, const std::vector<int>& rows, std::int64_t nonzeros) {
  constexpr int kSmall = 2000;
  if (nonzeros <= kSmall) return true;
  if (std::ssize(rows) * std::ssize(rows) < 100 * nonzeros) return false;
  std::vector<char> used(model.columns(), 0);
  for (const int row : rows) model.for_row(row, [&](int column, double /*entry*/) { used[column] = 1; });
  return nonzeros >= 3 * std::ranges::count(used, 1);
}

Model copy_of_equations(const WorkingModel& model, const std::vector<int>& rows) {
  SparseMatrix by_rows;
  Model copy;
  std::vector<int> new_column(model.columns(), -1);
  for (const int row : rows) {
    model.for_row(row, [&](int column, double entry) {
      if (new_column[column] < 0) {
        new_column[column] = by_rows.rows++;
        copy.column_lower.push_back(model.column_lower[column]);
        copy.column_upper.push_back(model.column_upper[column]);
      }
      by_rows.push(new_column[column], entry);
    });
    by_rows.close_column();
    copy.row_lower.push_back(model.row_lower[row]);
  }
  copy.row_upper = copy.row_lower;
  copy.matrix = transpose(by_rows);
  return copy;
}

// Of the entries that are large in their row, the one in the shortest column. Zero if all are mere noise.
Coefficient choose_pivot(WorkingModel& equations, int row) {
  double largest = 0;
  equations.for_row(row, [&](int /*column*/, double entry) { largest = std::max(largest, std::abs(entry)); });
  Coefficient pivot{};
  if (largest < kAbsorbedConflict * equations.row_unit(row)) {
    equations.neglect(row, largest);
    return pivot;
  }
  equations.for_row(row, [&](int column, double entry) {
    if (std::abs(entry) < kEliminationPivot * largest) return;
    if (pivot.value == 0 || equations.column_length(column) < equations.column_length(pivot.index)) {
      pivot = {column, entry};
    }
  });
  return pivot;
}

// Takes the shortest row each time. Those that end up empty are dependent, even if the work runs out.
void eliminate(WorkingModel& equations, std::int64_t nonzeros) {
  // Each find earns the search more work.
  std::int64_t most_work = 8 * nonzeros;
  using Queued = std::pair<int, int>;
  std::priority_queue<Queued, std::vector<Queued>, std::greater<>> queue;
  for (int row = 0; row < equations.rows(); ++row) queue.emplace(equations.row_length(row), row);
  std::vector<int> others;
  while (!queue.empty() && equations.work() < most_work) {
    const auto [queued_length, row] = queue.top();
    queue.pop();
    const int length = equations.row_length(row);
    if (length == 0) continue;
    if (length > queued_length) {
      queue.emplace(length, row);
      continue;
    }
    const Coefficient pivot = choose_pivot(equations, row);
    if (pivot.value != 0) {
      others.clear();
      equations.for_column(pivot.index, [&](int other, double /*entry*/) { others.push_back(other); });
      equations.clear_column(row, pivot);
      for (const int other : others) most_work += equations.row_length(other) == 0 ? nonzeros / 2 : 0;
    }
    equations.remove_row(row);
  }
}

}  // namespace

void remove_dependent_equations(Reducer& reducer) {
  const WorkingModel& model = reducer.model;
  const std::vector<int> rows = entangled_equations(model);
  if (rows.empty()) return;
  std::int64_t nonzeros = 0;
  for (const int row : rows) nonzeros += model.row_length(row);
  if (!may_pay(model, rows, nonzeros)) return;

  WorkingModel equations(copy_of_equations(model, rows));
  for (int k = 0; k < equations.rows(); ++k) equations.row_precision[k] = model.row_precision[rows[k]];
  equations.data_precision = model.data_precision;
  eliminate(equations, nonzeros);
  reducer.model.has_faint_remainder |= equations.has_faint_remainder;
  for (int k = 0; k < equations.rows(); ++k) {
    // An equation that contradicts the others stays: the start's least squares turn it into a ray.
    const bool agrees =
        !reducer.is_conflict(rows[k], std::abs(equations.row_lower[k]), std::abs(model.row_lower[rows[k]]));
    if (equations.row_length(k) == 0 && agrees) reducer.drop_row(rows[k]);
  }
}

}  // namespace ipmbench
