#include "ipmbench/solvers/linalg/ordering.hpp"

#include <amd.h>
#include <metis.h>

#include <algorithm>
#include <array>
#include <limits>
#include <new>
#include <numeric>

namespace ipmbench {

// amd_2 is the core of amd_order, without the checks and the A + A' that a symmetric graph does not need.
Elimination order_by_amd(const Pattern& graph) {
  const int size = graph.size();
  if (size == 0) return {};
  const int edges = graph.start.back();
  const std::int64_t room = std::int64_t{edges} + edges / 5 + 2 * std::int64_t{size};
  if (room > std::numeric_limits<int>::max()) throw std::bad_alloc();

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
  control[AMD_DENSE] = 10;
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
  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_PFACTOR] = 0;
  options[METIS_OPTION_NITER] = 10;
  options[METIS_OPTION_UFACTOR] = 200;
  if (METIS_NodeND(&size, writable.start.data(), writable.index.data(), nullptr, options.data(), order.data(),
                   inverse.data()) != METIS_OK) {
    throw std::bad_alloc();
  }
  return eliminate(graph, order);
}

bool metis_may_pay(const Pattern& graph, const Elimination& by_amd) {
  // METIS takes about as long for an edge or ten times as long for a node as this many flops, spread over
  // the thirty factorizations of a typical solve, of which it seldom saves more than half.
  constexpr double kFlopsPerEdge = 1000;
  return by_amd.flops > kFlopsPerEdge * (graph.start.back() + 10.0 * graph.size());
}

}  // namespace ipmbench
