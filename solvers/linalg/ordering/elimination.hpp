#pragma once

#include <cstdint>
#include <vector>

#include "ipmbench/solvers/linalg/ordering/pattern.hpp"

namespace ipmbench {

/// An order of elimination of a symmetric matrix, postordered, with what it costs.
struct Elimination {
  std::vector<int> order;     ///< The node eliminated at each step.
  std::vector<int> parent;    ///< By step, in the elimination tree; -1 at a root.
  std::vector<int> below;     ///< By step, the nonzeros of L under the diagonal.
  std::int64_t nonzeros = 0;  ///< Of L, with its diagonal.
  double flops = 0;           ///< Multiplications and additions of one factorization.
};

/// `graph` is symmetric and has no loops. The result has the same fill as `order`.
Elimination eliminate(const Pattern& graph, const std::vector<int>& order);

}  // namespace ipmbench
