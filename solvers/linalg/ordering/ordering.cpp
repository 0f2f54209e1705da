#include "ipmbench/solvers/linalg/ordering/ordering.hpp"

#include <amd.h>

#include <algorithm>
#include <array>
#include <limits>

#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/ordering/minimum_fill.hpp"
#include "ipmbench/solvers/linalg/ordering/nested_dissection.hpp"

namespace ipmbench {

namespace {

// Appends the component of `root` to `order`, breadth first, and gives each of its nodes the mark.
// Returns the flops of eliminating it if each level became dense.
double visit_levels(const Pattern& graph, int root, char mark, std::vector<char>& marks,
                    std::vector<int>& order) {
  double flops = 0;
  std::size_t next = order.size();
  order.push_back(root);
  marks[root] = mark;
  while (next < order.size()) {
    const std::size_t level_end = order.size();
    const auto width = static_cast<double>(level_end - next);
    flops += width * width * width;
    for (; next < level_end; ++next) {
      for (const int neighbour : graph[order[next]]) {
        if (marks[neighbour] == mark) continue;
        marks[neighbour] = mark;
        order.push_back(neighbour);
      }
    }
  }
  return flops;
}

}  // namespace

// amd_2 is the core of amd_order, without the checks and the A + A' that a symmetric graph does not need.
std::vector<int> approximate_minimum_degree(const Pattern& graph) {
  const int size = graph.size();
  const int edges = graph.start.back();
  const std::int64_t room = std::int64_t{edges} + edges / 5 + 2 * std::int64_t{size};
  if (room > std::numeric_limits<int>::max()) throw FactorError::index_overflow("the graph to order");

  std::vector<int> lists(room);
  std::ranges::copy(graph.index, lists.begin());
  std::vector<int> start = graph.start;
  std::vector<int> length(size);
  for (int node = 0; node < size; ++node) length[node] = start[node + 1] - start[node];

  std::vector<int> order(size);
  std::array<std::vector<int>, 6> work;
  for (auto& array : work) array.resize(size);
  std::array<double, AMD_CONTROL> control{};
  amd_defaults(control.data());
  amd_2(size, start.data(), lists.data(), length.data(), static_cast<int>(room), edges, work[0].data(),
        work[1].data(), order.data(), work[2].data(), work[3].data(), work[4].data(), work[5].data(),
        control.data(), nullptr);
  return order;
}

Elimination order_by_amd(const Pattern& graph) {
  return graph.size() == 0 ? Elimination{} : eliminate(graph, approximate_minimum_degree(graph));
}

Elimination order_by_metis(const Pattern& graph, int seed) {
  return eliminate(graph, nested_dissection(graph, seed));
}

std::optional<Elimination> order_by_minimum_fill(const Pattern& graph, double most_cycles) {
  const std::vector<int> order = minimum_fill_order(graph, {}, most_cycles);
  if (static_cast<int>(order.size()) < graph.size()) return std::nullopt;
  return eliminate(graph, order);
}

// The separators are read off the tree: a node where large subtrees meet, and all above it.
Elimination order_by_multisection(const Pattern& graph, const Elimination& dissection, int domains) {
  const int size = graph.size();
  const int largest_domain = size / domains;
  // A separator also cuts off crumbs, which do not count as its sides.
  const int largest_crumb = largest_domain / 4;
  std::vector<int> subtree(size, 1), sides(size, 0), stage(size, 0);
  for (int step = 0; step < size; ++step) {
    int& own = stage[dissection.order[step]];
    if (sides[step] > 1 && subtree[step] > largest_domain) own = 1;
    const int parent = dissection.parent[step];
    if (parent < 0) continue;
    subtree[parent] += subtree[step];
    sides[parent] += subtree[step] > largest_crumb ? 1 : 0;
    stage[dissection.order[parent]] |= own;
  }
  return eliminate(graph, minimum_fill_order(graph, stage));
}

std::optional<Elimination> order_by_rcm(const Pattern& graph, double flops_to_beat) {
  std::vector<int> order;
  order.reserve(graph.size());
  std::vector<char> marks(graph.size(), 0);
  double estimate = 0;
  for (int node = 0; node < graph.size(); ++node) {
    if (marks[node] != 0) continue;
    // A first search finds an end of the component, from which the second starts.
    const std::size_t ordered = order.size();
    visit_levels(graph, node, 1, marks, order);
    const int end = order.back();
    order.resize(ordered);
    estimate += visit_levels(graph, end, 2, marks, order);
  }
  constexpr double kLargestOverestimate = 4;
  if (estimate > kLargestOverestimate * flops_to_beat) return std::nullopt;
  std::ranges::reverse(order);
  return eliminate(graph, order);
}

}  // namespace ipmbench
