#include "ipmbench/solvers/linalg/factor/supernodes.hpp"

#include <algorithm>
#include <numeric>
#include <tuple>

namespace ipmbench {
namespace {

// Estimated cycles an iteration: scattering the update, arithmetic, passes over the entries, bookkeeping.
double supernode_cost(double width, double below) {
  const double update = below * below / 2;
  const double arithmetic = width * (update + width * below / 2 + width * width / 6);
  const double entries = width * (below + width / 2);
  return 0.7 * update + arithmetic / 12 + 10 * entries + 12 * below + 400;
}

// A column is sparse if it and all its descendants are short.
std::vector<bool> find_sparse_columns(const Elimination& tree) {
  std::vector<bool> sparse(tree.order.size(), true);
  for (std::size_t k = 0; k < sparse.size(); ++k) {
    if (tree.below[k] > kLongestSparseColumn) sparse[k] = false;
    if (!sparse[k] && tree.parent[k] >= 0) sparse[tree.parent[k]] = false;
  }
  return sparse;
}

// For each column, the last column of its supernode.
std::vector<int> join_columns(const Elimination& tree, const std::vector<bool>& sparse) {
  const int size = static_cast<int>(tree.order.size());
  std::vector<int> top(size);
  std::iota(top.begin(), top.end(), 0);
  std::vector<int> width(size, 1);
  const auto join = [&](int child, int parent) {
    top[child] = parent;
    width[parent] += width[child];
  };
  const auto root_of = [&](int column) {
    while (top[column] != column) column = top[column] = top[top[column]];
    return column;
  };

  // First the chains that need no zeros.
  std::vector<int> children;
  for (int k = 0; k < size; ++k) {
    const int parent = tree.parent[k];
    if (sparse[k] || parent < 0) continue;
    if (width[parent] == 1 && tree.below[k] == tree.below[parent] + 1) {
      join(k, parent);
    } else {
      children.push_back(k);
    }
  }
  // Then from the leaves up, the longest of siblings first, since it brings the fewest zeros.
  std::vector<int> above(size);
  for (const int child : children) above[child] = root_of(tree.parent[child]);
  std::ranges::sort(children, {}, [&](int k) { return std::tuple(above[k], -tree.below[k], k); });
  for (const int child : children) {
    const int parent = above[child];
    // A narrow parent that is left out may well grow as wide as its child, and share its overhead.
    const double grown = std::max(width[parent], std::min(width[child], size - parent));
    const double apart = supernode_cost(width[child], tree.below[child]) +
                         supernode_cost(grown, tree.below[parent]) * width[parent] / grown;
    if (supernode_cost(width[child] + width[parent], tree.below[parent]) < apart) join(child, parent);
  }
  for (int k = size - 1; k >= 0; --k) top[k] = top[top[k]];
  return top;
}

}  // namespace

Supernodes find_supernodes(const Elimination& elimination) {
  const int size = static_cast<int>(elimination.order.size());
  const std::vector<bool> sparse = find_sparse_columns(elimination);
  const std::vector<int> top = join_columns(elimination, sparse);

  std::vector<int> tops;
  for (int k = 0; k < size; ++k) {
    if (sparse[k]) tops.push_back(k);
  }
  Supernodes result;
  result.sparse_count = static_cast<int>(tops.size());
  for (int k = 0; k < size; ++k) {
    if (!sparse[k] && top[k] == k) tops.push_back(k);
  }

  std::vector<int> group_of_top(size);
  for (int group = 0; group < static_cast<int>(tops.size()); ++group) group_of_top[tops[group]] = group;
  for (const int k : tops) {
    const int parent = elimination.parent[k];
    result.parent.push_back(parent < 0 ? -1 : group_of_top[top[parent]]);
    result.below.push_back(elimination.below[k]);
  }

  result.first.assign(tops.size() + 1, 0);
  for (int k = 0; k < size; ++k) ++result.first[group_of_top[top[k]] + 1];
  std::partial_sum(result.first.begin(), result.first.end(), result.first.begin());
  std::vector<int> next = result.first;
  result.order.resize(size);
  for (int k = 0; k < size; ++k) result.order[next[group_of_top[top[k]]]++] = elimination.order[k];
  return result;
}

}  // namespace ipmbench
