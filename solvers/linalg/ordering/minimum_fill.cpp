#include "ipmbench/solvers/linalg/ordering/minimum_fill.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <limits>
#include <utility>

#include "ipmbench/solvers/linalg/factor_error.hpp"

namespace ipmbench {
namespace {

// Nodes by score, to within one part in a hundred. Among equals the last to enter leaves first.
class ScoreQueue {
 public:
  explicit ScoreQueue(int size) : links_(size) {}

  void insert(int node, double score) {
    const auto bits = std::bit_cast<std::uint32_t>(static_cast<float>(1 + std::max(score, 0.0)));
    const auto bucket = static_cast<int>((bits - std::bit_cast<std::uint32_t>(1.0F)) >> kDroppedBits);
    if (bucket >= static_cast<int>(first_.size())) first_.resize(bucket + 1, -1);
    links_[node] = {bucket, -1, first_[bucket]};
    if (first_[bucket] >= 0) links_[first_[bucket]].previous = node;
    first_[bucket] = node;
    lowest_ = std::min(lowest_, bucket);
    ++count_;
  }

  /// Does nothing if the node is not in the queue.
  void remove(int node) {
    const auto [bucket, previous, next] = links_[node];
    if (bucket < 0) return;
    (previous < 0 ? first_[bucket] : links_[previous].next) = next;
    if (next >= 0) links_[next].previous = previous;
    links_[node].bucket = -1;
    --count_;
  }

  bool empty() const { return count_ == 0; }
  int lowest() {
    while (first_[lowest_] < 0) ++lowest_;
    return first_[lowest_];
  }

 private:
  static constexpr int kDroppedBits = 17;  // Of a float's 23, which leaves 64 buckets between powers of two.
  struct Link {
    int bucket = -1, previous = -1, next = -1;
  };
  std::vector<Link> links_;
  std::vector<int> first_;
  int lowest_ = 0, count_ = 0;
};

// Elimination on a quotient graph. An eliminated node becomes a clique, which lists its variables; a variable
// lists its cliques and then the neighbours that no clique covers. Variables with equal lists are merged.
// Degrees are the upper bounds of Amestoy, Davis and Duff (1996).
class QuotientGraph {
 public:
  QuotientGraph(const Pattern& graph, std::span<const int> stage)
      : nodes_(graph.size()),
        weight_(graph.size(), 1),
        outside_(graph.size(), 1),
        first_with_hash_(graph.size(), -1),
        seen_(graph.size(), 0),
        queue_(graph.size()) {
    const double dense = dense_degree(graph.size());
    const std::int64_t room = std::int64_t{graph.start.back()} * 5 / 4 + 2 * std::int64_t{graph.size()};
    if (room > std::numeric_limits<int>::max()) throw FactorError::index_overflow("the graph to order");
    lists_.resize(room);
    for (int v = 0; v < graph.size(); ++v) {
      if (static_cast<double>(graph[v].size()) <= dense) continue;
      weight_[v] = 0;
      postponed_.push_back(v);
    }
    std::ranges::stable_sort(postponed_, {}, [&](int v) { return graph[v].size(); });
    for (int v = 0; v < graph.size(); ++v) {
      if (weight_[v] == 0) continue;
      Node& node = nodes_[v];
      node.start = used_;
      for (const int neighbour : graph[v]) {
        lists_[used_] = neighbour;
        used_ += weight_[neighbour];
      }
      node.length = node.degree = used_ - node.start;
      node.score = static_cast<double>(node.degree) * (node.degree - 1);
      node.stage = stage.empty() ? 0 : stage[v];
      node.last_member = v;
      waiting_.push_back(v);
    }
    remaining_ = static_cast<int>(waiting_.size());
    if (!stage.empty()) std::ranges::stable_sort(waiting_, {}, [&](int v) { return stage[v]; });
  }

