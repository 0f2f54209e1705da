#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/plotting/figures/path_figure.hpp"
#include "ipmbench/schema/settings.hpp"

namespace ipmbench {

struct Drawing {
  PathPicture picture;
  std::vector<std::string> remarks;  ///< On what is missing from it, or is not as usual.
};

/// Solves the model with each method, from a feasible start where that is possible and none is named. Throws
/// InputError unless the model has two variables, and for a bad SPEC.
Drawing draw_paths(const Model& model, const std::vector<std::string>& specs, const Settings& settings,
                   const std::optional<Frame>& frame = {});

}  // namespace ipmbench
