#include "ipmbench/solvers/linalg/outer_products.hpp"

#include <limits>
#include <numeric>

#include "ipmbench/solvers/linalg/factor_error.hpp"

namespace ipmbench {
namespace {

// The pairs of one vector that fall in one column of L: its entries [begin, end) are their rows.
struct Run {
  int begin, end;
  Offset first_pair;
};

}  // namespace

std::vector<Offset> locate_outer_products(const FactorLayout& layout, const Pattern& vectors) {
  std::vector<int> run_start(layout.size() + 1, 0);
  for (const int column : vectors.index) ++run_start[column + 1];
  std::partial_sum(run_start.begin(), run_start.end(), run_start.begin());

  std::vector<Run> runs(vectors.index.size());
  std::vector<int> next = run_start;
  std::size_t pairs = 0;
  for (int v = 0; v < vectors.size(); ++v) {
    const int end = vectors.start[v + 1];
    for (int p = vectors.start[v]; p < end; ++p) {
      runs[next[vectors.index[p]]++] = {p, end, static_cast<Offset>(pairs)};
      pairs += end - p;
    }
  }
  if (pairs > std::numeric_limits<Offset>::max()) throw FactorError::index_overflow("the table of products");

  std::vector<Offset> places(pairs);
  std::vector<Offset> place_of_row(layout.size());
  const auto locate_column = [&](int column, Offset base) {
    for (int r = run_start[column]; r < run_start[column + 1]; ++r) {
      const Run run = runs[r];
      Offset* place = places.data() + run.first_pair;
      for (int p = run.begin; p < run.end; ++p) *place++ = base + place_of_row[vectors.index[p]];
    }
  };
  const Pattern& sparse = layout.sparse;
  for (int j = 0; j < sparse.size(); ++j) {
    place_of_row[j] = layout.diagonal[j];
    for (int p = sparse.start[j]; p < sparse.start[j + 1]; ++p)
      place_of_row[sparse.index[p]] = sparse.size() + p;
    locate_column(j, 0);
  }
  for (const Panel& panel : layout.panels) {
    Offset place = 0;
    for (const int row : layout.rows(panel)) place_of_row[row] = place++;
    for (int j = 0; j < panel.width; ++j) locate_column(panel.first + j, panel.values + j * panel.stride);
  }
  return places;
}

// An entry is the middle one of the three pairs of a vector with two indices.
std::vector<Offset> locate_entries(const FactorLayout& layout, const Pattern& entries) {
  const std::vector<Offset> pairs = locate_outer_products(layout, entries);
  std::vector<Offset> places(entries.size());
  for (std::size_t k = 0; k < places.size(); ++k) places[k] = pairs[3 * k + 1];
  return places;
}

}  // namespace ipmbench
