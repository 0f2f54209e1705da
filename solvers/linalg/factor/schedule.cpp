#include "ipmbench/solvers/linalg/factor/schedule.hpp"

#include <algorithm>
#include <numeric>
#include <utility>

namespace ipmbench {
namespace {

// Estimated cycles to receive a panel's updates and factor it.
double panel_cycles(const FactorLayout& layout, int p) {
  constexpr double kProductsPerCycle = 8, kCyclesPerUpdate = 100;
  const Panel& panel = layout.panels[p];
  double cycles = 1.0 * panel.width * panel.height * (1 + panel.width / kProductsPerCycle);
  for (int u = layout.update_start[p]; u < layout.update_start[p + 1]; ++u) {
    const auto [source, begin, end] = layout.updates[u];
    const Panel& from = layout.panels[source];
    cycles +=
        kCyclesPerUpdate + 1.0 * (end - begin) * (from.height - begin) * (1 + from.width / kProductsPerCycle);
  }
  return cycles;
}

// A forest whose nodes are the sparse columns and then the panels. A parent comes after its children.
struct SolveTree {
  std::vector<int> parent;
  std::vector<double> weight;  // Of a node's subtree, in entries of L.

  explicit SolveTree(const FactorLayout& layout) {
    // What an entry of a sparse column and the visit of a panel cost, in entries of a panel.
    constexpr double kSparseEntry = 4, kPanelVisit = 100;
    const int sparse = layout.sparse.size();
    std::vector<int> node_of(layout.size());
    std::iota(node_of.begin(), node_of.begin() + sparse, 0);
    for (int p = 0; p < static_cast<int>(layout.panels.size()); ++p) {
      std::fill_n(node_of.begin() + layout.panels[p].first, layout.panels[p].width, sparse + p);
    }
    for (int j = 0; j < sparse; ++j) {
      parent.push_back(layout.sparse[j].empty() ? -1 : node_of[layout.sparse[j].front()]);
      weight.push_back(kSparseEntry * static_cast<double>(layout.sparse[j].size() + 1));
    }
    for (const Panel& panel : layout.panels) {
      parent.push_back(panel.parent < 0 ? -1 : sparse + panel.parent);
      weight.push_back(kPanelVisit + (panel.width + kSparseEntry) * panel.height);
    }
    for (int node = 0; node < size(); ++node) {
      if (parent[node] >= 0) weight[parent[node]] += weight[node];
    }
  }
  int size() const { return static_cast<int>(parent.size()); }
};

constexpr int kTopPart = 2;

// Takes roots into the top until no subtree is much heavier than all others together, and deals those out.
// Returns the part of each node, or nothing if the halves are too light to be worth a thread.
std::vector<int> split_tree(const SolveTree& tree) {
  constexpr double kLargestShare = 0.55, kLeastWeight = 1e5;
  // The lighter subtrees are dealt out in the tree's order, which keeps neighbours together.
  constexpr double kLightShare = 0.02;
  std::vector<int> heavy(tree.size());
  std::iota(heavy.begin(), heavy.end(), 0);
  std::erase_if(heavy, [&](int node) { return tree.weight[node] < kLightShare * kLeastWeight; });
  // A parent is heavier than its child, so this order goes down the tree.
  std::ranges::stable_sort(heavy, std::greater{}, [&](int node) { return tree.weight[node]; });

  double below_top = 0;
  std::vector<double> own = tree.weight;
  for (int node = 0; node < tree.size(); ++node) {
    if (tree.parent[node] < 0) below_top += tree.weight[node];
    if (tree.parent[node] >= 0) own[tree.parent[node]] -= tree.weight[node];
  }
  std::vector<int> part(tree.size(), -1);
  for (const int node : heavy) {
    if (tree.weight[node] <= kLargestShare * below_top) break;
    part[node] = kTopPart;
    below_top -= own[node];
  }
  if (below_top < kLeastWeight) return {};

  std::array<double, 2> load{};
  const auto deal = [&](int node, int half) {
    if (part[node] >= 0 || (tree.parent[node] >= 0 && part[tree.parent[node]] != kTopPart)) return;
    part[node] = half;
    load[half] += tree.weight[node];
  };
  for (const int node : heavy) {
    if (tree.weight[node] > kLightShare * below_top) deal(node, load[1] < load[0] ? 1 : 0);
  }
  for (int node = 0; node < tree.size(); ++node) deal(node, 2 * load[0] < below_top ? 0 : 1);
  for (int node = tree.size() - 1; node >= 0; --node) {
    if (part[node] < 0) part[node] = part[tree.parent[node]];
  }
  return part;
}

void extend_ranges(std::vector<IndexRange>& ranges, IndexRange more) {
  if (ranges.empty() || ranges.back().end != more.begin) return ranges.push_back(more);
  ranges.back().end = more.end;
}

}  // namespace

std::vector<IndexRange> factor_tasks(const FactorLayout& layout, int threads) {
  // Enough that the threads leave the subtrees at about the same time.
  constexpr int kTasksPerThread = 16;
  const int count = static_cast<int>(layout.panels.size());
  std::vector<double> own(count), subtree(count, 0.0);
  for (int p = 0; p < count; ++p) {
    subtree[p] += own[p] = panel_cycles(layout, p);
    if (layout.panels[p].parent >= 0) subtree[layout.panels[p].parent] += subtree[p];
  }
  const double largest = std::accumulate(own.begin(), own.end(), 0.0) / (kTasksPerThread * threads);

  std::vector<IndexRange> tasks;
  std::vector<int> top;
  double in_task = 0;
  for (int p = 0, begin = 0; p < count; ++p) {
    const int parent = layout.panels[p].parent;
    if (subtree[p] > largest) {
      top.push_back(p);
      begin = p + 1;
    } else if (parent < 0 || subtree[parent] > largest) {
      // The subtree [begin, p] is complete. Small neighbours share a task.
      if (tasks.empty() || tasks.back().end != begin || in_task + subtree[p] > largest) {
        tasks.push_back({begin, begin});
        in_task = 0;
      }
      tasks.back().end = begin = p + 1;
      in_task += subtree[p];
    }
  }
  // The longest way to the root first: that interleaves the branches, so a panel seldom waits for the last.
  std::vector<double> to_root = std::move(own);
  for (int p = count - 1; p >= 0; --p) {
    if (layout.panels[p].parent >= 0) to_root[p] += to_root[layout.panels[p].parent];
  }
  std::ranges::stable_sort(top, std::greater{}, [&](int p) { return to_root[p]; });
  for (const int p : top) tasks.push_back({p, p + 1});
  return tasks;
}

SolveSchedule schedule_solves(const FactorLayout& layout) {
  constexpr std::size_t kLeastSplitEntries = 100'000;
  const std::vector<int> part_of =
      layout.value_count < kLeastSplitEntries ? std::vector<int>{} : split_tree(SolveTree(layout));
  SolveSchedule schedule;
  if (!part_of.empty()) schedule.halves.emplace();
  const auto part = [&](int node) -> TreePart& {
    return !schedule.halves || part_of[node] == kTopPart ? schedule.top : (*schedule.halves)[part_of[node]];
  };
  const int sparse = layout.sparse.size();
  for (int j = 0; j < sparse; ++j) {
    extend_ranges(part(j).sparse, {j, j + 1});
    extend_ranges(part(j).columns, {j, j + 1});
  }
  for (int p = 0; p < static_cast<int>(layout.panels.size()); ++p) {
    const Panel& panel = layout.panels[p];
    part(sparse + p).panels.push_back(p);
    extend_ranges(part(sparse + p).columns, {panel.first, panel.first + panel.width});
  }
  return schedule;
}

}  // namespace ipmbench
