#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ipmbench/solvers/linalg/ordering/elimination.hpp"

namespace ipmbench {

/// A place in the one array that holds L.
using Offset = std::uint32_t;

/// Panel columns start on a cache line and are padded with zeros to whole lines.
inline constexpr int kRowBlock = 8;
inline constexpr int kMaxPanelWidth = 128;

/// Consecutive columns of a supernode, stored as a dense block by columns. Its rows begin with its own
/// columns; what lies on and above the diagonal means nothing once the panel is factored.
struct Panel {
  int first = 0, width = 0;
  int height = 0, stride = 0;
  int row_start = 0;  ///< In FactorLayout::panel_rows.
  Offset values = 0;
  int parent =
      -1;  ///< The next panel of its supernode, else the first of the parent supernode; -1 at a root.
};

/// The rows [begin, end) of panel `source` are columns of the panel that receives the update.
struct PanelUpdate {
  int source = 0, begin = 0, end = 0;
};

/// Where each entry of L lives: the diagonals of the sparse columns, their other entries, then the panels.
struct FactorLayout {
  std::vector<int> order;  ///< The node of the graph at each column.
  Pattern sparse;          ///< The rows under the diagonal of each sparse column, ascending.
  std::vector<Panel> panels;
  std::vector<int> panel_rows;
  std::vector<int> update_start;  ///< Panel p receives the updates [update_start[p], update_start[p + 1]).
  std::vector<PanelUpdate> updates;
  std::vector<Offset> diagonal;  ///< By column.
  std::size_t value_count = 0;
  int tallest_stride = 0;
  double flops = 0;

  /// Whether passes over the values are likely to wait for memory.
  bool exceeds_caches() const { return value_count > 2'000'000; }
  int size() const { return static_cast<int>(order.size()); }
  std::span<const int> rows(const Panel& panel) const {
    return {panel_rows.data() + panel.row_start, static_cast<std::size_t>(panel.height)};
  }
};

/// Calls `visit(column, place_of)` for each column of L, where `place_of(row)` is the place of an entry.
template <class Visit>
void for_each_factor_column(const FactorLayout& layout, Visit visit) {
  std::vector<Offset> place_of_row(layout.size());
  const auto visit_from = [&](int column, Offset base) {
    visit(column, [base, places = place_of_row.data()](int row) { return base + places[row]; });
  };
  const Pattern& sparse = layout.sparse;
  for (int j = 0; j < sparse.size(); ++j) {
    place_of_row[j] = layout.diagonal[j];
    for (int p = sparse.start[j]; p < sparse.start[j + 1]; ++p)
      place_of_row[sparse.index[p]] = sparse.size() + p;
    visit_from(j, 0);
  }
  for (const Panel& panel : layout.panels) {
    Offset place = 0;
    for (const int row : layout.rows(panel)) place_of_row[row] = place++;
    for (int j = 0; j < panel.width; ++j) visit_from(panel.first + j, panel.values + j * panel.stride);
  }
}

/// Throws FactorError for a factor that an Offset cannot address.
FactorLayout lay_out_factor(const Pattern& graph, const Elimination& elimination);

}  // namespace ipmbench
