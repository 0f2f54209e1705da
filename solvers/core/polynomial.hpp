#pragma once

#include <algorithm>
#include <array>
#include <span>

namespace ipmbench {

inline constexpr int kHighestDegree = 8;

/// Ascending.
struct Roots {
  std::array<double, kHighestDegree> values = {};
  int count = 0;
};

struct Polynomial {
  std::array<double, kHighestDegree + 1> coefficient = {};  ///< The constant first.
  int degree = 0;

  Polynomial() = default;
  /// From one to nine coefficients.
  explicit Polynomial(std::span<const double> coefficients);

  double operator()(double t) const {
    double value = coefficient[degree];
    for (int k = degree - 1; k >= 0; --k) value = value * t + coefficient[k];
    return value;
  }

  /// This minus (factor * other)^2, whose degree must be no higher.
  Polynomial minus_square_of(const Polynomial& other, double factor) const;

  /// Where it passes between positive and not positive, in [low, high].
  Roots sign_changes(double low, double high) const;
};

}  // namespace ipmbench
