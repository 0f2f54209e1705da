#include "ipmbench/solvers/checker/written.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <string>
#include <string_view>

namespace ipmbench {
namespace {

WrittenNumber shortest_decimal(double magnitude) {
  std::array<char, 32> buffer{};
  const char* const end =
      std::to_chars(buffer.begin(), buffer.end(), magnitude, std::chars_format::scientific).ptr;
  const std::string_view text(buffer.data(), end);
  const std::size_t mark = text.find('e');
  WrittenNumber number;
  for (const char digit : text.substr(0, mark)) {
    if (digit == '.') continue;
    number.whole = 10 * number.whole + (digit - '0');
    ++number.digits;
  }
  std::from_chars(text.data() + mark + (text[mark + 1] == '+' ? 2 : 1), end, number.exponent);
  number.exponent -= number.digits - 1;
  number.decimals = std::max(-number.exponent, 0);
  return number;
}

// As in 3.000000002, which is the sum of two short numbers.
bool has_long_run(std::int64_t digits) {
  const std::string text = std::to_string(digits);
  return text.find("00000") != text.npos || text.find("99999") != text.npos;
}

// Tools print 12 to 17 digits. An amount such as 99999999999.99 is as long, but has few decimals.
bool looks_printed(const WrittenNumber& decimal) {
  constexpr int kMostShortDigits = 10, kMostTypedDigits = 14, kMostDecimalsOfAnAmount = 6;
  return decimal.digits > kMostTypedDigits ||
         (decimal.digits > kMostShortDigits && decimal.decimals > kMostDecimalsOfAnAmount &&
          !has_long_run(decimal.whole));
}

}  // namespace

WrittenNumber as_written(double number) {
  constexpr int kBits = 53, kMostShortBits = 45;
  if (number == 0) return {};
  const double magnitude = std::abs(number);
  WrittenNumber written = shortest_decimal(magnitude);
  int exponent = 0;
  const auto mantissa = static_cast<std::uint64_t>(std::ldexp(std::frexp(magnitude, &exponent), kBits));
  const int zeros = std::countr_zero(mantissa), bits = kBits - zeros;

  const bool is_exact_whole = exponent <= kBits && written.decimals == 0;
  if (looks_printed(written) && bits > kMostShortBits && !is_exact_whole) {
    // The longest numbers were computed in doubles, and are off by a few of their last bits.
    constexpr double kLeastShare = 4e-16;
    written.print_error = std::max(magnitude / static_cast<double>(written.whole), kLeastShare * magnitude);
  }
  constexpr double kBitsPerDigit = 3.33;
  if (bits <= kBitsPerDigit * written.digits) {
    written.whole = static_cast<std::int64_t>(mantissa >> zeros);
    written.base = 2;
    written.exponent = exponent - bits;
  }
  if (number < 0) written.whole = -written.whole;
  return written;
}

int count_faint_digits(std::span<const double> numbers) {
  constexpr double kLargestShare = 2e-9, kLeastShare = 1e-15;
  constexpr int kReach = 100, kBias = 1023;
  // By the binary exponent, the power of ten that leaves four or five digits before the point.
  static constexpr auto kScales = [] {
    std::array<double, 2 * kBias + 2> scales{};
    double power_of_two = 0x1p-100;
    for (double& scale : std::span(scales).subspan(kBias - kReach, 2 * kReach + 1)) {
      for (scale = 1; scale * power_of_two < 1e3;) scale *= 10;
      while (scale * power_of_two >= 1e4) scale /= 10;
      power_of_two *= 2;
    }
    return scales;
  }();
  const auto is_nearly_whole = [](double scaled) {
    const double rest = std::abs(scaled - std::rint(scaled));
    return std::min(rest - kLeastShare * scaled, kLargestShare * scaled - rest) > 0;
  };
  int count = 0;
  for (const double number : numbers) {
    constexpr std::uint64_t kFraction = (std::uint64_t{1} << 52) - 1;
    const auto bits = std::bit_cast<std::uint64_t>(std::abs(number));
    const bool in_decimal = is_nearly_whole(std::abs(number) * kScales[bits >> 52]);
    // The 16 bits after the first 13 are all alike, and a later one is set.
    const auto from_14th = static_cast<std::int64_t>((bits & kFraction) << 24);
    const bool in_binary = static_cast<std::uint64_t>(std::abs(from_14th >> 1)) - 1 < std::uint64_t{1} << 47;
    if (!in_decimal && !in_binary) continue;
    const WrittenNumber written = as_written(number);
    count += written.print_error == 0 && (in_decimal || written.base == 2) ? 1 : 0;
  }
  return count;
}

}  // namespace ipmbench
