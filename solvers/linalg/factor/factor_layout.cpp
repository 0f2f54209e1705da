#include "ipmbench/solvers/linalg/factor/factor_layout.hpp"

#include <algorithm>
#include <limits>
#include <numeric>

#include "ipmbench/solvers/linalg/factor/supernodes.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"

namespace ipmbench {
namespace {

template <class Integer>
Integer round_up_to_block(Integer count) {
  return (count + kRowBlock - 1) / kRowBlock * kRowBlock;
}

// The rows of each group, ascending; those of a sparse column leave out its diagonal.
// Row i belongs to every group on the way from one of its neighbours up to its own.
Pattern group_rows(const Pattern& graph, const Supernodes& groups) {
  const std::vector<int> column_of = inverse_permutation(groups.order);
  std::vector<int> group_of(graph.size());
  Pattern rows;
  for (int g = 0; g < groups.size(); ++g) {
    std::fill(group_of.begin() + groups.first[g], group_of.begin() + groups.first[g + 1], g);
    const int own = g < groups.sparse_count ? 0 : groups.first[g + 1] - groups.first[g];
    if (own + groups.below[g] > std::numeric_limits<int>::max() - rows.start.back())
      throw FactorError::index_overflow("the factor's pattern");
    rows.start.push_back(rows.start.back() + own + groups.below[g]);
  }
  rows.index.resize(rows.start.back());

  std::vector<int> next = rows.start;
  std::vector<int> last_row(groups.size(), -1);
  for (int i = 0; i < graph.size(); ++i) {
    last_row[group_of[i]] = i;
    if (i >= groups.sparse_count) rows.index[next[group_of[i]]++] = i;
    for (const int neighbour : graph[groups.order[i]]) {
      if (column_of[neighbour] > i) continue;
      for (int g = group_of[column_of[neighbour]]; last_row[g] != i; g = groups.parent[g]) {
        last_row[g] = i;
        rows.index[next[g]++] = i;
      }
    }
  }
  return rows;
}

void place_panels(const Supernodes& groups, const Pattern& rows, FactorLayout& layout) {
  const int sparse_entries = rows.start[groups.sparse_count];
  std::size_t place = round_up_to_block(std::size_t{0} + groups.sparse_count + sparse_entries);
  std::vector<int> first_panel(groups.size() + 1);
  for (int g = groups.sparse_count; g < groups.size(); ++g) {
    const int width = groups.first[g + 1] - groups.first[g];
    const int parts = (width + kMaxPanelWidth - 1) / kMaxPanelWidth;
    const int part_width = round_up_to_block((width + parts - 1) / parts);
    for (int done = 0; done < width; done += part_width) {
      const int height = width + groups.below[g] - done;
      const Panel panel{.first = groups.first[g] + done,
                        .width = std::min(part_width, width - done),
                        .height = height,
                        .stride = round_up_to_block(height),
                        .row_start = rows.start[g] - sparse_entries + done,
                        .values = static_cast<Offset>(place),
                        .parent = static_cast<int>(layout.panels.size()) + 1};
      place += static_cast<std::size_t>(panel.stride) * panel.width;
      if (place > std::numeric_limits<Offset>::max()) throw FactorError::index_overflow("the factor");
      for (int j = 0; j < panel.width; ++j) layout.diagonal.push_back(panel.values + j * (panel.stride + 1));
      layout.tallest_stride = std::max(layout.tallest_stride, panel.stride);
      layout.panels.push_back(panel);
    }
    first_panel[g + 1] = static_cast<int>(layout.panels.size());
  }
  for (int g = groups.sparse_count; g < groups.size(); ++g) {
    layout.panels[first_panel[g + 1] - 1].parent = groups.parent[g] < 0 ? -1 : first_panel[groups.parent[g]];
  }
  layout.value_count = place;
}

void list_updates(FactorLayout& layout) {
  const int count = static_cast<int>(layout.panels.size());
  std::vector<int> panel_of(layout.size());
  for (int p = 0; p < count; ++p) std::fill_n(&panel_of[layout.panels[p].first], layout.panels[p].width, p);

  const auto for_each_update = [&](auto visit) {
    for (int source = 0; source < count; ++source) {
      const Panel& panel = layout.panels[source];
      const std::span<const int> rows = layout.rows(panel);
      for (int begin = panel.width, end = begin; begin < panel.height; begin = end) {
        while (end < panel.height && panel_of[rows[end]] == panel_of[rows[begin]]) ++end;
        visit(panel_of[rows[begin]], PanelUpdate{source, begin, end});
      }
    }
  };
  layout.update_start.assign(count + 1, 0);
  for_each_update([&](int target, PanelUpdate /*update*/) { ++layout.update_start[target + 1]; });
  std::partial_sum(layout.update_start.begin(), layout.update_start.end(), layout.update_start.begin());
  layout.updates.resize(layout.update_start.back());
  std::vector<int> next = layout.update_start;
  for_each_update([&](int target, PanelUpdate update) { layout.updates[next[target]++] = update; });
}

}  // namespace

FactorLayout lay_out_factor(const Pattern& graph, const Elimination& elimination) {
  Supernodes groups = find_supernodes(elimination);
  const Pattern rows = group_rows(graph, groups);
  const auto sparse_end = rows.index.begin() + rows.start[groups.sparse_count];

  FactorLayout layout;
  layout.flops = elimination.flops;
  layout.sparse.start.assign(rows.start.begin(), rows.start.begin() + groups.sparse_count + 1);
  layout.sparse.index.assign(rows.index.begin(), sparse_end);
  layout.panel_rows.assign(sparse_end, rows.index.end());
  layout.diagonal.resize(groups.sparse_count);
  std::iota(layout.diagonal.begin(), layout.diagonal.end(), 0);
  place_panels(groups, rows, layout);
  layout.order = std::move(groups.order);
  list_updates(layout);
  return layout;
}

}  // namespace ipmbench
