#pragma once

#include <span>
#include <vector>

namespace ipmbench {

/// Lists of indices: the columns of a sparse matrix without their values, or the neighbours in a graph.
struct Pattern {
  std::vector<int> start = {0};
  std::vector<int> index;

  int size() const { return static_cast<int>(start.size()) - 1; }
  std::span<const int> operator[](int list) const {
    return {index.data() + start[list], index.data() + start[list + 1]};
  }
  void close_list() { start.push_back(static_cast<int>(index.size())); }
};

/// inverse[permutation[k]] = k
inline std::vector<int> inverse_permutation(const std::vector<int>& permutation) {
  std::vector<int> inverse(permutation.size());
  for (int k = 0; k < static_cast<int>(permutation.size()); ++k) inverse[permutation[k]] = k;
  return inverse;
}

}  // namespace ipmbench
