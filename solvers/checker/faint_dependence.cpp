#include "ipmbench/solvers/checker/faint_dependence.hpp"

#include "ipmbench/solvers/checker/elimination.hpp"
#include "ipmbench/solvers/checker/residue.hpp"

namespace ipmbench::checking {
namespace {

// A number in both arithmetics: the double tells its size, and the residue whether it is zero.
struct Shadowed {
  double size = 0;
  Residue exact = {};

  bool is_zero() const { return exact.is_zero(); }
  Shadowed operator*(Shadowed other) const { return {size * other.size, exact * other.exact}; }
  Shadowed times_plus(Shadowed factor, Shadowed added) const {
    return {size * factor.size + added.size, exact.times_plus(factor.exact, added.exact)};
  }
  Shadowed negated_inverse() const { return {-1 / size, exact.negated_inverse()}; }
};

using ShadowedRow = Elimination<Shadowed>::Row;

double largest_size(const ShadowedRow& row) {
  double largest = 0;
  for (const auto& entry : row) largest = std::max(largest, std::abs(entry.value.size));
  return largest;
}

// Its largest entry has the size one.
ShadowedRow weighed_line(const SparseMatrix& matrix, int line, std::span<const double> weights) {
  ShadowedRow row;
  for (int p = matrix.start[line]; p < matrix.start[line + 1]; ++p) {
    const double size = matrix.value[p] * std::abs(weights[matrix.index[p]]);
    if (size == 0) continue;
    const WrittenNumber entry = as_written(matrix.value[p]);
    if (entry.print_error > 0) return {};
    row.push_back({matrix.index[p], {size, Residue(entry)}});
  }
  const double largest = largest_size(row);
  for (auto& entry : row) entry.value.size /= largest;
  return row;
}

}  // namespace

bool has_faint_dependence(const SparseMatrix& matrix, std::span<const int> lines,
                          std::span<const double> weights) {
  constexpr double kFaint = 1e-9, kLeastPivotShare = 0.1;
  // Chains make no fill, so a search that costs more than a few iterations would is given up.
  const std::int64_t most_work = 1'000'000 + 100 * std::int64_t{matrix.nonzeros()};
  Elimination<Shadowed> elimination(matrix.rows);
  for (const int line : lines) elimination.add_row(weighed_line(matrix, line, weights));
  while (!elimination.is_done() && elimination.work() < most_work) {
    ShadowedRow row = elimination.take_shortest_row();
    if (row.empty()) continue;
    const double largest = largest_size(row);
    if (largest < kFaint) return true;
    elimination.eliminate(row, std::ranges::min_element(row, {}, [&](const auto& entry) {
                            return std::pair(std::abs(entry.value.size) < kLeastPivotShare * largest,
                                             elimination.column_length(entry.column));
                          }));
  }
  return false;
}

}  // namespace ipmbench::checking
