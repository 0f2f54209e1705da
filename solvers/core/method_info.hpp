#pragma once

#include <functional>
#include <map>
#include <memory>
#include <string>
#include <vector>

namespace ipmbench {

class Method;
struct AttemptPlan;
struct AttemptReport;
struct Ending;
struct Job;

/// A parameter of a method: one of `choices` if there are any, else a number in [lowest, highest].
struct Parameter {
  std::string name, default_value, description;
  std::vector<std::string> choices = {};
  double lowest = 0, highest = 0;
  bool whole = false;
};

Parameter real_parameter(std::string name, double value, double lowest, double highest,
                         std::string description);
Parameter integer_parameter(std::string name, int value, int lowest, int highest, std::string description);
/// The first choice is the default.
Parameter choice_parameter(std::string name, std::vector<std::string> choices, std::string description);

/// A value for each of a method's parameters.
class Parameters {
 public:
  /// Starts from the defaults.
  explicit Parameters(std::vector<Parameter> declared);

  /// Throws InputError for an unknown name or a value that the parameter does not allow.
  void set(const std::string& name, const std::string& value);

  /// These throw a std::logic_error for a name that was not declared, or a choice that is read as a number.
  const std::string& choice(const std::string& name) const;
  double real(const std::string& name) const;
  int integer(const std::string& name) const { return static_cast<int>(real(name)); }

 private:
  std::vector<Parameter> declared_;
  std::map<std::string, std::string> values_;
};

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
