#include "ipmbench/solvers/core/repeatable.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <numbers>

namespace ipmbench::repeatable {
namespace {

using Limits = std::numeric_limits<double>;
using std::numbers::ln2;
using std::numbers::pi;

// Each constant in two parts. The first is short, so that its product with a small integer is exact.
constexpr double kLn2High = 0x1.62e42fefp-1, kLn2Low = 0x1.473de6af278edp-34;
constexpr double kPiHigh = 0x1.921fb544p+1, kPiLow = 0x1.0b4611a626331p-33;

// Enough for every series below, over its reduced range.
constexpr int kTerms = 14;

// The sum of coefficient(k) t^k.
template <auto coefficient>
double series(double t) {
  static constexpr auto kCoefficients = [] {
    std::array<double, kTerms> all{};
    for (int k = 0; k < kTerms; ++k) all[k] = coefficient(k);
    return all;
  }();
  double sum = 0;
  for (int k = kTerms - 1; k >= 0; --k) sum = sum * t + kCoefficients[k];
  return sum;
}

constexpr double factorial(int n) {
  return n <= 1 ? 1 : n * factorial(n - 1);
}
constexpr double over_odd(int k) {
  return 1.0 / (2 * k + 1);
}
constexpr double over_next_factorial(int k) {
  return 1 / factorial(k + 1);
}
constexpr double over_odd_factorial(int k) {
  return 1 / factorial(2 * k + 1);
}

// log(x) = twos log(2) + rest
struct Logarithm {
  double twos, rest;
};

Logarithm logarithm_of(double x) {
  if (x == 0) return {0, -Limits::infinity()};
  if (!(x > 0) || std::isinf(x)) return {0, x > 0 ? x : Limits::quiet_NaN()};
  int twos = 0;
  double near_one = std::frexp(x, &twos);
  if (near_one < 1 / std::numbers::sqrt2) {
    near_one *= 2;
    --twos;
  }
  // log(m) = 2 artanh((m - 1) / (m + 1))
  const double s = (near_one - 1) / (near_one + 1);
  return {static_cast<double>(twos), 2 * s * series<over_odd>(s * s)};
}

double joined(Logarithm parts) {
  return parts.twos * kLn2High + (parts.twos * kLn2Low + parts.rest);
}

// For |x| up to log(2) / 2.
double expm1_near_zero(double x) {
  return x * series<over_next_factorial>(x);
}

}  // namespace

double log(double x) {
  return joined(logarithm_of(x));
}

double log2(double x) {
  const auto [twos, rest] = logarithm_of(x);
  return twos + rest / ln2;
}

// The quotient makes up for the rounding of 1 + x.
double log1p(double x) {
  const double rounded = 1 + x;
  return rounded == 1 || x == Limits::infinity() ? x : log(rounded) * (x / (rounded - 1));
}

double exp(double x) {
  if (std::isnan(x)) return x;
  constexpr double kBeyondDoubles = 800;
  x = std::clamp(x, -kBeyondDoubles, kBeyondDoubles);
  const double twos = std::round(x / ln2);
  return std::ldexp(1 + expm1_near_zero(x - twos * kLn2High - twos * kLn2Low), static_cast<int>(twos));
}

double expm1(double x) {
  return std::abs(x) <= ln2 / 2 ? expm1_near_zero(x) : exp(x) - 1;
}

double pow(double base, double exponent) {
  return exponent == 0 || base == 1 ? 1 : exp(exponent * log(base));
}

double sin(double angle) {
  const double half_turns = std::round(angle / pi);
  const double rest = angle - half_turns * kPiHigh - half_turns * kPiLow;
  const double sine = rest * series<over_odd_factorial>(-rest * rest);
  return std::fmod(half_turns, 2) == 0 ? sine : -sine;
}

double acos(double cosine) {
  if (cosine < 0) return pi - acos(-cosine);
  // The tangent of an eighth of the angle, by halving it three times.
  double tangent = std::sqrt((1 - cosine) / (1 + cosine));
  for (int k = 0; k < 2; ++k) tangent /= 1 + std::sqrt(1 + tangent * tangent);
  return 8 * tangent * series<over_odd>(-tangent * tangent);
}

// The exponents are added and the significands multiplied.
double sum_of_logs(std::span<const double> values) {
  constexpr int kSignificandBits = Limits::digits - 1, kBias = Limits::max_exponent - 1;
  constexpr double kLarge = 0x1p512;
  constexpr int kTwosInLarge = 512;
  double product = 1, irregular = 0;
  std::int64_t twos = 0;
  for (const double value : values) {
    const auto bits = std::bit_cast<std::int64_t>(value);
    const std::int64_t exponent = (bits >> kSignificandBits) - kBias;
    if (exponent <= -kBias || exponent > kBias) [[unlikely]] {
      irregular += log(value);
      continue;
    }
    twos += exponent;
    product *= std::bit_cast<double>(bits - (exponent << kSignificandBits));
    if (product > kLarge) [[unlikely]] {
      product /= kLarge;
      twos += kTwosInLarge;
    }
  }
  const Logarithm parts = logarithm_of(product);
  return joined({parts.twos + static_cast<double>(twos), parts.rest}) + irregular;
}

}  // namespace ipmbench::repeatable
