#include "ipmbench/schema/parameters.hpp"

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <optional>
#include <stdexcept>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

std::string shortest_text(double value) {
  std::array<char, 32> text{};
  return {text.data(), std::to_chars(text.data(), text.data() + text.size(), value).ptr};
}

std::optional<double> number_in(const std::string& text) {
  double value = 0;
  const auto [end, error] = std::from_chars(text.data(), text.data() + text.size(), value);
  if (error != std::errc() || end != text.data() + text.size()) return std::nullopt;
  return value;
}

void check_value(const Parameter& parameter, const std::string& value) {
  const std::string start = "parameter '" + parameter.name + "' cannot be '" + value + "': ";
  if (!parameter.choices.empty()) {
    if (std::ranges::find(parameter.choices, value) != parameter.choices.end()) return;
    throw InputError(start + "the choices are " + joined(parameter.choices, ", "));
  }
  const std::optional<double> number = number_in(value);
  const bool in_range = number && *number >= parameter.lowest && *number <= parameter.highest;
  if (in_range && (!parameter.whole || *number == std::floor(*number))) return;
  throw InputError(start + "it takes a " + (parameter.whole ? "whole " : "") + "number from " +
                   shortest_text(parameter.lowest) + " to " + shortest_text(parameter.highest));
}

}  // namespace

Parameter real_parameter(std::string name, double value, double lowest, double highest,
                         std::string description) {
  return {std::move(name), shortest_text(value), std::move(description), {}, lowest, highest, false};
}

Parameter integer_parameter(std::string name, int value, int lowest, int highest, std::string description) {
  return {
      std::move(name), std::to_string(value), std::move(description), {}, 1.0 * lowest, 1.0 * highest, true};
}

Parameter choice_parameter(std::string name, std::vector<std::string> choices, std::string description) {
  std::string first = choices.at(0);
  return {std::move(name), std::move(first), std::move(description), std::move(choices)};
}

Parameters::Parameters(std::vector<Parameter> declared) : declared_(std::move(declared)) {
  for (const Parameter& parameter : declared_) values_[parameter.name] = parameter.default_value;
}

void Parameters::set(const std::string& name, const std::string& value) {
  const auto parameter = std::ranges::find(declared_, name, &Parameter::name);
  if (parameter == declared_.end()) {
    std::vector<std::string> names;
    for (const Parameter& declared : declared_) names.push_back(declared.name);
    const std::string advice = names.empty() ? "the method has none" : suggestion(name, names);
    throw InputError("unknown parameter '" + name + "'; " + advice);
  }
  check_value(*parameter, value);
  values_[name] = value;
}

const std::string& Parameters::choice(const std::string& name) const {
  const auto found = values_.find(name);
  if (found == values_.end())
    throw std::out_of_range("the method reads a parameter '" + name + "' that it has not declared");
  return found->second;
}

double Parameters::real(const std::string& name) const {
  const std::optional<double> number = number_in(choice(name));
  if (!number)
    throw std::logic_error("the method reads its parameter '" + name + "' as a number, which it is not");
  return *number;
}

}  // namespace ipmbench
