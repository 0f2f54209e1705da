#include "ipmbench/solvers/linalg/ordering/graph_core.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <numeric>
#include <set>

#include "ipmbench/solvers/linalg/ordering/ordering.hpp"
#include "random_lp.hpp"

namespace ipmbench {
namespace {

// The first `heavy` nodes have no edge among themselves, and each of the others has `degree` of them.
Pattern bipartite_graph(unsigned seed, int heavy, int light, std::size_t degree) {
  Dice dice(seed);
  std::vector<std::set<int>> lists(heavy + light);
  for (int v = heavy; v < heavy + light; ++v) {
    while (lists[v].size() < degree) lists[v].insert(dice.between(0, heavy - 1));
    for (const int neighbour : lists[v]) lists[neighbour].insert(v);
  }
  Pattern graph;
  for (const std::set<int>& list : lists) {
    graph.index.insert(graph.index.end(), list.begin(), list.end());
    graph.close_list();
  }
  return graph;
}

TEST(GraphCore, HoldsTheFillOfTheLightNodes) {
  constexpr int kHeavy = 60, kLight = 900;
  for (unsigned seed = 0; seed < 10; ++seed) {
    const Pattern whole = bipartite_graph(seed, kHeavy, kLight, 2 + seed % 2);
    const GraphCore core = find_core(whole).value_or(GraphCore{});
    ASSERT_EQ(core.graph.size(), kHeavy) << seed;
    const Elimination of_core = order_by_amd(core.graph);
    const Elimination extended = core.extend(whole, of_core);

    std::vector<int> nodes(whole.size());
    std::iota(nodes.begin(), nodes.end(), 0);
    EXPECT_TRUE(std::ranges::is_permutation(extended.order, nodes)) << seed;
    // A light node's column holds its diagonal and its own edges.
    EXPECT_EQ(extended.nonzeros, of_core.nonzeros + kLight + whole.start.back() / 2) << seed;
  }
}

TEST(GraphCore, IsNoneWhereTheFillOutgrowsTheGraph) {
  // Each light node would leave 28 edges for its 8, and few of them twice.
  EXPECT_FALSE(find_core(bipartite_graph(1, 1000, 8000, 8)));
  EXPECT_TRUE(find_core(bipartite_graph(1, 100, 1600, 8)));
}

TEST(GraphCore, IsNoneWhereTheDegreesAreAlike) {
  EXPECT_FALSE(find_core(bipartite_graph(1, 500, 500, 3)));
}

}  // namespace
}  // namespace ipmbench
