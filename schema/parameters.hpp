#pragma once

#include <map>
#include <string>
#include <vector>

namespace ipmbench {

/// A parameter of a method, a backend or a peer: one of `choices` if there are any, else a number in [lowest,
/// highest].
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

/// A value for each of the declared parameters.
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
  const std::map<std::string, std::string>& values() const { return values_; }

 private:
  std::vector<Parameter> declared_;
  std::map<std::string, std::string> values_;
};

}  // namespace ipmbench
