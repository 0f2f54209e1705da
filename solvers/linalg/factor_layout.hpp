#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "ipmbench/solvers/linalg/elimination.hpp"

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

  /// Whether passes over the values are likely to wait for memory.
  bool exceeds_caches() const { return value_count > 2'000'000; }
  int size() const { return static_cast<int>(order.size()); }
  std::span<const int> rows(const Panel& panel) const {
    return {panel_rows.data() + panel.row_start, static_cast<std::size_t>(panel.height)};
  }
};

/// Throws FactorError for a factor that an Offset cannot address.
FactorLayout lay_out_factor(const Pattern& graph, const Elimination& elimination);

}  // namespace ipmbench
