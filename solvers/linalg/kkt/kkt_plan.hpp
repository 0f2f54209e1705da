#pragma once

#include <cstdint>
#include <vector>

#include "ipmbench/instances/sparse_matrix.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/linalg/factor_flops.hpp"
#include "ipmbench/solvers/linalg/ordering/elimination.hpp"

namespace ipmbench {

/// Which matrix to factor. Each column of A is either multiplied out into A Theta A' or kept as a node of
/// its own: none kept gives the normal equations, all kept the augmented system.
struct KktPlan {
  std::vector<int> kept;  ///< Ascending. Kept column k is node rows + k of the graph.
  bool augmented = false;
  Pattern graph;  ///< Under the order of `elimination` it has the fill of the matrix, but it may lack edges.
  Elimination elimination;
  Ordering ordering = Ordering::amd;
  double pairs = 0;  ///< The products that form A Theta A'.

  FactorFlops factor_flops() const {
    const std::size_t size = elimination.order.size();
    return {2 * pairs, elimination.flops,
            flops_of_passes(static_cast<double>(elimination.nonzeros - size), size)};
  }
  /// The work of forming the matrix and factoring it.
  double flops() const { return elimination.flops + 2 * pairs; }
};

/// The cheapest plan that the options allow. Throws FactorError if it needs more memory than they do.
KktPlan plan_kkt(const SparseMatrix& columns, const SparseMatrix& rows, const Settings& options);

}  // namespace ipmbench
