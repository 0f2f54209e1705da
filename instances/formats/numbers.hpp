#pragma once

#include <cmath>
#include <optional>
#include <string_view>

#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// The correctly rounded value of a whole word: a decimal with an optional E or D exponent, or an infinity.
/// Nothing for any other word, NaN among them.
std::optional<double> parse_model_number(std::string_view word);

/// As above, but a word of more digits than a double holds keeps them in extended precision.
std::optional<long double> parse_extended_number(std::string_view word);

/// In a model file, a bound or right-hand side of magnitude 1e20 or more is infinite.
inline double as_bound(double value) {
  return std::abs(value) >= 1e20 ? std::copysign(kInfinity, value) : value;
}

/// Rounded to the 64 bits of x86's long double. Other processors have more, and would read another model.
inline long double in_extended_precision(long double value) {
  constexpr int kBits = 64;
  int exponent = 0;
  const long double significand = std::frexp(value, &exponent);
  return std::ldexp(std::nearbyint(std::ldexp(significand, kBits)), exponent - kBits);
}

/// The other end of a row with a RANGES entry. The writer relies on the reader's very rounding.
inline double range_end(double right_hand_side, long double signed_range) {
  return static_cast<double>(in_extended_precision(right_hand_side + in_extended_precision(signed_range)));
}

}  // namespace ipmbench
