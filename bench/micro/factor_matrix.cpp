#include <utility>

#include "ipmbench/solvers/linalg/factor/cholesky.hpp"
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
  const SparseMatrix upper = transpose(lower);
  std::vector<std::pair<Offset, double>> entries;
  for_each_factor_column(cholesky.layout(), [&](int column, auto place_of) {
    const int node = cholesky.layout().order[column];
    for (const SparseMatrix* half : {&lower, &upper}) {
      for (int p = half->start[node]; p < half->start[node + 1]; ++p) {
        const int row = column_of[half->index[p]];
        if (row >= column) entries.emplace_back(place_of(row), half->value[p]);
      }
    }
  });
  while (state.KeepRunning()) {
    double* const values = cholesky.clear();
    for (const auto& [place, value] : entries) values[place] = value;
    cholesky.factorize();
  }
  report_flops(state, plan.elimination.flops);
}

}  // namespace ipmbench::micro
