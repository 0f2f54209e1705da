#pragma once

#include <string>
#include <variant>
#include <vector>

#include "ipmbench/results/json.hpp"
#include "ipmbench/results/record.hpp"

// One table of the settings serves the flags, experiment files and results files.
namespace ipmbench {

struct SettingField {
  std::string key;  ///< In JSON; the flag has '-' for '_'.
  std::string placeholder, description;
  /// The 64-bit one is a size in bytes, written as in "512M".
  std::variant<bool RunSettings::*, int RunSettings::*, double RunSettings::*, std::int64_t RunSettings::*,
               std::string RunSettings::*>
      member;
  bool shapes_solve = false;  ///< Such a setting may stand in a SPEC.
  bool reaches_peers = false;

  std::string flag() const;
  /// The value as it is typed on a command line.
  std::string get(const RunSettings& settings) const;
  /// Throws InputError for text that is no value of the setting's type.
  void set(RunSettings& settings, const std::string& text) const;
};

const std::vector<SettingField>& setting_fields();

/// The setting that a key of a SPEC means unless the method has such a parameter; null if there is none.
const SettingField* find_spec_setting(const std::string& key);

/// Throws InputError for a number that is out of range.
void check_permutations(int permutations);

/// Each throws InputError, which begins with the name, unless the whole text is such a number.
double parse_real_setting(const std::string& name, const std::string& text);
int parse_whole_setting(const std::string& name, const std::string& text);

/// Changes the settings that the object names.
void read_settings(const JsonValue& object, RunSettings& settings);

/// As in "tolerance: 1e-08, then 1e-06", for each that differs.
std::vector<std::string> setting_differences(const RunSettings& first, const RunSettings& second);

/// Likewise for the version, commit, compiler, flags, processor, arithmetic, libraries and jobs.
std::vector<std::string> environment_differences(const Context& first, const Context& second);

}  // namespace ipmbench
