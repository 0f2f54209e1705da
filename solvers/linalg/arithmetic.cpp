#include "ipmbench/solvers/linalg/arithmetic.hpp"

#include <amd.h>
#include <fmt/core.h>
#include <metis.h>

#include "ipmbench/solvers/linalg/multiply_add.hpp"
#include "ipmbench/solvers/linalg/ordering/nested_dissection.hpp"
#include "ipmbench/solvers/linalg/ordering/ordering.hpp"
#include "ipmbench/support/fingerprint.hpp"

namespace ipmbench {
namespace {

// A grid with a chord at every few nodes: it has many ties to break, and is large enough for METIS to
// coarsen.
Pattern probe_graph() {
  constexpr int kSide = 24, kNodes = kSide * kSide, kChordEvery = 7;
  std::vector<std::vector<int>> neighbours(kNodes);
  const auto join = [&](int a, int b) {
    neighbours[a].push_back(b);
    neighbours[b].push_back(a);
  };
  for (int node = 0; node < kNodes; ++node) {
    if (node % kSide > 0) join(node, node - 1);
    if (node >= kSide) join(node, node - kSide);
    if (node % kChordEvery == 0 && node > 3 * kSide) join(node, node / 3);
  }
  Pattern graph;
  for (const std::vector<int>& list : neighbours) {
    graph.index.insert(graph.index.end(), list.begin(), list.end());
    graph.close_list();
  }
  return graph;
}

}  // namespace

std::string arithmetic_signature() {
  const Pattern graph = probe_graph();
  return fmt::format("{}, AMD {:.8}, METIS {:.8}", kFusesMultiplyAdd ? "fused" : "unfused",
                     Fingerprint().add(approximate_minimum_degree(graph)).text(),
                     Fingerprint().add(nested_dissection(graph, 1)).text());
}

std::string ordering_libraries() {
  return fmt::format("AMD {}.{}.{}, METIS {}.{}.{}", AMD_MAIN_VERSION, AMD_SUB_VERSION, AMD_SUBSUB_VERSION,
                     METIS_VER_MAJOR, METIS_VER_MINOR, METIS_VER_SUBMINOR);
}

}  // namespace ipmbench
