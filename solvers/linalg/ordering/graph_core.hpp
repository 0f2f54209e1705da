#pragma once

#include <optional>
#include <vector>

#include "ipmbench/solvers/linalg/ordering/elimination.hpp"

namespace ipmbench {

/// What is left of a graph, with the fill, once its light nodes are eliminated. A node is light if its
/// neighbours have far higher degrees, so any greedy ordering takes it before them. But such an ordering
/// rereads a heavy node's list after each of its light neighbours, which takes quadratic time.
struct GraphCore {
  Pattern graph;
  std::vector<int> nodes;  ///< The whole graph's number for each node of the core.
  std::vector<int> light;  ///< The other nodes, in their order of elimination.

  /// The elimination of the whole graph that ends with this one of the core.
  Elimination extend(const Pattern& whole, const Elimination& of_core) const;
};

/// Empty if too little of an ordering's time would be saved. `graph` is symmetric and has no loops.
std::optional<GraphCore> find_core(const Pattern& graph);

}  // namespace ipmbench
