#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/ordering/pattern.hpp"

namespace ipmbench {

/// METIS's nested dissection order. It depends on the graph and the seed alone, unless another thread calls
/// `rand` meanwhile, and it leaves `rand` and the signal handlers as they were. Throws FactorError if it
/// fails.
std::vector<int> nested_dissection(const Pattern& graph, int seed);

}  // namespace ipmbench
