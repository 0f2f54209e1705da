#include "ipmbench/solvers/linalg/ordering.hpp"

#include <amd.h>
#include <metis.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <limits>
#include <numeric>

#include "ipmbench/solvers/linalg/factor_error.hpp"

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
    flops += std::pow(level_end - next, 3);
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
Elimination order_by_amd(const Pattern& graph) {
  const int size = graph.size();
  if (size == 0) return {};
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
  return eliminate(graph, order);
}

Elimination order_by_metis(const Pattern& graph) {
  static_assert(sizeof(idx_t) == sizeof(int), "METIS must be built with 32-bit indices");
  idx_t size = graph.size();
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  if (graph.index.empty()) return eliminate(graph, order);

  Pattern writable = graph;
  std::vector<int> inverse(size);
  const int code = METIS_NodeND(&size, writable.start.data(), writable.index.data(), nullptr, nullptr,
                                order.data(), inverse.data());
  if (code == METIS_ERROR_MEMORY) throw FactorError(Status::memory_limit, "METIS ran out of memory");
  if (code != METIS_OK)
    throw FactorError(Status::numerical_failure, "METIS failed with error " + std::to_string(code));
  return eliminate(graph, order);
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

bool rcm_may_pay(const Pattern& graph, const Elimination& best) {
  constexpr double kFlopsPerEdge = 30;
  return best.flops > kFlopsPerEdge * (graph.start.back() + 10.0 * graph.size());
}

bool metis_may_pay(const Pattern& graph, const Elimination& best) {
  // METIS takes about as long for an edge or ten times as long for a node as this many flops, spread over
  // the thirty factorizations of a typical solve, of which it seldom saves more than half.
  constexpr double kFlopsPerEdge = 1000;
  return best.flops > kFlopsPerEdge * (graph.start.back() + 10.0 * graph.size());
}

}  // namespace ipmbench
