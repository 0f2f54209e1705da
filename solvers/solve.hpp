#pragma once

#include <string_view>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// Solves the model with the method that `spec` names, as in "pcx-n2a:radius=0.75".
/// Throws InputError for a bad model, SPEC or setting; a failure to solve is a status.
Outcome solve(const Model& model, std::string_view spec = "auto", const Settings& settings = {},
              const Observer& observer = {});

}  // namespace ipmbench
