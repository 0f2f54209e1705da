#pragma once

#include <cstdint>
#include <vector>

#include "ipmbench/instances/sparse_matrix.hpp"
#include "ipmbench/solvers/linalg/elimination.hpp"
#include "ipmbench/solvers/settings.hpp"

namespace ipmbench {

/// Which matrix to factor. Each column of A is either multiplied out into A Theta A' or kept as a node of
/// its own: none kept gives the normal equations, all kept the augmented system.
struct KktPlan {
  std::vector<int> kept;  ///< Ascending. Kept column k is node rows + k of the graph.
  bool augmented = false;
  Pattern graph;
  Elimination elimination;
  Ordering ordering = Ordering::amd;
};

/// The cheapest plan that the settings allow. Throws FactorError if it needs more memory than they do.
KktPlan plan_kkt(const SparseMatrix& columns, const SparseMatrix& rows, const Settings& settings);

}  // namespace ipmbench
