#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/pattern.hpp"

namespace ipmbench {

/// METIS's nested dissection order. It depends on the graph and the seed alone, whatever other threads do,
/// and leaves the process's `rand` and signal handlers untouched. Throws FactorError if METIS fails.
std::vector<int> nested_dissection(const Pattern& graph, int seed);

}  // namespace ipmbench
