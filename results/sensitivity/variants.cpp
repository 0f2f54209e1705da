#include "ipmbench/results/sensitivity/variants.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>
#include <utility>

#include "ipmbench/schema/settings.hpp"
#include "ipmbench/schema/spec.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

std::string one_spelling(const std::string& value) {
  if (value == "true" || value == "false") return value == "true" ? "on" : "off";
  double number = 0;
  const char* const end = value.data() + value.size();
  const std::from_chars_result read = std::from_chars(value.data(), end, number);
  return read.ec == std::errc() && read.ptr == end ? fmt::format("{}", number) : value;
}

/// A results file may name a method in any way.
Choices choices_in_stored(std::string_view spec) {
  try {
    return choices_in(spec);
  } catch (const InputError&) {
    return {{"", std::string(spec)}};
  }
}

/// A run that was killed, or that presolve finished, records neither start nor formulation; it has its
/// SPEC's.
const Record* typical_run(const RunGrid& grid, std::size_t method) {
  for (const GridInstance& instance : grid.instances) {
    const Record* const run = instance.runs[method];
    if (run != nullptr && !run->start.empty()) return run;
  }
  return nullptr;
}

Variant variant_of(const Record& run, const Record* typical, const Choices& base) {
  Variant variant{
      std::string(spec_name(run.method)), choices_of(run.settings), {}, choices_in_stored(run.method), {}};
  for (const auto& [key, value] : run.parameters) variant.asked[flag_name(key)] = one_spelling(value);
  variant.asked = overlaid(variant.departures, std::move(variant.asked));
  for (const auto& [key, value] : base) {
    if (variant.asked.at(key) != value || variant.departures.contains(key))
      variant.departures[key] = variant.asked.at(key);
  }
  variant.in_force = variant.asked;
  variant.in_force["accuracy"] = fmt::format("{}", run.accuracy);
  const Record& started = run.start.empty() && typical != nullptr ? *typical : run;
  for (const auto& [key, value] : {std::pair("start", started.start), {"formulation", started.formulation}}) {
    if (!value.empty() && !run.parameters.contains(key)) variant.in_force[key] = value;
  }
  return variant;
}

}  // namespace

Choices choices_in(std::string_view spec) {
  Choices choices;
  for (const auto& [key, value] : split_spec(spec).pairs) choices[flag_name(key)] = one_spelling(value);
  return choices;
}

Choices choices_of(const RunSettings& settings) {
  Choices choices;
  for (const SettingField& field : setting_fields()) {
    if (field.shapes_solve() && field.key != "time_limit" && field.key != "memory_limit")
      choices[field.flag()] = one_spelling(field.get(settings));
  }
  // A record spells the accuracy out, but one that only follows the tolerance is no choice of its own.
  if (accuracy_of(settings) == accuracy_of({.tolerance = settings.tolerance})) choices["accuracy"] = "auto";
  return choices;
}

Choices overlaid(const Choices& lower, Choices upper) {
  upper.insert(lower.begin(), lower.end());
  return upper;
}

Variants::Variants(const RunGrid& grid) : base_(choices_of(grid.context.settings)) {
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    const Record* const typical = typical_run(grid, method);
    const auto first = std::ssize(variants_);
    for (std::size_t instance = 0; instance < grid.instances.size(); ++instance) {
      const Record* const run = grid.instances[instance].runs[method];
      if (run == nullptr) continue;
      Variant variant = variant_of(*run, typical, base_);
      auto same =
          std::ranges::find(variants_.begin() + first, variants_.end(), variant.in_force, &Variant::in_force);
      if (same == variants_.end()) same = variants_.insert(same, std::move(variant));
      same->runs.resize(grid.instances.size());
      same->runs[instance] = run;
    }
  }
}

std::vector<const Variant*> Variants::matching(std::string_view spec, const Choices& conditions) const {
  const Choices own = choices_in(spec), wanted = overlaid(overlaid(base_, conditions), own);
  std::vector<const Variant*> matches;
  for (const Variant& variant : variants_) {
    const auto is_met = [&](const Choices::value_type& choice) {
      const auto asked = variant.asked.find(choice.first);
      if (asked == variant.asked.end()) return !own.contains(choice.first);
      return asked->second == choice.second || variant.in_force.at(choice.first) == choice.second;
    };
    const auto is_wanted = [&](const Choices::value_type& choice) { return wanted.contains(choice.first); };
    if (variant.name == spec_name(spec) && std::ranges::all_of(wanted, is_met) &&
        std::ranges::all_of(variant.departures, is_wanted)) {
      matches.push_back(&variant);
    }
  }
  return matches;
}

Runs runs_of(const std::vector<const Variant*>& variants, const std::vector<std::size_t>& instances) {
  Runs runs;
  for (const std::size_t instance : instances) {
    const auto first = std::ranges::find_if(
        variants, [&](const Variant* variant) { return variant->runs[instance] != nullptr; });
    runs.push_back(first == variants.end() ? nullptr : (*first)->runs[instance]);
  }
  return runs;
}

}  // namespace ipmbench
