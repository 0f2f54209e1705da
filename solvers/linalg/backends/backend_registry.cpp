#include "ipmbench/solvers/linalg/backends/backend_registry.hpp"

#include <algorithm>
#include <mutex>
#include <utility>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

struct BackendTable {
  std::mutex mutex;
  std::vector<BackendInfo> backends = {{std::string(kNativeBackend), nullptr},
                                       {std::string(kIterativeBackend), nullptr, true},
                                       {"cholmod", create_cholmod_backend},
                                       {"eigen", create_eigen_backend}};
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
  BackendTable& table = backend_table();
  const std::scoped_lock lock(table.mutex);
  const auto known = std::ranges::find(table.backends, name, &BackendInfo::name);
  if (known == table.backends.end()) return table.backends.push_back(std::move(backend));
  if (known->language.empty() || known->language != backend.language)
    throw InputError("there is already a backend '" + name + "'");
  *known = std::move(backend);
}

void register_backend(const std::string& name, BackendFactory factory) {
  register_backend({name, std::move(factory)});
}

void register_preconditioner(const std::string& name, BackendFactory factory) {
  register_backend({name, std::move(factory), true});
}

std::vector<std::string> backend_names() {
  BackendTable& table = backend_table();
  const std::scoped_lock lock(table.mutex);
  std::vector<std::string> names;
  for (const BackendInfo& backend : table.backends) names.push_back(backend.name);
  std::sort(names.begin() + 1, names.end());
  return names;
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
