#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ipmbench {

/// The candidate with the least edit distance to a mistyped name; empty without candidates.
std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates);

/// How to go on after "unknown name; ": "did you mean 'x'?" if a candidate is near, else the choices, or
/// `otherwise` if that is given.
std::string suggestion(std::string_view name, const std::vector<std::string>& candidates,
                       std::string_view otherwise = "");

}  // namespace ipmbench
