#pragma once

#include <string_view>
#include <vector>

#include "ipmbench/solvers/core/method_info.hpp"

namespace ipmbench {

/// The built-in methods, then those added by `register_method`.
const std::vector<MethodInfo>& registered_methods();

/// Makes a method known to `solve` and the command line. Throws InputError for a taken or malformed name.
void register_method(MethodInfo method);

struct MethodSpec {
  MethodInfo method;
  Parameters parameters;
};

/// Reads `name[:key=value...]`. Throws InputError for an unknown method or parameter, suggesting the
/// nearest, and for a value out of range.
MethodSpec parse_spec(std::string_view spec);

}  // namespace ipmbench
