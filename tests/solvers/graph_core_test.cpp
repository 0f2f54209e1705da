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

TEST(GraphCore, KeepsItsNumbersOverSeveralRounds) {
  // Each light node gets leaves, which go in the first round. The heavy nodes are numbered last.
  constexpr int kHeavy = 40, kLight = 800, kLeaves = 30;
  const Pattern inner = bipartite_graph(1, kHeavy, kLight, 2);
  const int size = inner.size() + kLight * kLeaves;
  std::vector<std::vector<int>> lists(size);
  for (int v = 0; v < inner.size(); ++v) {
    for (const int neighbour : inner[v]) lists[size - 1 - v].push_back(size - 1 - neighbour);
  }
  for (int leaf = 0; leaf < kLight * kLeaves; ++leaf) {
    const int owner = kLight * kLeaves + leaf % kLight;
    lists[leaf].push_back(owner);
    lists[owner].push_back(leaf);
  }
  Pattern whole;
  for (const std::vector<int>& list : lists) {
    whole.index.insert(whole.index.end(), list.begin(), list.end());
    whole.close_list();
  }
  const GraphCore core = find_core(whole).value_or(GraphCore{});
  std::vector<int> all(size);
  std::iota(all.begin(), all.end(), 0);
  EXPECT_EQ(core.nodes, std::vector(all.end() - kHeavy, all.end()));
  EXPECT_EQ(core.light, std::vector(all.begin(), all.end() - kHeavy));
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
