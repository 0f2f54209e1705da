#include "ipmbench/schema/settings.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

using Text = const std::string&;
using Value = SettingField::Value;

template <auto member>
Value value_of(const RunSettings& settings) {
  const auto& value = settings.*member;
  using Type = std::decay_t<decltype(value)>;
  if constexpr (HasNames<Type>)
    return std::string(to_string(value));
  else if constexpr (std::is_same_v<Type, std::int64_t>)
    return size_text(value);
  else if constexpr (std::is_same_v<Type, int>)
    return static_cast<double>(value);
  else
    return value;
}

template <auto member>
void set_member(RunSettings& settings, Text flag, Text text) {
  using Type = std::decay_t<decltype(settings.*member)>;
  if constexpr (HasNames<Type>)
    settings.*member = parse_name<Type>(text);
  else
    settings.*member = parse_value<Type>(flag, text);
}

template <auto member>
constexpr SettingField::Access kMember{value_of<member>, set_member<member>};

/// A switch that may instead name a variant other than the usual first one, and is then on.
template <auto is_on, auto variant, const auto& names>
constexpr SettingField::Access kSwitchWithVariants{
    [](const RunSettings& settings) -> Value {
      const auto place = static_cast<std::size_t>(settings.*variant);
      return settings.*is_on && place > 0 ? Value(std::string(names[place - 1])) : Value(settings.*is_on);
    },
    [](RunSettings& settings, Text flag, Text text) {
      const auto named = std::ranges::find(names, text);
      const bool is_named = named != names.end();
      if (!is_named && !is_switch_value(text)) {
        throw InputError(
            fmt::format("{} must be on or off, or {}, not '{}'", flag, fmt::join(names, " or "), text));
      }
      settings.*is_on = is_named || parse_value<bool>(flag, text);
      settings.*variant =
          static_cast<std::decay_t<decltype(settings.*variant)>>(is_named ? named - names.begin() + 1 : 0);
    }};

constexpr SettingField::Access kAccuracy{
    [](const RunSettings& settings) {
      return settings.accuracy ? Value(*settings.accuracy) : Value(std::string("auto"));
    },
    [](RunSettings& settings, Text flag, Text text) {
      settings.accuracy = text == "auto" ? std::nullopt : std::optional(parse_value<double>(flag, text));
    }};

constexpr std::array<std::string_view, 1> kOtherReductions{"basic"};
constexpr std::array<std::string_view, 2> kOtherScalingRules{"ruiz", "curtis-reid"};

void demand(bool holds, const char* message) {
  if (!holds) throw InputError(message);
}

}  // namespace

const std::vector<SettingField>& setting_fields() {
  using enum SettingScope;
  using S = RunSettings;
  // clang-format off
  static const std::vector<SettingField> fields = {
      {"presolve", "on|off|basic", "reduce the model first",
       methods, kSwitchWithVariants<&S::presolve, &S::reductions, kOtherReductions>},
      {"scaling", "NAME", "on (by geometric means), off, ruiz or curtis-reid",
       methods, kSwitchWithVariants<&S::scaling, &S::scaling_rule, kOtherScalingRules>},
      {"ordering", "NAME", "auto, amd, amf, metis, multisection or rcm", methods, kMember<&S::ordering>},
      {"system", "NAME", "auto, normal or augmented", methods, kMember<&S::system>},
      {"start", "NAME", "method (each one's own), mehrotra, shifted, centred, dominant, feasible or own",
       methods, kMember<&S::start>},
      {"stop", "RULE", "the stopping rule: gap or pcx", methods, kMember<&S::stop>},
      {"formulation", "NAME", "method (each one's own), direct or embedding", methods, kMember<&S::formulation>},
      {"blocking", "on|off", "right-hand sides share a pass over the factor", methods, kMember<&S::blocking>},
      {"backend", "NAME", "whose factorization: native, eigen or cholmod; or cg, which iterates",
       methods, kMember<&S::backend>},
      {"crossover", "on|off", "go on from the optimal point to a vertex", peers, kMember<&S::crossover>},
      {"exact", "auto|on|off", "an exact solver decides doubtful answers, all, or none", peers, kMember<&S::exact>},
      {"permute", "SEED", "shuffle the rows and columns; 0 leaves them", peers, kMember<&S::permute>},
      {"tolerance", "X", "of the stopping rule", peers, kMember<&S::tolerance>},
      {"accuracy", "X", "that the checker demands of all; auto is 1e-6, or a looser tolerance", peers, kAccuracy},
      {"iteration_limit", "N", "0 takes each method's own", peers, kMember<&S::iteration_limit>},
      {"threads", "N", "for the linear algebra, and for a peer", peers, kMember<&S::threads>},
      {"time_limit", "SECONDS", "wall time for one solve", peers, kMember<&S::time_limit>},
      {"memory_limit", "SIZE", "as in 512M or 4G; a bare number is megabytes", peers, kMember<&S::memory_limit>},
      {"permutations", "N", "make each run on N shuffles, for medians and ranges",
       experiment, kMember<&S::permutations>},
      {"repetitions", "N", "timed samples of each run", experiment, kMember<&S::repetitions>},
      {"repetition_budget", "SECONDS", "stop repeating a run once its samples sum to this",
       experiment, kMember<&S::repetition_budget>},
      {"timing", "on|off", "off solves once, without a warm-up, for the counts alone",
       experiment, kMember<&S::timing>},
      {"keep_traces", "", "store a thinned trace with each run, for the report's figures",
       experiment, kMember<&S::keep_traces>}};
  // clang-format on
  return fields;
}

