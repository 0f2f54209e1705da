#include "ipmbench/solvers/standard_form/scaling.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <optional>

namespace ipmbench {
namespace {

// log2 of the magnitude, to within 0.09: a double's bits are a piecewise linear logarithm.
float rough_log2(double value) {
  return static_cast<float>(std::bit_cast<std::int64_t>(std::abs(value)) >> 32) * 0x1p-20F - 1023;
}

std::vector<double> powers_of_two(const std::vector<float>& exponents) {
  constexpr float kLargestExponent = 100;
  std::vector<double> powers(exponents.size());
  std::ranges::transform(exponents, powers.begin(), [=](float exponent) {
    const auto whole = std::lrint(std::clamp(exponent, -kLargestExponent, kLargestExponent));
    return std::bit_cast<double>(std::int64_t{whole + 1023} << 52);
  });
  return powers;
}

// Noise is what stays tiny when the largest entry of each row, and then of each column, is made one. In a
// geometric mean it would drag all else far from one. Empty if the matrix can have none.
std::optional<SparseMatrix> without_noise(const SparseMatrix& matrix) {
  constexpr double kNoise = 1e-8;
  double least = HUGE_VAL;
  double most = 0;
  for (const double entry : matrix.value) {
    least = std::min(least, std::abs(entry));
    most = std::max(most, std::abs(entry));
  }
  if (least >= kNoise * most) return std::nullopt;

  std::vector<double> row_top(matrix.rows, std::numeric_limits<double>::min());
  for (int p = 0; p < matrix.nonzeros(); ++p)
    row_top[matrix.index[p]] = std::max(row_top[matrix.index[p]], std::abs(matrix.value[p]));
  const auto in_row = [&](int p) { return std::abs(matrix.value[p]) / row_top[matrix.index[p]]; };
  SparseMatrix kept;
  kept.rows = matrix.rows;
  for (int j = 0; j < matrix.columns(); ++j) {
    double top = 0;
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) top = std::max(top, in_row(p));
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      if (in_row(p) > kNoise * top) kept.push(matrix.index[p], matrix.value[p]);
    }
    kept.close_column();
  }
  return kept;
}

// Alternating steps on Curtis and Reid's least squares problem: minimize the sum of log^2 |r_i a_ij c_j|.
Scaling balance_logarithms(const SparseMatrix& matrix) {
  std::vector<float> row_log(matrix.rows, 0);
  std::vector<float> row_length(matrix.rows, 0);
  std::vector<float> column_log(matrix.columns(), 0);
  for (int j = 0; j < matrix.columns(); ++j) {
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const float entry = rough_log2(matrix.value[p]);
      column_log[j] += entry;
      row_log[matrix.index[p]] += entry;
      ++row_length[matrix.index[p]];
    }
  }

  constexpr int kMostPasses = 8;
  constexpr double kConverged = 0.25;
  std::vector<float> row(matrix.rows, 0);
  std::vector<float> column(matrix.columns(), 0);
  std::vector<float> row_sum = row_log;
  for (int pass = 0; pass < kMostPasses; ++pass) {
    float change = 0;
    for (int i = 0; i < matrix.rows; ++i) {
      const float exponent = -row_sum[i] / std::max(row_length[i], 1.0F);
      change = std::max(change, std::abs(exponent - row[i]));
      row[i] = exponent;
    }
    if (pass > 0 && change < kConverged) break;
    row_sum = row_log;
    for (int j = 0; j < matrix.columns(); ++j) {
      float sum = column_log[j];
      for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) sum += row[matrix.index[p]];
      column[j] = -sum / static_cast<float>(std::max(matrix.column_length(j), 1));
      for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) row_sum[matrix.index[p]] += column[j];
    }
  }
  return {powers_of_two(row), powers_of_two(column)};
}

}  // namespace

Scaling no_scaling(const SparseMatrix& matrix) {
  return {std::vector<double>(matrix.rows, 1), std::vector<double>(matrix.columns(), 1)};
}

Scaling geometric_scaling(const SparseMatrix& matrix) {
  const std::optional<SparseMatrix> significant = without_noise(matrix);
  return balance_logarithms(significant ? *significant : matrix);
}

}  // namespace ipmbench
