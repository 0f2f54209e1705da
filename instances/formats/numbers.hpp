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

/// The other end of a row with a RANGES entry. The writer relies on the reader's very rounding.
inline double range_end(double right_hand_side, long double signed_range) {
  return static_cast<double>(right_hand_side + signed_range);
}

}  // namespace ipmbench
