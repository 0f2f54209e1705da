#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ipmbench {

/// The candidate with the least edit distance to a mistyped name; empty without candidates.
std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates);

}  // namespace ipmbench
