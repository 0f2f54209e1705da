#include "ipmbench/solvers/linalg/ordering/graph_core.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>

#include "ipmbench/solvers/linalg/ordering/minimum_fill.hpp"

namespace ipmbench {
namespace {

// A light node's neighbours have on average this multiple of its degree, and none has under a third of it.
constexpr double kLeastContrast = 4;
constexpr int kMostOverNeighbour = 3;
// A round copies the graph, so it must spare an ordering this many visits for each entry.
constexpr double kLeastVisitsPerEntry = 6;
constexpr int kMostRounds = 9;

// No two of them are neighbours, so they can be eliminated at once. Empty if that would not pay.
std::vector<int> light_nodes(const Pattern& graph) {
  const auto degree = [&](int v) { return graph.start[v + 1] - graph.start[v]; };
  const double dense = dense_degree(graph.size());
  std::vector<int> light;
  std::vector<char> blocked(graph.size(), 0);
  double spared_visits = 0, pairs = 0;
  for (int v = 0; v < graph.size(); ++v) {
    if (blocked[v] != 0) continue;
    std::int64_t visits = 0;
    const bool is_early = std::ranges::all_of(graph[v], [&](int neighbour) {
      if (degree(neighbour) <= dense) visits += degree(neighbour);
      return std::int64_t{kMostOverNeighbour} * degree(neighbour) >= degree(v);
    });
    const double square = 1.0 * degree(v) * degree(v);
    if (!is_early || static_cast<double>(visits) < kLeastContrast * square) continue;
    for (const int neighbour : graph[v]) blocked[neighbour] = 1;
    light.push_back(v);
    spared_visits += static_cast<double>(visits);
    pairs += square;
  }
  const auto entries = static_cast<double>(graph.index.size());
  if (spared_visits <= kLeastVisitsPerEntry * entries ||
      2 * (entries + pairs) > std::numeric_limits<int>::max())
    light.clear();
  return light;
}

// The nodes that stay keep their order. Empty if their lists would have more than `most_entries`.
std::optional<Pattern> after_eliminating(const Pattern& graph, const std::vector<int>& light,
                                         std::size_t most_entries, std::vector<int>& staying) {
  constexpr int kGone = -1;
  std::vector<int> renumbered(graph.size(), 0);
  for (const int v : light) renumbered[v] = kGone;
  for (int v = 0; v < graph.size(); ++v) {
    if (renumbered[v] == kGone) continue;
    renumbered[v] = static_cast<int>(staying.size());
    staying.push_back(v);
  }
  Pattern result;
  std::vector<int> seen_by(graph.size(), -1), found(staying.size());
  for (const int v : staying) {
    int count = 0;
    const auto add = [&](int neighbour) {
      found[count] = renumbered[neighbour];
      count += seen_by[neighbour] != v ? 1 : 0;
      seen_by[neighbour] = v;
    };
    seen_by[v] = v;
    for (const int neighbour : graph[v]) {
      if (renumbered[neighbour] != kGone) {
        add(neighbour);
      } else {
        for (const int beyond : graph[neighbour]) add(beyond);
      }
    }
    if (result.index.size() + count > most_entries) return std::nullopt;
    result.index.insert(result.index.end(), found.begin(), found.begin() + count);
    result.close_list();
  }
  return result;
}

}  // namespace

Elimination GraphCore::extend(const Pattern& whole, const Elimination& of_core) const {
  std::vector<int> order = light;
  for (const int v : of_core.order) order.push_back(nodes[v]);
  return eliminate(whole, order);
}

std::optional<GraphCore> find_core(const Pattern& graph) {
  std::optional<GraphCore> core;
  for (int round = 0; round < kMostRounds; ++round) {
    const Pattern& present = core ? core->graph : graph;
    const std::vector<int> light = light_nodes(present);
    if (light.empty()) break;
    GraphCore next;
    // Where the fill outgrows the edges that go, the light nodes are the graph's best separators.
    std::optional<Pattern> rest = after_eliminating(present, light, graph.index.size(), next.nodes);
    if (!rest) break;
    next.graph = std::move(*rest);
    if (core) {
      next.light = std::move(core->light);
      for (int& v : next.nodes) v = core->nodes[v];
    }
    for (const int v : light) next.light.push_back(core ? core->nodes[v] : v);
    core = std::move(next);
  }
  return core;
}

}  // namespace ipmbench
