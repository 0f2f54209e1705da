#include "ipmbench/solvers/linalg/ordering/elimination.hpp"

#include <numeric>

namespace ipmbench {
namespace {

// Liu's algorithm, with path compression.
std::vector<int> elimination_tree(const Pattern& graph, const std::vector<int>& order) {
  const std::vector<int> step_of = inverse_permutation(order);
  std::vector<int> parent(order.size(), -1);
  std::vector<int> shortcut(order.size(), -1);
  for (int k = 0; k < graph.size(); ++k) {
    for (const int neighbour : graph[order[k]]) {
      for (int step = step_of[neighbour]; step < k;) {
        const int next = shortcut[step];
        shortcut[step] = k;
        if (next < 0) {
          parent[step] = k;
          break;
        }
        step = next;
      }
    }
  }
  return parent;
}

std::vector<int> subtree_sizes(const std::vector<int>& parent) {
  std::vector<int> sizes(parent.size(), 1);
  for (std::size_t k = 0; k < parent.size(); ++k) {
    if (parent[k] >= 0) sizes[parent[k]] += sizes[k];
  }
  return sizes;
}

// Each subtree takes the highest places still free under its parent, so siblings keep their order.
std::vector<int> postorder_places(const std::vector<int>& parent) {
  const int size = static_cast<int>(parent.size());
  const std::vector<int> sizes = subtree_sizes(parent);
  std::vector<int> place(size);
  std::vector<int> highest_free(size);
  int highest_free_root = size - 1;
  for (int k = size - 1; k >= 0; --k) {
    int& highest = parent[k] < 0 ? highest_free_root : highest_free[parent[k]];
    place[k] = highest;
    highest -= sizes[k];
    highest_free[k] = place[k] - 1;
  }
  return place;
}

int find_root(std::vector<int>& link, int node) {
  while (link[node] != node) node = link[node] = link[link[node]];
  return node;
}

// Gilbert, Ng and Peyton: row i of L is a subtree. Weigh its leaves +1, and -1 both its root and the
// meeting point of each two successive leaves; a column's count is then the weight of its own subtree.
std::vector<int> counts_below(const Pattern& graph, const Elimination& tree) {
  const int size = graph.size();
  const std::vector<int> step_of = inverse_permutation(tree.order);
  const std::vector<int> sizes = subtree_sizes(tree.parent);
  std::vector<int> weight(size, 0);
  std::vector<int> last_seen(size, -1);
  std::vector<int> link(size);
  std::iota(link.begin(), link.end(), 0);

  for (int k = 0; k < size; ++k) {
    for (const int neighbour : graph[tree.order[k]]) {
      const int row = step_of[neighbour];
      if (row < k) continue;
      const int previous = last_seen[row];
      last_seen[row] = k;
      if (previous > k - sizes[k]) continue;  // A descendant is in the row already: k is no leaf of it.
      ++weight[k];
      --weight[previous < 0 ? row : find_root(link, previous)];
    }
    if (tree.parent[k] >= 0) link[k] = tree.parent[k];
  }
  for (int k = 0; k < size; ++k) {
    if (tree.parent[k] >= 0) weight[tree.parent[k]] += weight[k];
  }
  return weight;
}

}  // namespace

Elimination eliminate(const Pattern& graph, const std::vector<int>& order) {
  const std::vector<int> parent = elimination_tree(graph, order);
  const std::vector<int> place = postorder_places(parent);

  Elimination result;
  result.order.resize(order.size());
  result.parent.resize(order.size());
  for (std::size_t k = 0; k < order.size(); ++k) {
    result.order[place[k]] = order[k];
    result.parent[place[k]] = parent[k] < 0 ? -1 : place[parent[k]];
  }
  result.below = counts_below(graph, result);
  for (const int below : result.below) {
    result.nonzeros += below + 1;
    result.flops += (below + 1.0) * (below + 1.0);
  }
  return result;
}

}  // namespace ipmbench
