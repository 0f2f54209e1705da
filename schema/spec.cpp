#include "ipmbench/schema/spec.hpp"

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>
#include <set>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// Each a factor of 1024 above the last.
constexpr std::string_view kSizeUnits = "BKMGT";

/// Each returns what the text should have been, or null if it was good.
const char* read_value(const std::string& text, std::string& value) {
  value = text;
  return nullptr;
}

const char* read_value(const std::string& text, bool& value) {
  value = text == "on" || text == "true";
  return value || text == "off" || text == "false" ? nullptr : "on or off";
}

template <class Number>
const char* read_value(const std::string& text, Number& value) {
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error == std::errc{} && end == text.data() + text.size() && std::isfinite(value)) return nullptr;
  return std::is_integral_v<Number> ? "a whole number" : "a finite number";
}

const char* read_value(const std::string& text, std::int64_t& bytes) {
  const char* const wanted = "a size such as 512M or 4G";
  double number = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), number);
  std::string unit = *end == 0 ? "M" : end;
  std::ranges::transform(unit, unit.begin(), [](unsigned char c) { return std::toupper(c); });
  const std::size_t power = kSizeUnits.find(unit[0]);
  unit.erase(0, 1);
  if (error != std::errc{} || power == std::string::npos) return wanted;
  if (!unit.empty() && unit != "B" && unit != "IB") return wanted;
  number = std::ldexp(number, 10 * static_cast<int>(power));
  if (!(number >= 1 && number < 1e18)) return wanted;
  bytes = static_cast<std::int64_t>(number);
  return nullptr;
}

}  // namespace

SpecParts split_spec(std::string_view spec) {
  const std::vector<std::string_view> pieces = split_at(spec, ':');
  SpecParts parts{std::string(pieces.front()), {}};
  std::set<std::string> given;
  for (std::size_t k = 1; k < pieces.size(); ++k) {
    const std::string piece(pieces[k]);
    const std::size_t equals = piece.find('=');
    if (equals == std::string::npos) throw InputError("expected key=value, not '" + piece + "'");
    const std::string key = piece.substr(0, equals);
    if (!given.insert(flag_name(key)).second) throw InputError("parameter '" + key + "' is given twice");
    parts.pairs.emplace_back(key, piece.substr(equals + 1));
  }
  return parts;
}

SpecParts stored_spec_parts(const std::string& spec) {
  try {
    return split_spec(spec);
  } catch (const InputError&) {
    return {spec, {}};
  }
}

std::string join_spec(const SpecParts& parts) {
  std::string spec = parts.name;
  for (const auto& [key, value] : parts.pairs) spec.append(":").append(key).append("=").append(value);
  return spec;
}

std::string_view spec_name(std::string_view spec) {
  return spec.substr(0, spec.find(':'));
}

bool is_plain_name(std::string_view name) {
  return !name.empty() && std::ranges::all_of(name, [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '-' || letter == '_' || letter == '.';
  });
}

std::string flag_name(std::string key) {
  std::ranges::replace(key, '_', '-');
  return key;
}

template <class Value>
Value parse_value(const std::string& name, const std::string& text) {
  Value parsed{};
  if (const char* const wanted = read_value(text, parsed)) {
    throw InputError(name + " must be " + wanted + ", not '" + text + "'");
  }
  return parsed;
}

template std::string parse_value(const std::string&, const std::string&);
template bool parse_value(const std::string&, const std::string&);
template int parse_value(const std::string&, const std::string&);
template double parse_value(const std::string&, const std::string&);
template std::int64_t parse_value(const std::string&, const std::string&);

bool is_switch_value(const std::string& text) {
  bool is_on = false;
  return read_value(text, is_on) == nullptr;
}

std::string size_text(std::int64_t bytes) {
  std::size_t power = 0;
  for (; bytes % 1024 == 0 && power + 1 < kSizeUnits.size(); ++power) bytes /= 1024;
  return std::to_string(bytes) + kSizeUnits[power];
}

}  // namespace ipmbench
