#pragma once

#include <cstdint>
#include <span>

namespace ipmbench {

/// What a double stands for: `whole` times `base` to the `exponent`. It is the shorter of the double's
/// decimal and binary spellings, so 0.1 is a tenth, and 2^-40 is itself.
struct WrittenNumber {
  std::int64_t whole = 0;
  int base = 10, exponent = 0;
  int digits = 0,
      decimals = 0;  ///< Of the decimal spelling: the significant ones, and those after the point.
  /// A unit of the last digit if the number looks like a longer one that was rounded in print, and else zero.
  double print_error = 0;

  /// Whether, as a side or a cost, it is long enough to be a rounded share, as 0.3333333 is.
  bool may_be_imbalanced() const {
    constexpr int kLeastDigits = 7;
    return print_error > 0 || (base == 10 && digits >= kLeastDigits && decimals >= kLeastDigits);
  }
};

/// The number must be finite.
WrittenNumber as_written(double number);

/// How many of the numbers are meant exactly, yet leave one of four digits, or of as many bits, only in their
/// tenth digit or later, as 3.000000001 does.
int count_faint_digits(std::span<const double> numbers);

}  // namespace ipmbench
