#include <algorithm>

#include "ipmbench/solvers/linalg/cholesky.hpp"
#include "ipmbench/solvers/linalg/outer_products.hpp"
#include "kernels.hpp"

namespace ipmbench::micro {

SparseMatrix dominant_lower_triangle(const Pattern& graph) {
  std::vector<MatrixEntry> entries;
  for (int node = 0; node < graph.size(); ++node) {
    entries.push_back({node, node, static_cast<double>(graph[node].size()) + 1});
    for (const int neighbour : graph[node]) {
      if (neighbour > node) entries.push_back({neighbour, node, -1});
    }
  }
  return matrix_from_entries(graph.size(), graph.size(), entries);
}

void time_factorization(benchmark::State& state, const Instance& instance, int threads) {
  const KktPlan& plan = prepare(instance).plan;
  const SparseMatrix lower = dominant_lower_triangle(plan.graph);
  Cholesky cholesky(lay_out_factor(plan.graph, plan.elimination), Vector(lower.rows, 1.0), threads);
  const std::vector<int> column_of = inverse_permutation(cholesky.layout().order);
  Pattern entries;
  for (int j = 0; j < lower.columns(); ++j) {
    for (int p = lower.start[j]; p < lower.start[j + 1]; ++p) {
      const auto [low, high] = std::minmax(column_of[j], column_of[lower.index[p]]);
      entries.index.insert(entries.index.end(), {low, high});
      entries.close_list();
    }
  }
  const std::vector<Offset> places = locate_entries(cholesky.layout(), entries);
  while (state.KeepRunning()) {
    double* const values = cholesky.clear();
    for (std::size_t p = 0; p < places.size(); ++p) values[places[p]] = lower.value[p];
    cholesky.factorize();
  }
  report_flops(state, plan.elimination.flops);
}

}  // namespace ipmbench::micro