  std::vector<int> eliminate_all(double most_visits) {
    order_.reserve(nodes_.size());
    for (std::size_t next = 0; next < waiting_.size();) {
      stage_ = nodes_[waiting_[next]].stage;
      for (; next < waiting_.size() && nodes_[waiting_[next]].stage == stage_; ++next) {
        if (weight_[waiting_[next]] > 0) queue_.insert(waiting_[next], nodes_[waiting_[next]].score);
      }
      while (!queue_.empty()) {
        eliminate_pivot(queue_.lowest());
        if (static_cast<double>(visits_) > most_visits) return {};
      }
    }
    order_.insert(order_.end(), postponed_.begin(), postponed_.end());
    return std::move(order_);
  }

 private:
  struct Node {
    int start = 0, length = 0, cliques = 0;
    int degree = 0;  // Of a clique, the weight of its variables.
    int stage = 0;
    int next_member = -1, last_member = -1;
    int next_with_hash = -1;
    unsigned hash = 0;
    double joined =
        0;  // Twice the pairs of neighbours that need no fill, apart from those in the new clique.
    double score = 0;
  };

  std::span<int> list(int v) {
    return {lists_.data() + nodes_[v].start, static_cast<std::size_t>(nodes_[v].length)};
  }

  void eliminate_pivot(int pivot) {
    queue_.remove(pivot);
    if (static_cast<int>(lists_.size()) - used_ < remaining_) compact();
    emit(pivot);
    form_clique(pivot);
    measure_outsides(pivot);
    for (const int v : list(pivot)) update_variable(v, pivot);
    for (const int v : list(pivot)) merge_equals(v);
    rescore(pivot);
    base_ += static_cast<std::int64_t>(nodes_.size()) + 1;
  }

  void emit(int v) {
    for (int member = v; member >= 0; member = nodes_[member].next_member) order_.push_back(member);
    remaining_ -= std::abs(weight_[v]);
    weight_[v] = 0;
  }

  void absorb(int clique) {
    outside_[clique] = 0;
    nodes_[clique].length = 0;
  }

  void compact() {
    std::vector<int> packed(lists_.size());
    used_ = 0;
    for (int v = 0; v < static_cast<int>(nodes_.size()); ++v) {
      std::ranges::copy(list(v), packed.begin() + used_);
      nodes_[v].start = used_;
      used_ += nodes_[v].length;
    }
    lists_ = std::move(packed);
  }

  // The variables of the new clique have negative weights until the step ends.
  void form_clique(int pivot) {
    const int start = used_;
    const auto gather = [&](std::span<const int> variables) {
      for (const int v : variables) {
        if (weight_[v] <= 0) continue;
        weight_[v] = -weight_[v];
        lists_[used_++] = v;
        queue_.remove(v);
      }
    };
    Node& node = nodes_[pivot];
    for (const int clique : list(pivot).first(node.cliques)) {
      gather(list(clique));
      absorb(clique);
    }
    gather(list(pivot).subspan(node.cliques));
    node.start = start;
    node.length = used_ - start;
  }

  // Leaves outside_[clique] - base_ as the weight of its variables that the new clique lacks.
  void measure_outsides(int pivot) {
    const std::int64_t base = base_;
    for (const int v : list(pivot)) {
      const int weight = -weight_[v];
      for (const int clique : list(v).first(nodes_[v].cliques)) {
        std::int64_t& outside = outside_[clique];
        if (outside >= base) {
          outside -= weight;
        } else if (outside != 0) {
          outside = base + nodes_[clique].degree - weight;
        }
      }
    }
  }

