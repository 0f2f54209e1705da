#include "ipmbench/instances/formats/numbers.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <limits>
#include <string>

namespace ipmbench {
namespace {

/// Up to 15 digits and their power of ten are exact doubles, so one division rounds correctly. With
/// from_chars alone, a model takes a sixth longer to read.
std::optional<double> parse_short_decimal(std::string_view word) {
  static constexpr std::array<double, 15> kPowers = {1,   1e1, 1e2,  1e3,  1e4,  1e5,  1e6, 1e7,
                                                     1e8, 1e9, 1e10, 1e11, 1e12, 1e13, 1e14};
  const bool negative = word.starts_with('-');
  word.remove_prefix(negative);
  if (word.empty() || word.size() > kPowers.size() || word == ".") return std::nullopt;
  std::int64_t digits = 0;
  std::size_t point = word.size();
  for (std::size_t at = 0; at < word.size(); ++at) {
    if (const unsigned digit = word[at] - '0'; digit <= 9) {
      digits = 10 * digits + digit;
    } else if (word[at] == '.' && point == word.size()) {
      point = at;
    } else {
      return std::nullopt;
    }
  }
  const double value =
      static_cast<double>(digits) / kPowers[point < word.size() ? word.size() - 1 - point : 0];
  return negative ? -value : value;
}

template <class Real>
std::optional<Real> parse_with_e_exponent(std::string_view word) {
  if (word.starts_with('+') && !word.starts_with("+-")) word.remove_prefix(1);
  Real value = 0;
  const auto [end, error] = std::from_chars(word.data(), word.data() + word.size(), value);
  if (error != std::errc() || end != word.data() + word.size() || std::isnan(value)) return std::nullopt;
  return value;
}

template <class Real>
std::optional<Real> parse_with_any_exponent(std::string_view word) {
  if (const auto value = parse_with_e_exponent<Real>(word)) return value;
  const std::size_t exponent = word.find_first_of("dD");
  if (exponent == std::string_view::npos) return std::nullopt;
  return parse_with_e_exponent<Real>(std::string(word).replace(exponent, 1, "e"));
}

}  // namespace

std::optional<double> parse_model_number(std::string_view word) {
  if (const auto value = parse_short_decimal(word)) return value;
  if (const auto value = parse_with_any_exponent<double>(word)) return value;
  // Beyond the range of a double, such as 1e400 for "no bound".
  const auto wide = parse_with_any_exponent<long double>(word);
  if (!wide) return std::nullopt;
  return std::abs(*wide) < 1 ? 0 : *wide > 0 ? kInfinity : -kInfinity;
}

std::optional<long double> parse_extended_number(std::string_view word) {
  std::string_view mantissa = word.substr(0, word.find_first_of("eEdD"));
  mantissa.remove_prefix(std::min(mantissa.find_first_of("123456789"), mantissa.size()));
  const auto digits = std::ssize(mantissa) - std::ranges::count(mantissa, '.');
  if (digits > std::numeric_limits<double>::max_digits10) return parse_with_any_exponent<long double>(word);
  return parse_model_number(word);
}

}  // namespace ipmbench
