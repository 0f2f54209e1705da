#include "ipmbench/support/status.hpp"

#include <algorithm>
#include <array>
#include <string>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

// In the order of the enumerators.
constexpr std::array<std::string_view, 11> kNames = {
    "optimal",      "infeasible",        "unbounded", "inaccurate", "iteration_limit", "time_limit",
    "memory_limit", "numerical_failure", "crashed",   "error",      "cancelled"};

}  // namespace

std::string_view to_string(Status status) {
  return kNames.at(static_cast<std::size_t>(status));
}

Status parse_status(std::string_view name) {
  const auto found = std::ranges::find(kNames, name);
  if (found == kNames.end()) throw InputError("unknown status '" + std::string(name) + "'");
  return static_cast<Status>(found - kNames.begin());
}

}  // namespace ipmbench
