#pragma once

#include <span>
#include <vector>

#include "ipmbench/solvers/linalg/pattern.hpp"

namespace ipmbench {

/// A greedy order by approximate mean local fill (Rothberg and Eisenstat, 1998). If `stage` is given, no node
/// comes before one of a lower stage. `graph` is symmetric and has no loops.
std::vector<int> minimum_fill_order(const Pattern& graph, std::span<const int> stage = {});

}  // namespace ipmbench
