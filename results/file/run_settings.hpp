#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/file/json.hpp"
#include "ipmbench/results/file/record.hpp"

// The conditions of a run, as files have them.
namespace ipmbench {

/// Changes the settings that the object names.
void read_settings(const JsonValue& object, RunSettings& settings);

/// As in "tolerance: 1e-08, then 1e-06", for each that differs.
std::vector<std::string> setting_differences(const RunSettings& first, const RunSettings& second);

/// Likewise for the version, commit, compiler, flags, processor, arithmetic, libraries and jobs.
std::vector<std::string> environment_differences(const Context& first, const Context& second);

}  // namespace ipmbench
