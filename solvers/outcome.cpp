#include "ipmbench/solvers/outcome.hpp"

#include <array>

namespace ipmbench {

std::string_view to_string(Status status) {
  constexpr std::array<std::string_view, 8> kNames = {"optimal",      "infeasible",       "unbounded",
                                                      "inaccurate",   "iteration_limit",  "time_limit",
                                                      "memory_limit", "numerical_failure"};
  return kNames.at(static_cast<std::size_t>(status));
}

}  // namespace ipmbench
