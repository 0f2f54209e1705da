#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "ipmbench/solvers/linalg/ordering/pattern.hpp"

namespace ipmbench {

/// A node with more neighbours would take part in most steps of a greedy ordering, and make its time
/// quadratic. Both AMD and minimum fill leave it to the end.
inline double dense_degree(int nodes) {
  constexpr double kMultipleOfRoot = 10;
  return kMultipleOfRoot * std::sqrt(nodes);
}

/// A greedy order by approximate mean local fill, after Rothberg and Eisenstat. If `stage` is given, no node
/// comes before one of a lower stage, dense ones apart. `graph` is symmetric and has no loops.
/// Empty if it would take more than about `most_cycles`, as counted in visits of list entries.
std::vector<int> minimum_fill_order(const Pattern& graph, std::span<const int> stage = {},
                                    double most_cycles = HUGE_VAL);

}  // namespace ipmbench
