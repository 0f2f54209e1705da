#include "ipmbench/solvers/linalg/backends/backend_registry.hpp"

#include <map>
#include <mutex>
#include <utility>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

struct BackendTable {
  std::mutex mutex;
  std::map<std::string, BackendFactory, std::less<>> factories = {{"cholmod", create_cholmod_backend},
                                                                  {"eigen", create_eigen_backend}};
};

BackendTable& backend_table() {
  static BackendTable table;
  return table;
}

BackendFactory find_factory(std::string_view name) {
  if (name == "cholmod" && !cholmod_obstacle().empty()) {
    throw InputError("backend 'cholmod' is not available: " + cholmod_obstacle());
  }
  {
    BackendTable& table = backend_table();
    const std::scoped_lock lock(table.mutex);
    if (const auto found = table.factories.find(name); found != table.factories.end()) return found->second;
  }
  std::string choices;
  for (const std::string& choice : backend_names()) choices += (choices.empty() ? "" : ", ") + choice;
  throw InputError("unknown backend '" + std::string(name) + "'; the choices are " + choices);
}

}  // namespace

void register_backend(const std::string& name, BackendFactory factory) {
  require(factory != nullptr, "register_backend needs a factory");
  if (name.empty() || name.find_first_of(":,= \t\n") != std::string::npos) {
    throw InputError("the name of a backend must be one word without ':', ',' or '=', not '" + name + "'");
  }
  BackendTable& table = backend_table();
  const std::scoped_lock lock(table.mutex);
  if (name == kNativeBackend || !table.factories.emplace(name, std::move(factory)).second) {
    throw InputError("there is already a backend '" + name + "'");
  }
}

std::vector<std::string> backend_names() {
  BackendTable& table = backend_table();
  const std::scoped_lock lock(table.mutex);
  std::vector<std::string> names = {std::string(kNativeBackend)};
  for (const auto& entry : table.factories) names.push_back(entry.first);
  return names;
}

void check_backend(std::string_view name) {
  if (name != kNativeBackend) find_factory(name);
}

std::unique_ptr<Backend> create_backend(std::string_view name, const KktMatrix& matrix) {
  std::unique_ptr<Backend> backend = find_factory(name)(matrix);
  require(backend != nullptr, "a backend's factory returned null");
  return backend;
}

}  // namespace ipmbench
