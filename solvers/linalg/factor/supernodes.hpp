#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/ordering/elimination.hpp"

namespace ipmbench {

/// The most entries under the diagonal of a column that bypasses the dense kernels.
inline constexpr int kLongestSparseColumn = 12;

/// The columns of L in groups that share one list of rows. The first `sparse_count` groups are single
/// short columns at the bottom of the tree, too small for dense kernels.
struct Supernodes {
  std::vector<int> order;  ///< The node at each column; it has the fill of the elimination it came from.
  int sparse_count = 0;
  std::vector<int> first;   ///< Group g holds the columns [first[g], first[g + 1]).
  std::vector<int> parent;  ///< By group; -1 at a root.
  std::vector<int> below;   ///< By group, the rows under its last column.

  int size() const { return static_cast<int>(parent.size()); }
};

/// Joins columns wherever storing zeros is cheaper than keeping them apart.
Supernodes find_supernodes(const Elimination& elimination);

}  // namespace ipmbench
