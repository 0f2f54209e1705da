#pragma once

#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "ipmbench/schema/parameters.hpp"

namespace ipmbench {

class Method;
struct AttemptPlan;
struct AttemptReport;
struct Ending;
struct Job;

struct MethodInfo {
  std::string name, summary;
  std::vector<Parameter> parameters;
  /// Throws InputError for parameters that do not go together.
  std::function<std::unique_ptr<Method>(const Parameters&)> create;
  std::string language = {};  ///< What the method is written in; empty for C++.
  /// For a method whose code can change while the build stays the same: a hash of that code as it is now.
  std::function<std::string()> source_hash = {};
  std::string source_file = {};  ///< Of such a method, for the command that reproduces a run.
  /// The methods that take over in turn if this one fails. Only `auto` has any: a named method stands or
  /// falls alone.
  std::vector<MethodInfo> fallbacks = {};
  /// Only for a built-in method with an arithmetic of its own, which no Workspace can serve: its whole
  /// attempt.
  Ending (*attempt_alone)(const Job&, const AttemptPlan&, AttemptReport&) = nullptr;
};

}  // namespace ipmbench