  // Prunes the variable's list, and finds its degree outside the new clique and what older cliques have
  // joined.
  void update_variable(int v, int pivot) {
    Node& node = nodes_[v];
    const std::span<int> entries = list(v);
    const std::int64_t base = base_;
    visits_ += node.length;
    int kept = 0;
    std::int64_t degree = 0, joined = 0;
    unsigned hash = 0;
    for (const int clique : entries.first(node.cliques)) {
      const std::int64_t outside = outside_[clique] - base;
      if (outside <= 0) {
        if (outside == 0) absorb(clique);
        continue;
      }
      degree += outside;
      joined += outside * (2 * std::int64_t{nodes_[clique].degree} - outside - 1);
      hash += clique;
      entries[kept++] = clique;
    }
    const int cliques = kept;
    const std::int64_t in_cliques = degree;
    for (const int neighbour : entries.subspan(node.cliques)) {
      const int weight = weight_[neighbour];
      if (weight <= 0) continue;
      degree += weight;
      hash += neighbour;
      entries[kept++] = neighbour;
    }
    if (kept == 0 && node.stage == stage_) {
      node.length = 0;
      return emit(v);  // It has no neighbour outside the clique, so it causes no fill.
    }
    // The pivot, or a clique that it absorbed, has left a free slot.
    entries[kept] = entries[cliques];
    entries[cliques] = pivot;
    node.cliques = cliques + 1;
    node.length = kept + 1;
    node.degree = static_cast<int>(std::min<std::int64_t>(node.degree, degree));
    node.joined = static_cast<double>(joined - 2 * (degree - in_cliques) * weight_[v]);
    node.hash = hash;
    node.next_with_hash = std::exchange(first_with_hash_[hash % nodes_.size()], v);
  }

  void merge_equals(int any) {
    if (weight_[any] == 0) return;
    for (int v = std::exchange(first_with_hash_[nodes_[any].hash % nodes_.size()], -1); v >= 0;
         v = nodes_[v].next_with_hash) {
      if (weight_[v] == 0) continue;
      Node& node = nodes_[v];
      bool marked = false;
      for (int other = node.next_with_hash; other >= 0; other = nodes_[other].next_with_hash) {
        Node& twin = nodes_[other];
        if (twin.hash != node.hash || twin.length != node.length || twin.stage != node.stage) continue;
        if (!std::exchange(marked, true)) {
          ++mark_;
          for (const int entry : list(v)) seen_[entry] = mark_;
        }
        if (!std::ranges::all_of(list(other), [&](int entry) { return seen_[entry] == mark_; })) continue;
        weight_[v] += std::exchange(weight_[other], 0);
        twin.length = 0;
        nodes_[node.last_member].next_member = other;
        node.last_member = twin.last_member;
      }
    }
  }

  void rescore(int pivot) {
    Node& clique = nodes_[pivot];
    const std::span<int> variables = list(pivot);
    clique.length = clique.degree = 0;
    for (const int v : variables) {
      if (weight_[v] == 0) continue;
      weight_[v] = -weight_[v];
      clique.degree += weight_[v];
      variables[clique.length++] = v;
    }
    used_ = clique.start + clique.length;
    for (const int v : list(pivot)) {
      Node& node = nodes_[v];
      const double inside = clique.degree - weight_[v];
      const double out = node.degree;
      node.degree = std::min(node.degree + clique.degree, remaining_) - weight_[v];
      // Twice the pairs of neighbours that no clique has joined. A degree that had to be capped bounds it
      // too.
      double fill = out * (out - 1 + 2.0 * clique.degree) - node.joined;
      if (out + clique.degree > remaining_)
        fill = std::min(fill, node.degree * (node.degree - 1.0) - inside * (inside - 1));
      // The root of the weight did better than the weight itself, or than no mean.
      node.score = fill / std::sqrt(weight_[v]);
      if (node.stage == stage_) queue_.insert(v, node.score);
    }
  }

  std::vector<Node> nodes_;
  std::vector<int> weight_;            // How many nodes a variable stands for; 0 for any other node.
  std::vector<std::int64_t> outside_;  // 0 for a clique that another has absorbed.
  std::vector<int> first_with_hash_;
  std::vector<std::int64_t> seen_;
  ScoreQueue queue_;
  std::vector<int> lists_, waiting_, postponed_, order_;
  std::int64_t base_ = 2, mark_ = 0, visits_ = 0;
  int used_ = 0, remaining_ = 0, stage_ = 0;
};

}  // namespace

std::vector<int> minimum_fill_order(const Pattern& graph, std::span<const int> stage, double most_cycles) {
  constexpr double kCyclesPerVisit = 6;
  return QuotientGraph(graph, stage).eliminate_all(most_cycles / kCyclesPerVisit);
}

}  // namespace ipmbench
