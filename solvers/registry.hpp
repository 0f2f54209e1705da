#pragma once

#include <string_view>
#include <vector>

#include "ipmbench/schema/settings.hpp"
#include "ipmbench/schema/spec.hpp"
#include "ipmbench/solvers/core/method_info.hpp"

namespace ipmbench {

/// The built-in methods, then those added by `register_method`.
const std::vector<MethodInfo>& registered_methods();

/// Makes a method known to `solve` and the command line. Throws InputError for a taken or malformed name.
/// A method with a `language` replaces one of the same name and language.
void register_method(MethodInfo method);

struct MethodSpec {
  MethodInfo method;
  Parameters parameters;
  SpecPairs settings = {};       ///< The shared settings that it overrides, by their flags' names.
  SpecPairs backend_pairs = {};  ///< The parameters that it gives the backend.
};

/// Throws InputError for a setting that is out of range, and for a backend that is missing or does not fit.
void validate(const RunSettings& settings);
/// The settings with the SPEC's on top, validated.
RunSettings settings_for(const MethodSpec& spec, RunSettings settings);

/// How a SPEC names a parameter of its backend: with "backend." before it, if the key would mean something
/// else.
std::string backend_key(const MethodInfo& method, const std::string& parameter);

/// Reads `name[:key=value...]`, where a key is a parameter of the method, a shared setting or a parameter of
/// the backend. Throws
/// InputError for an unknown method or key, suggesting the nearest, and for a value out of range.
MethodSpec parse_spec(std::string_view spec);

}  // namespace ipmbench
