#pragma once

#include <concepts>
#include <span>

// The C library's elementary functions round differently from one version and processor to the next. These
// use only operations that IEEE 754 fixes, so they give the same bits everywhere. Each is right to a few
// units in the last place, and `pow` to about |exponent log(base)| more.
namespace ipmbench::repeatable {

double log(double x);
double log2(double x);
double log1p(double x);
double exp(double x);
double expm1(double x);
/// For a base that is not negative.
double pow(double base, double exponent);
/// For any base, by multiplication.
template <std::integral Integer>
double pow(double base, Integer exponent) {
  double power = 1;
  for (Integer left = exponent; left != 0; left /= 2, base *= base) {
    if (left % 2 != 0) power *= base;
  }
  return exponent > 0 ? power : 1 / power;
}
/// For an angle of a few turns at most.
double sin(double angle);
double acos(double cosine);

/// The sum of the logarithms, at the cost of one multiplication an entry.
double sum_of_logs(std::span<const double> values);

}  // namespace ipmbench::repeatable
