#pragma once

#include "ipmbench/solvers/checker/sums.hpp"

// A huge point has huge terms, whose rounding excuses large errors. That is fair where the model forces it
// to be huge, as a chain of growth does. Where it has only drifted along a ray, the errors may be all that
// shows of a contradiction. The two differ in whether the point's largest entries make a ray by themselves.
namespace ipmbench::checking {

inline std::vector<double> largest_entries(std::span<const double> vector) {
  constexpr double kLeastShare = 1e-4;
  double largest = 0;
  for (const double entry : vector) largest = std::max(largest, std::abs(entry));
  std::vector<double> kept(vector.begin(), vector.end());
  std::ranges::replace_if(
      kept, [=](double entry) { return std::abs(entry) < kLeastShare * largest; }, 0.0);
  return kept;
}

/// Up to the entries that `largest_entries` left out.
inline bool nearly_cancels(const Sum& sum) {
  constexpr double kShare = 1e-2;
  return std::abs(sum.value()) <= kShare * sum.size();
}

inline bool values_have_drifted(const Model& model, std::span<const double> values) {
  const std::vector<Sum> rows = row_sums(model.matrix, largest_entries(values));
  for (int i = 0; i < model.rows(); ++i) {
    const double side = rows[i].value() > 0 ? model.row_upper[i] : model.row_lower[i];
    if (std::isfinite(side) && !nearly_cancels(rows[i])) return false;
  }
  return true;
}

inline bool duals_have_drifted(const Model& model, std::span<const double> duals) {
  const std::vector<double> ray = largest_entries(duals);
  for (int j = 0; j < model.columns(); ++j) {
    const Sum column = column_sum(model.matrix, j, ray);
    const double bound = sign_of(model) * column.value() > 0 ? model.column_lower[j] : model.column_upper[j];
    if (std::isinf(bound) && !nearly_cancels(column)) return false;
  }
  return true;
}

}  // namespace ipmbench::checking
