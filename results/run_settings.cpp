#include "ipmbench/results/run_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cctype>
#include <charconv>
#include <cmath>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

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

template <class Value>
Value parse_value(const std::string& name, const std::string& text) {
  Value value{};
  if (const char* const wanted = read_value(text, value)) {
    throw InputError(fmt::format("{} must be {}, not '{}'", name, wanted, text));
  }
  return value;
}

template <class Value>
std::string show(const Value& value) {
  return fmt::format("{}", value);
}

std::string show(bool value) {
  return value ? "on" : "off";
}

std::string show(std::int64_t bytes) {
  std::size_t power = 0;
  for (; bytes % 1024 == 0 && power + 1 < kSizeUnits.size(); ++power) bytes /= 1024;
  return fmt::format("{}{}", bytes, kSizeUnits[power]);
}

void note_difference(std::vector<std::string>& differences, std::string_view name, const std::string& first,
                     const std::string& second) {
  if (first != second) differences.push_back(fmt::format("{}: {}, then {}", name, first, second));
}

}  // namespace

const std::vector<SettingField>& setting_fields() {
  using S = RunSettings;
  static const std::vector<SettingField> fields = {
      {"presolve", "on|off", "reduce the model first", &S::presolve},
      {"scaling", "on|off", "scale rows and columns", &S::scaling},
      {"ordering", "NAME", "auto, amd, metis or rcm", &S::ordering},
      {"system", "NAME", "auto, normal or augmented", &S::system},
      {"start", "NAME", "method (each one's own), mehrotra, centred or dominant", &S::start},
      {"stop", "RULE", "the stopping rule: gap or pcx", &S::stop},
      {"tolerance", "X", "of the stopping rule", &S::tolerance},
      {"iteration_limit", "N", "0 takes each method's own", &S::iteration_limit},
      {"threads", "N", "for the factorization", &S::threads},
      {"time_limit", "SECONDS", "wall time for one solve", &S::time_limit},
      {"memory_limit", "SIZE", "as in 512M or 4G; a bare number is megabytes", &S::memory_limit},
      {"repetitions", "N", "timed samples of each run", &S::repetitions},
      {"repetition_budget", "SECONDS", "stop repeating a run once its samples sum to this",
       &S::repetition_budget},
      {"keep_traces", "", "store a thinned trace with each run, for the report's figures", &S::keep_traces},
  };
  return fields;
}

std::string SettingField::flag() const {
  std::string name = key;
  std::ranges::replace(name, '_', '-');
  return name;
}

std::string SettingField::get(const RunSettings& settings) const {
  return std::visit([&](auto field) { return show(settings.*field); }, member);
}

void SettingField::set(RunSettings& settings, const std::string& text) const {
  std::visit(
      [&]<class Value>(Value RunSettings::*field) { settings.*field = parse_value<Value>(flag(), text); },
      member);
}

double parse_real_setting(const std::string& name, const std::string& text) {
  return parse_value<double>(name, text);
}

int parse_whole_setting(const std::string& name, const std::string& text) {
  return parse_value<int>(name, text);
}

std::string format_settings(const RunSettings& settings) {
  JsonObject object;
  for (const SettingField& field : setting_fields()) {
    if (const auto* const truth = std::get_if<bool RunSettings::*>(&field.member)) {
      object.add(field.key, settings.**truth ? "true" : "false");
    } else if (std::holds_alternative<int RunSettings::*>(field.member) ||
               std::holds_alternative<double RunSettings::*>(field.member)) {
      object.add(field.key, field.get(settings));
    } else {
      object.add_text(field.key, field.get(settings));
    }
  }
  return object.line();
}

void read_settings(const JsonValue& object, RunSettings& settings) {
  for (const SettingField& field : setting_fields()) {
    if (const auto value = object.find(field.key)) field.set(settings, value->as_argument());
  }
}

std::vector<std::string> setting_differences(const RunSettings& first, const RunSettings& second) {
  std::vector<std::string> differences;
  for (const SettingField& field : setting_fields()) {
    note_difference(differences, field.flag(), field.get(first), field.get(second));
  }
  return differences;
}

std::vector<std::string> environment_differences(const Context& first, const Context& second) {
  std::vector<std::string> differences;
  note_difference(differences, "version", first.version, second.version);
  note_difference(differences, "commit", first.commit, second.commit);
  note_difference(differences, "compiler", first.compiler, second.compiler);
  note_difference(differences, "flags", first.flags, second.flags);
  note_difference(differences, "processor", first.processor, second.processor);
  note_difference(differences, "jobs", show(first.jobs), show(second.jobs));
  return differences;
}

}  // namespace ipmbench
