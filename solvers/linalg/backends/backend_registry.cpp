#include "ipmbench/solvers/linalg/backends/backend_registry.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "ipmbench/schema/spec.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

decltype(BackendInfo::create) without_parameters(BackendFactory factory) {
  if (!factory) return nullptr;
  return [create = std::move(factory)](const KktMatrix& matrix, const Parameters&) { return create(matrix); };
}

struct BackendTable {
  std::mutex mutex;
  std::vector<BackendInfo> backends = {{std::string(kNativeBackend), nullptr},
                                       {std::string(kIterativeBackend), nullptr, true},
                                       {"cholmod", without_parameters(create_cholmod_backend)},
                                       {"eigen", without_parameters(create_eigen_backend)}};
};

BackendTable& backend_table() {
  static BackendTable table;
  return table;
}

}  // namespace

void register_backend(BackendInfo backend) {
  require(backend.create != nullptr, "register_backend needs a factory");
  const std::string& name = backend.name;
  if (name.empty() || name.find_first_of(":,= \t\n") != std::string::npos) {
    throw InputError("the name of a backend must be one word without ':', ',' or '=', not '" + name + "'");
  }
  for (const Parameter& parameter : backend.parameters) {
    if (!is_plain_name(parameter.name))
      throw InputError("the backend's parameter '" + parameter.name + "' cannot stand in a SPEC");
  }
  BackendTable& table = backend_table();
  const std::scoped_lock lock(table.mutex);
  const auto known = std::ranges::find(table.backends, name, &BackendInfo::name);
  if (known == table.backends.end()) return table.backends.push_back(std::move(backend));
  if (known->language.empty() || known->language != backend.language)
    throw InputError("there is already a backend '" + name + "'");
  *known = std::move(backend);
}

void register_backend(const std::string& name, BackendFactory factory) {
  register_backend({name, without_parameters(std::move(factory))});
}

void register_preconditioner(const std::string& name, BackendFactory factory) {
  register_backend({name, without_parameters(std::move(factory)), true});
}

std::vector<std::string> backend_names() {
  BackendTable& table = backend_table();
  const std::scoped_lock lock(table.mutex);
  std::vector<std::string> names;
  for (const BackendInfo& backend : table.backends) names.push_back(backend.name);
  std::sort(names.begin() + 1, names.end());
  return names;
}

std::vector<std::string> backends_with_parameter(std::string_view key) {
  BackendTable& table = backend_table();
  const std::scoped_lock lock(table.mutex);
  std::vector<std::string> names;
  for (const BackendInfo& backend : table.backends) {
    if (std::ranges::count(backend.parameters, key, &Parameter::name) > 0) names.push_back(backend.name);
  }
  return names;
}

Parameters backend_parameters(const Settings& settings) {
  Parameters parameters(backend_info(settings.backend).parameters);
  for (const auto& [key, value] : settings.backend_parameters) parameters.set(key, value);
  return parameters;
}

BackendInfo backend_info(std::string_view name) {
  if (name == "cholmod" && !cholmod_obstacle().empty()) {
    throw InputError("backend 'cholmod' is not available: " + cholmod_obstacle());
  }
  {
    BackendTable& table = backend_table();
    const std::scoped_lock lock(table.mutex);
    const auto found = std::ranges::find(table.backends, name, &BackendInfo::name);
    if (found != table.backends.end()) return *found;
  }
  std::string choices;
  for (const std::string& choice : backend_names()) choices += (choices.empty() ? "" : ", ") + choice;
  throw InputError("unknown backend '" + std::string(name) + "'; the choices are " + choices);
}

}  // namespace ipmbench
