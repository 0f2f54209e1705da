#include "ipmbench/solvers/registry.hpp"

#include <algorithm>

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/crossover/crossover.hpp"
#include "ipmbench/solvers/extended/extended.hpp"
#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/texts.hpp"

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

constexpr std::string_view kBackendPrefix = "backend.";

std::vector<std::string> own_and_shared_keys(const MethodInfo& method) {
  std::vector<std::string> keys;
  for (const Parameter& parameter : method.parameters) keys.push_back(parameter.name);
  for (const std::string& name : setting_names(SettingScope::methods)) keys.push_back(name);
  return keys;
}

void take_pair(const std::string& key, const std::string& value, MethodSpec& spec) {
  if (std::ranges::count(spec.method.parameters, key, &Parameter::name) > 0)
    return spec.parameters.set(key, value);
  const std::string bare = key.starts_with(kBackendPrefix) ? key.substr(kBackendPrefix.size()) : key;
  if (std::ranges::count(setting_names(SettingScope::methods), flag_name(key)) > 0) {
    spec.settings.emplace_back(flag_name(key), value);
  } else if (!backends_with_parameter(bare).empty()) {
    spec.backend_pairs.emplace_back(bare, value);
  } else {
    throw InputError("unknown parameter '" + key + "'; " + suggestion(key, own_and_shared_keys(spec.method)));
  }
}

RunSettings with_shared_pairs(const MethodSpec& spec, RunSettings settings) {
  for (const auto& [name, value] : spec.settings) set_setting(settings, name, value);
  validate(settings);
  if (settings.crossover) require_crossover();
  return settings;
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
  settings = with_shared_pairs(spec, std::move(settings));
  for (const auto& pair : spec.backend_pairs) {
    const std::vector<std::string> owners = backends_with_parameter(pair.first);
    if (std::ranges::count(owners, settings.backend) == 0) {
      throw InputError("'" + pair.first + "' is a parameter of the backend " + joined(owners, " or ") +
                       ", not of " + settings.backend);
    }
  }
  settings.backend_parameters = spec.backend_pairs;
  backend_parameters(settings);
  return settings;
}

std::string backend_key(const MethodInfo& method, const std::string& parameter) {
  const std::vector<std::string> taken = own_and_shared_keys(method);
  const bool is_taken =
      std::ranges::count(taken, parameter) + std::ranges::count(taken, flag_name(parameter)) > 0;
  return std::string(is_taken ? kBackendPrefix : "") + parameter;
}

MethodSpec parse_spec(std::string_view spec) {
  const MethodInfo& method = find_method(spec_name(spec));
  MethodSpec parsed{method, Parameters(method.parameters)};
  try {
    for (const auto& [key, value] : split_spec(spec).pairs) take_pair(key, value, parsed);
    method.create(parsed.parameters);  // It checks that the values go together.
    with_shared_pairs(parsed, {});     // The backend may yet come from a flag, so its parameters wait.
    return parsed;
  } catch (const InputError& error) {
    throw InputError("method '" + std::string(spec) + "': " + error.what());
  }
}

}  // namespace ipmbench
