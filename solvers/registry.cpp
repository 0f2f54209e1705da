#include "ipmbench/solvers/registry.hpp"

#include <algorithm>

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/crossover/crossover.hpp"
#include "ipmbench/solvers/extended/extended.hpp"
#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

std::vector<MethodInfo>& registry() {
  static std::vector<MethodInfo> all = [] {
    std::vector<MethodInfo> builtin = methods::builtin_methods();
    builtin.push_back(extended::method_info());
    constexpr double kMostFallbackFlops = 1e9;  // About a second an iteration.
    std::ranges::find(builtin, "auto", &MethodInfo::name)->fallbacks = {
        methods::embedded_fallback(), extended::method_info(kMostFallbackFlops)};
    return builtin;
  }();
  return all;
}

const MethodInfo& find_method(std::string_view name) {
  const auto method = std::ranges::find(registry(), name, &MethodInfo::name);
  if (method != registry().end()) return *method;
  std::vector<std::string> names;
  for (const MethodInfo& known : registry()) names.push_back(known.name);
  throw InputError("unknown method '" + std::string(name) + "'; " + suggestion(name, names));
}

void take_pair(const MethodInfo& method, const std::string& key, const std::string& value,
               Parameters& parameters, SpecPairs& settings) {
  std::vector<std::string> own;
  for (const Parameter& parameter : method.parameters) own.push_back(parameter.name);
  if (std::ranges::find(own, key) != own.end()) return parameters.set(key, value);
  std::vector<std::string> names = setting_names(SettingScope::methods);
  if (std::ranges::find(names, flag_name(key)) == names.end()) {
    names.insert(names.begin(), own.begin(), own.end());
    throw InputError("unknown parameter '" + key + "'; " + suggestion(key, names));
  }
  settings.emplace_back(flag_name(key), value);
}

}  // namespace

const std::vector<MethodInfo>& registered_methods() {
  return registry();
}

void register_method(MethodInfo method) {
  if (!is_plain_name(method.name)) {
    throw InputError("a method's name is made of letters, digits, '-', '_' and '.', unlike '" + method.name +
                     "'");
  }
  if (!method.create) throw InputError("method '" + method.name + "' has no function that creates it");
  // In an interpreted language, a definition is run again whenever it is edited.
  std::erase_if(registry(), [&](const MethodInfo& known) {
    return known.name == method.name && !known.language.empty() && known.language == method.language;
  });
  if (std::ranges::find(registry(), method.name, &MethodInfo::name) != registry().end()) {
    throw InputError("a method named '" + method.name + "' is registered already");
  }
  registry().push_back(std::move(method));
}

void validate(const RunSettings& settings) {
  check_ranges(settings);
  if (backend_info(settings.backend).preconditioner && settings.system == LinearSystem::augmented) {
    throw InputError("backend '" + settings.backend +
                     "' runs conjugate gradients, which need the normal equations and not system=augmented");
  }
}

RunSettings settings_for(const MethodSpec& spec, RunSettings settings) {
  for (const auto& [name, value] : spec.settings) set_setting(settings, name, value);
  validate(settings);
  if (settings.crossover) require_crossover();
  return settings;
}

MethodSpec parse_spec(std::string_view spec) {
  const MethodInfo& method = find_method(spec_name(spec));
  Parameters parameters(method.parameters);
  SpecPairs settings;
  try {
    for (const auto& [key, value] : split_spec(spec).pairs)
      take_pair(method, key, value, parameters, settings);
    method.create(parameters);  // It checks that the values go together.
    MethodSpec parsed{method, std::move(parameters), std::move(settings)};
    settings_for(parsed, {});
    return parsed;
  } catch (const InputError& error) {
    throw InputError("method '" + std::string(spec) + "': " + error.what());
  }
}

}  // namespace ipmbench
