#include "ipmbench/solvers/methods/registry.hpp"

#include <algorithm>
#include <cctype>
#include <set>
#include <span>

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

std::vector<MethodInfo>& registry() {
  static std::vector<MethodInfo> all = methods::builtin_methods();
  return all;
}

const MethodInfo& find_method(std::string_view name) {
  const auto method = std::ranges::find(registry(), name, &MethodInfo::name);
  if (method != registry().end()) return *method;
  std::vector<std::string> names;
  for (const MethodInfo& known : registry()) names.push_back(known.name);
  throw InputError("unknown method '" + std::string(name) + "'; did you mean '" + nearest_name(name, names) +
                   "'?");
}

void set_parameters(Parameters& parameters, std::span<const std::string_view> settings) {
  std::set<std::string> given;
  for (const std::string_view setting : settings) {
    const std::size_t equals = setting.find('=');
    if (equals == std::string_view::npos)
      throw InputError("expected key=value, not '" + std::string(setting) + "'");
    const std::string key(setting.substr(0, equals));
    if (!given.insert(key).second) throw InputError("parameter '" + key + "' is given twice");
    parameters.set(key, std::string(setting.substr(equals + 1)));
  }
}

}  // namespace

const std::vector<MethodInfo>& registered_methods() {
  return registry();
}

void register_method(MethodInfo method) {
  const auto is_allowed = [](unsigned char letter) {
    return std::isalnum(letter) != 0 || letter == '-' || letter == '_' || letter == '.';
  };
  if (method.name.empty() || !std::ranges::all_of(method.name, is_allowed)) {
    throw InputError("a method's name is made of letters, digits, '-', '_' and '.', unlike '" + method.name +
                     "'");
  }
  if (std::ranges::find(registry(), method.name, &MethodInfo::name) != registry().end()) {
    throw InputError("a method named '" + method.name + "' is registered already");
  }
  if (!method.create) throw InputError("method '" + method.name + "' has no function that creates it");
  registry().push_back(std::move(method));
}

MethodSpec parse_spec(std::string_view spec) {
  const std::vector<std::string_view> parts = split_at(spec, ':');
  const MethodInfo& method = find_method(parts.front());
  Parameters parameters(method.parameters);
  try {
    set_parameters(parameters, std::span(parts).subspan(1));
    method.create(parameters);  // It checks that the values go together.
  } catch (const InputError& error) {
    throw InputError("method '" + std::string(spec) + "': " + error.what());
  }
  return {method, std::move(parameters)};
}

}  // namespace ipmbench
