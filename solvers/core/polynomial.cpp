#include "ipmbench/solvers/core/polynomial.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

Polynomial derivative_of(const Polynomial& p) {
  Polynomial derivative;
  derivative.degree = p.degree - 1;
  for (int k = 1; k <= p.degree; ++k) derivative.coefficient[k - 1] = k * p.coefficient[k];
  return derivative;
}

// Newton's method, kept inside a bracket on which p is monotone.
double root_between(const Polynomial& p, const Polynomial& slope, double low, double high, bool rising) {
  constexpr int kMostSteps = 100;
  // Newton's error after a step this small is its square, which is rounding.
  constexpr double kLastStep = 1e-8;
  double t = (low + high) / 2;
  for (int step = 0; step < kMostSteps; ++step) {
    const double value = p(t);
    ((value > 0) == rising ? high : low) = t;
    const double next = t - value / slope(t);
    if (next >= low && next <= high && std::abs(next - t) <= kLastStep * std::abs(t)) return next;
    t = next > low && next < high ? next : (low + high) / 2;
    if (t == low || t == high) break;
  }
  return t;
}

}  // namespace

Polynomial::Polynomial(std::span<const double> coefficients)
    : degree(static_cast<int>(coefficients.size()) - 1) {
  require(degree >= 0 && degree <= kHighestDegree, "a Polynomial takes from one to nine coefficients");
  std::ranges::copy(coefficients, coefficient.begin());
}

Polynomial Polynomial::minus_square_of(const Polynomial& other, double factor) const {
  require(2 * other.degree <= degree, "minus_square_of would raise the degree");
  Polynomial result = *this;
  for (int i = 0; i <= other.degree; ++i) {
    for (int j = 0; j <= other.degree; ++j) {
      result.coefficient[i + j] -= factor * other.coefficient[i] * factor * other.coefficient[j];
    }
  }
  return result;
}

// Between two sign changes of its derivative a polynomial is monotone, so no root can be missed.
Roots Polynomial::sign_changes(double low, double high) const {
  Roots roots;
  if (degree == 0) return roots;
  const Polynomial slope = derivative_of(*this);
  const Roots turns = slope.sign_changes(low, high);
  bool was_positive = (*this)(low) > 0;
  for (int k = 0; k <= turns.count; ++k) {
    const double end = k < turns.count ? turns.values[k] : high;
    const bool positive = (*this)(end) > 0;
    if (positive != was_positive)
      roots.values[roots.count++] = root_between(*this, slope, low, end, positive);
    low = end;
    was_positive = positive;
  }
  return roots;
}

}  // namespace ipmbench
