#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// A whole number in [lowest, highest].
struct GeneratorParameter {
  std::string name;
  std::int64_t default_value = 0, lowest = 0, highest = 0;
  std::string description;
};

struct GeneratorInfo {
  std::string name, summary;
  std::vector<GeneratorParameter> parameters;
};

std::vector<GeneratorInfo> generators();

/// The model that `KIND[:key=value...]` names, as in "staircase:periods=200:seed=3"; the same on every
/// platform. Throws InputError for an unknown kind or key, suggesting the nearest, and for a bad value.
Model generate_model(std::string_view spec);

}  // namespace ipmbench
