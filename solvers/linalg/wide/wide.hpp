#pragma once

#include <cmath>
#include <vector>

namespace ipmbench {

/// A number of about 32 digits, as the sum of two doubles (Dekker, 1971).
struct Wide {
  double high = 0, low = 0;

  Wide() = default;
  Wide(double value) : high(value) {}  // NOLINT: a double is a Wide.

  Wide& operator+=(Wide other) { return *this = *this + other; }
  Wide& operator-=(Wide other) { return *this = *this - other; }

  friend Wide operator-(Wide a) { return {-a.high, -a.low}; }
  friend Wide operator+(Wide a, Wide b) {
    const double sum = a.high + b.high;
    const double taken = sum - a.high;
    return normalized(sum, (a.high - (sum - taken)) + (b.high - taken) + (a.low + b.low));
  }
  friend Wide operator-(Wide a, Wide b) { return a + -b; }
  friend Wide operator*(Wide a, Wide b) {
    // As a plain product it could be fused into a later addition, which would hide its error.
    const double product = std::fma(a.high, b.high, 0.0);
    return normalized(product, std::fma(a.high, b.high, -product) + (a.high * b.low + a.low * b.high));
  }
  friend Wide operator/(Wide a, Wide b) {
    const double quotient = a.high / b.high;
    return normalized(quotient, (a - quotient * b).high / b.high);
  }

 private:
  Wide(double larger, double smaller) : high(larger), low(smaller) {}
  static Wide normalized(double larger, double smaller) {
    const double sum = larger + smaller;
    return {sum, smaller - (sum - larger)};
  }
};

inline double magnitude(Wide value) {
  return std::abs(value.high);
}

using WideVector = std::vector<Wide>;

}  // namespace ipmbench