void check_permutations(int permutations) {
  demand(permutations >= 0 && permutations <= 1000, "permutations must be from 0 to 1000");
}

double accuracy_of(const Settings& settings) {
  return settings.accuracy.value_or(std::max(kDefaultAccuracy, settings.tolerance));
}

double tolerance_of(const Settings& settings) {
  // A stopping rule measures on a scaled LP, so it needs a margin to the checker.
  constexpr double kMargin = 10;
  const double accuracy = accuracy_of(settings);
  return accuracy < kDefaultAccuracy ? std::min(settings.tolerance, accuracy / kMargin) : settings.tolerance;
}

void check_ranges(const RunSettings& settings) {
  demand(settings.tolerance > 0 && settings.tolerance < 1, "the tolerance must lie between 0 and 1");
  demand(accuracy_of(settings) >= kTightestAccuracy && accuracy_of(settings) < 1,
         "the accuracy must be at least 1e-9, and less than 1");
  demand(settings.iteration_limit >= 0, "the iteration limit must not be negative");
  demand(settings.time_limit > 0, "the time limit must be positive");
  demand(settings.memory_limit > 0, "the memory limit must be positive");
  demand(settings.threads >= 1 && settings.threads <= 256,
         "the number of threads must lie between 1 and 256");
  demand(settings.region_iteration >= 0, "the iteration of the step region must not be negative");
  demand(settings.permute >= 0, "the seed of permute must not be negative");
  check_permutations(settings.permutations);
  demand(settings.repetitions >= 1, "repetitions must be at least 1");
  demand(settings.repetition_budget > 0 && settings.repetition_budget <= 1e9,
         "repetition-budget must be positive and at most 1e9 seconds");
}

std::string SettingField::get(const RunSettings& settings) const {
  const Value value = access.value(settings);
  if (const bool* const is_on = std::get_if<bool>(&value)) return *is_on ? "on" : "off";
  return std::visit([](const auto& plain) { return fmt::format("{}", plain); }, value);
}

bool RunSettings::operator==(const RunSettings& other) const {
  return std::ranges::all_of(setting_fields(), [&](const SettingField& field) {
    // A record spells out the accuracy that its experiment may leave to follow the tolerance.
    if (field.key == "accuracy") return accuracy_of(*this) == accuracy_of(other);
    return field.access.value(*this) == field.access.value(other);
  });
}

std::vector<std::string> setting_names(SettingScope scope) {
  std::vector<std::string> names;
  for (const SettingField& field : setting_fields()) {
    if (field.scope >= scope) names.push_back(field.flag());
  }
  return names;
}

void set_setting(RunSettings& settings, const std::string& name, const std::string& value) {
  const auto field = std::ranges::find(setting_fields(), flag_name(name), &SettingField::flag);
  if (field != setting_fields().end() && field->shapes_solve())
    return field->access.set(settings, name, value);
  std::vector<std::string> keys = setting_names(SettingScope::methods);
  for (std::string& key : keys) std::ranges::replace(key, '-', '_');
  throw InputError("unknown setting '" + name + "'; " + suggestion(name, keys));
}

}  // namespace ipmbench
