#pragma once

#include <string>
#include <vector>

#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// The model as free MPS or as CPLEX LP text, with every number exact. A name that is missing, repeated or
/// beyond the format is replaced, which is reported in `warnings`. Throws InputError as `validate` does.
std::string to_mps(const Model& model, std::vector<std::string>* warnings = nullptr);
std::string to_lp(const Model& model, std::vector<std::string>* warnings = nullptr);

}  // namespace ipmbench
