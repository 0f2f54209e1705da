
#include <cstdlib>
#include <string>
#include <utility>
#include <vector>

#include <fmt/core.h>

#include "ipmbench/instances/generators/generators.hpp"
#include "ipmbench/instances/model_builder.hpp"

namespace ipmbench {
namespace {

struct Place {
  int x, y;
};

std::vector<Place> scatter(int count, SeededDraws& draws) {
  std::vector<Place> places(count);
  for (Place& place : places) {
    place.x = draws.between(0, 100);
    place.y = draws.between(0, 100);
  }
  return places;
}

/// A column that stands in two rows, as an arc does.
int add_arc(ModelBuilder& builder, double cost, int tail, int head, double head_entry, std::string name) {
  const int column = builder.add_column(cost, 0, kInfinity, std::move(name));
  builder.add_entry(tail, column, 1);
  builder.add_entry(head, column, head_entry);
  return column;
}

struct Arc {
  int tail, head, cost, capacity;
};

/// Arc v is the ring's, from node v to the next; the others are cheaper, narrow shortcuts.
std::vector<Arc> ring_with_shortcuts(int nodes, int degree, SeededDraws& draws) {
  std::vector<Arc> arcs;
  for (int v = 0; v < nodes; ++v) arcs.push_back({v, (v + 1) % nodes, draws.between(20, 60), 5});
  for (int v = 0; v < nodes; ++v) {
    for (int k = 1; k < degree; ++k) {
      const int head = (v + draws.between(1, nodes - 1)) % nodes;
      const int cost = draws.between(5, 40);
      arcs.push_back({v, head, cost, draws.between(5, 30)});
    }
  }
  return arcs;
}

/// The net supply at each node of a commodity with one source and three sinks. The ring is widened to carry
/// it.
std::vector<int> draw_supplies(int nodes, std::vector<Arc>& arcs, SeededDraws& draws) {
  std::vector<int> supply(nodes);
  const int source = draws.between(0, nodes - 1);
  for (int k = 0; k < 3; ++k) {
    const int sink = (source + draws.between(1, nodes - 1)) % nodes;
    const int amount = draws.between(10, 40);
    supply[source] += amount;
    supply[sink] -= amount;
    for (int v = source; v != sink; v = (v + 1) % nodes) arcs[v].capacity += amount;
  }
  return supply;
}

}  // namespace

Model transportation_model(int sources, int sinks, SeededDraws& draws) {
  ModelBuilder builder("transportation");
  int total_demand = 0;
  for (int j = 0; j < sinks; ++j) {
    const int demand = draws.between(10, 100);
    builder.add_row(demand, demand, {}, fmt::format("demand{}", j));
    total_demand += demand;
  }
  const int share = total_demand / sources + 1;
  const std::vector<Place> from = scatter(sources, draws), to = scatter(sinks, draws);
  for (int i = 0; i < sources; ++i) {
    const int row = builder.add_row(-kInfinity, draws.between(share, share + share / 4 + 1), {},
                                    fmt::format("supply{}", i));
    for (int j = 0; j < sinks; ++j) {
      const int distance = std::abs(from[i].x - to[j].x) + std::abs(from[i].y - to[j].y);
      add_arc(builder, distance + draws.between(1, 10), row, j, 1, fmt::format("ship{}_{}", i, j));
    }
  }
  return builder.build();
}

Model assignment_model(int size, int costs, SeededDraws& draws) {
  ModelBuilder builder("assignment");
  for (int i = 0; i < size; ++i) builder.add_row(1, 1, {}, fmt::format("worker{}", i));
  for (int j = 0; j < size; ++j) builder.add_row(1, 1, {}, fmt::format("task{}", j));
  for (int i = 0; i < size; ++i) {
    for (int j = 0; j < size; ++j)
      add_arc(builder, draws.between(1, costs), i, size + j, 1, fmt::format("x{}_{}", i, j));
  }
  return builder.build();
}

Model multicommodity_model(int nodes, int commodities, int degree, SeededDraws& draws) {
  ModelBuilder builder("multicommodity");
  std::vector<Arc> arcs = ring_with_shortcuts(nodes, degree, draws);
  for (int k = 0; k < commodities; ++k) {
    const std::vector<int> supply = draw_supplies(nodes, arcs, draws);
    for (int v = 0; v < nodes; ++v) builder.add_row(supply[v], supply[v], {}, fmt::format("node{}_{}", k, v));
  }
  for (int a = 0; a < std::ssize(arcs); ++a) {
    const Arc& arc = arcs[a];
    const int shared = builder.add_row(-kInfinity, arc.capacity, {}, fmt::format("arc{}", a));
    for (int k = 0; k < commodities; ++k) {
      const int cost = arc.cost + draws.between(0, 5);
      const int flow = add_arc(builder, cost, k * nodes + arc.tail, k * nodes + arc.head, -1,
                               fmt::format("flow{}_{}", k, a));
      builder.add_entry(shared, flow, 1);
    }
  }
  return builder.build();
}

}  // namespace ipmbench
