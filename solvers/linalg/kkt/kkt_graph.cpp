#include "ipmbench/solvers/linalg/kkt/kkt_graph.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "ipmbench/solvers/linalg/factor_error.hpp"

namespace ipmbench {
namespace {

// Finds the rows that share with a given one a column no longer than the limit.
class NeighbourSearch {
 public:
  NeighbourSearch(const SparseMatrix& columns, const SparseMatrix& rows, int limit)
      : columns_(columns), rows_(rows), limit_(limit), seen_by_(columns.rows, -1), found_(columns.rows) {}

  /// Each row may be asked for once. The result lasts until the next call.
  std::span<const int> neighbours(int i) {
    const int others = columns_.rows - 1;
    int count = 0;
    seen_by_[i] = i;
    for (int p = rows_.start[i]; p < rows_.start[i + 1] && count < others; ++p) {
      const int j = rows_.index[p];
      if (columns_.column_length(j) > limit_) continue;
      for (int q = columns_.start[j], end = columns_.start[j + 1]; q < end; ++q) {
        const int row = found_[count] = columns_.index[q];
        count += seen_by_[row] != i ? 1 : 0;
        seen_by_[row] = i;
      }
    }
    return {found_.data(), static_cast<std::size_t>(count)};
  }

 private:
  const SparseMatrix& columns_;
  const SparseMatrix& rows_;
  int limit_;
  std::vector<int> seen_by_, found_;
};

}  // namespace

std::optional<Pattern> kkt_graph(const SparseMatrix& columns, const SparseMatrix& rows, int limit,
                                 double most_edges) {
  std::vector<int> node_of(columns.columns(), -1);
  int nodes = columns.rows;
  for (int j = 0; j < columns.columns(); ++j) {
    if (columns.column_length(j) > limit) node_of[j] = nodes++;
  }
  Pattern graph;
  NeighbourSearch search(columns, rows, limit);
  for (int i = 0; i < columns.rows; ++i) {
    const std::span<const int> found = search.neighbours(i);
    graph.index.insert(graph.index.end(), found.begin(), found.end());
    for (int p = rows.start[i]; nodes > columns.rows && p < rows.start[i + 1]; ++p) {
      if (node_of[rows.index[p]] >= 0) graph.index.push_back(node_of[rows.index[p]]);
    }
    if (static_cast<double>(graph.index.size()) > 2 * most_edges) return std::nullopt;
    if (graph.index.size() > std::numeric_limits<int>::max() / 2)
      throw FactorError::index_overflow("the matrix to factor");
    graph.close_list();
  }
  for (int j = 0; j < columns.columns(); ++j) {
    if (node_of[j] < 0) continue;
    graph.index.insert(graph.index.end(), columns.index.begin() + columns.start[j],
                       columns.index.begin() + columns.start[j + 1]);
    graph.close_list();
  }
  return graph;
}

int typical_degree(const SparseMatrix& columns, const SparseMatrix& rows, int limit) {
  // The sample takes a small share of the time of the whole graph.
  constexpr int kMostSamples = 31, kRowsPerSample = 32;
  std::vector<int> degrees(std::min(kMostSamples, columns.rows / kRowsPerSample));
  if (degrees.empty()) return 0;
  NeighbourSearch search(columns, rows, limit);
  const int count = static_cast<int>(degrees.size());
  const int spacing = columns.rows / count;
  for (int k = 0; k < count; ++k)
    degrees[k] = static_cast<int>(search.neighbours(k * spacing + spacing / 2).size());
  std::ranges::sort(degrees);
  return degrees[(count - 1) / 2];
}

Pattern star_graph(const SparseMatrix& columns, const std::vector<int>& kept, const std::vector<int>& order) {
  const std::vector<int> step_of = inverse_permutation(order);
  std::vector<int> centre(columns.columns(), -1);
  for (std::size_t k = 0; k < kept.size(); ++k) centre[kept[k]] = columns.rows + static_cast<int>(k);
  for (int j = 0; j < columns.columns(); ++j) {
    if (centre[j] >= 0 || columns.column_length(j) == 0) continue;
    const std::span<const int> entries(&columns.index[columns.start[j]], columns.column_length(j));
    centre[j] = std::ranges::min(entries, {}, [&](int i) { return step_of[i]; });
  }
  // An edge may stand twice, which does no harm.
  const auto for_each_end = [&](auto visit) {
    for (int j = 0; j < columns.columns(); ++j) {
      for (int p = columns.start[j]; p < columns.start[j + 1]; ++p) {
        if (columns.index[p] == centre[j]) continue;
        visit(centre[j], columns.index[p]);
        visit(columns.index[p], centre[j]);
      }
    }
  };
  if (columns.nonzeros() > std::numeric_limits<int>::max() / 2)
    throw FactorError::index_overflow("the matrix to factor");
  Pattern graph;
  graph.start.assign(order.size() + 1, 0);
  for_each_end([&](int from, int /*to*/) { ++graph.start[from + 1]; });
  std::partial_sum(graph.start.begin(), graph.start.end(), graph.start.begin());
  graph.index.resize(graph.start.back());
  std::vector<int> next = graph.start;
  for_each_end([&](int from, int to) { graph.index[next[from]++] = to; });
  return graph;
}

}  // namespace ipmbench
