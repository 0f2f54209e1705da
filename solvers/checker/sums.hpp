#pragma once

#include <algorithm>
#include <cmath>
#include <span>
#include <string>
#include <vector>

#include "ipmbench/instances/model.hpp"

// The checker's arithmetic.
namespace ipmbench::checking {

/// The share of a sum's terms that the rounding of its data may leave as an error.
inline constexpr double kRounding = 1e-15;
/// The share of its terms by which a row or a bound may be missed, beyond the tolerance.
inline constexpr double kExcusedShare = 1e-13;
/// Sides or costs count as rounded if they contradict one another by no more than this in all, and than this
/// share of themselves.
inline constexpr double kLargestImbalance = 1e-7, kLargestImbalanceShare = 1e-6;

/// A sum of products, as accurate as in twice the precision (Ogita, Rump and Oishi's Dot2).
class Sum {
 public:
  Sum() = default;
  explicit Sum(double term) : rounded_(term), size_(std::abs(term)) {}

  [[gnu::always_inline]] void add(double a, double b) {
    // As a plain product it could be fused into the next addition, which would hide its error.
    const double term = std::fma(a, b, 0.0);
    const double next = rounded_ + term;
    const double taken = next - rounded_;
    errors_ += std::fma(a, b, -term) + ((rounded_ - (next - taken)) + (term - taken));
    rounded_ = next;
    size_ += std::abs(term);
  }
  double value() const { return rounded_ + errors_; }
  /// The sum less a number near it, with the digits that `value` rounds away.
  double minus(double number) const { return (rounded_ - number) + errors_; }
  /// The total magnitude of the terms.
  double size() const { return size_; }

 private:
  double rounded_ = 0, errors_ = 0, size_ = 0;
};

/// A x
inline std::vector<Sum> row_sums(const SparseMatrix& matrix, std::span<const double> values) {
  std::vector<Sum> sums(matrix.rows);
  for (int j = 0; j < matrix.columns(); ++j) {
    if (values[j] == 0) continue;
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p)
      sums[matrix.index[p]].add(matrix.value[p], values[j]);
  }
  return sums;
}

/// -a_j'y
[[gnu::always_inline]] inline Sum column_sum(const SparseMatrix& matrix, int column,
                                             std::span<const double> duals) {
  Sum sum;
  for (int p = matrix.start[column]; p < matrix.start[column + 1]; ++p)
    sum.add(-matrix.value[p], duals[matrix.index[p]]);
  return sum;
}

inline bool is_usable(std::span<const double> vector, int size) {
  return std::ssize(vector) == size &&
         std::ranges::all_of(vector, [](double entry) { return std::isfinite(entry); });
}

inline double sign_of(const Model& model) {
  return model.sense == Sense::minimize ? 1 : -1;
}

inline std::vector<double> of_minimization(const Model& model, std::span<const double> duals) {
  std::vector<double> multipliers(duals.begin(), duals.end());
  for (double& multiplier : multipliers) multiplier *= sign_of(model);
  return multipliers;
}

inline double nearest_to_zero(double lower, double upper) {
  return std::max(lower, std::min(upper, 0.0));
}

/// The rows are numbered after the columns.
inline std::string name_of(const Model& model, int variable) {
  const bool is_row = variable >= model.columns();
  const std::vector<std::string>& names = is_row ? model.row_names : model.column_names;
  const int index = is_row ? variable - model.columns() : variable;
  return (is_row ? "row " : "column ") + (names.empty() ? std::to_string(index) : names[index]);
}

}  // namespace ipmbench::checking
