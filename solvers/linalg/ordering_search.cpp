#include "ipmbench/solvers/linalg/ordering_search.hpp"

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "ipmbench/solvers/linalg/costs.hpp"
#include "ipmbench/solvers/linalg/ordering.hpp"
#include "ipmbench/solvers/linalg/parallel.hpp"

namespace ipmbench {
namespace {

// The least stake at which each ordering is tried: its time, in greedy orderings, over the share of the
// fill's cost that it saves on average. METIS takes about four times as long as a greedy ordering.
constexpr double kStakeOfRcm = 0.5;
constexpr double kStakeOfMinimumFill = 5;
constexpr double kStakeOfDissection = 40;
constexpr double kStakeOfMoreDissections = 150;

constexpr int kFirstSeed = 1, kMostSeeds = 7;
// A multisection leaves about this many domains. The best number varies widely with the graph.
constexpr int kUsualDomains = 64, kDomainsStep = 4, kMostDomains = 4096;

class OrderingSearch {
 public:
  OrderingSearch(const Pattern& graph, int threads, Elimination& best, Ordering& used)
      : graph_(graph), threads_(threads), best_(best), used_(used) {}

  void run() {
    if (stake() > kStakeOfRcm) {
      if (std::optional<Elimination> banded = order_by_rcm(graph_, best_.flops))
        offer(Ordering::rcm, *banded);
    }
    if (stake() < kStakeOfMinimumFill) return;
    // Minimum fill may halve the stake. METIS runs beside it only if it would be wanted even then.
    Elimination dissection;
    if (stake() > 2 * kStakeOfDissection) {
      auto [greedy, dissected] = both(
          [&](int k) { return k == 0 ? order_by_minimum_fill(graph_) : order_by_metis(graph_, kFirstSeed); });
      offer(Ordering::amf, greedy);
      dissection = std::move(dissected);
    } else {
      offer(Ordering::amf, order_by_minimum_fill(graph_));
      if (stake() < kStakeOfDissection) return;
      dissection = order_by_metis(graph_, kFirstSeed);
    }
    offer(Ordering::metis, dissection);
    const int domains = search_domains(dissection);
    // Other seeds help only a graph that has good separators.
    for (int seed = kFirstSeed + 1;
         seed < kMostSeeds && stake() > kStakeOfMoreDissections * (seed - kFirstSeed) &&
         (used_ == Ordering::metis || used_ == Ordering::multisection);
         seed += 2) {
      const Ordering kind = used_;
      for (const Elimination& tried : both([&](int k) {
             const Elimination other = order_by_metis(graph_, seed + k);
             return kind == Ordering::metis ? other : order_by_multisection(graph_, other, domains);
           })) {
        offer(kind, tried);
      }
    }
  }

 private:
  // What the fill of the best order costs over a whole solve, in the time of a greedy ordering.
  double stake() const {
    const double edges = graph_.start.back() / 2.0;
    const double fill_share = 1 - (edges + graph_.size()) / static_cast<double>(best_.nonzeros);
    return kTypicalIterations * factor_cycles(best_) * fill_share / ordering_cycles(graph_.size(), edges);
  }

  void offer(Ordering ordering, const Elimination& elimination) {
    if (factor_cycles(elimination) >= factor_cycles(best_)) return;
    best_ = elimination;
    used_ = ordering;
  }

  template <class Order>
  std::array<Elimination, 2> both(Order order) const {
    std::array<Elimination, 2> results;
    for_each_task(threads_, 2, [&](int k, int /*thread*/) { results[k] = order(k); });
    return results;
  }

  // Tries two numbers of domains, and goes on in the better direction while that helps. Returns the best.
  int search_domains(const Elimination& dissection) {
    const auto [usual, more] = both([&](int k) {
      return order_by_multisection(graph_, dissection, kUsualDomains * (k == 0 ? 1 : kDomainsStep));
    });
    offer(Ordering::multisection, usual);
    offer(Ordering::multisection, more);
    const bool upward = factor_cycles(more) < factor_cycles(usual);
    int domains = kUsualDomains * (upward ? kDomainsStep : 1);
    double least = factor_cycles(upward ? more : usual);
    while (stake() > kStakeOfDissection) {
      const int next = upward ? domains * kDomainsStep : domains / kDomainsStep;
      if (next < 2 || next > kMostDomains) break;
      const Elimination tried = order_by_multisection(graph_, dissection, next);
      if (factor_cycles(tried) >= least) break;
      offer(Ordering::multisection, tried);
      least = factor_cycles(tried);
      domains = next;
    }
    return domains;
  }

  const Pattern& graph_;
  int threads_;
  Elimination& best_;
  Ordering& used_;
};

}  // namespace

void improve_ordering(const Pattern& graph, Ordering wanted, int threads, Elimination& best, Ordering& used) {
  used = wanted == Ordering::automatic ? Ordering::amd : wanted;
  if (graph.index.empty()) return;  // Every order is as good.
  if (wanted == Ordering::automatic) OrderingSearch(graph, threads, best, used).run();
  if (wanted == Ordering::metis) best = order_by_metis(graph, kFirstSeed);
  if (wanted == Ordering::rcm) best = order_by_rcm(graph, HUGE_VAL).value_or(best);
  if (wanted == Ordering::amf) best = order_by_minimum_fill(graph);
  if (wanted == Ordering::multisection)
    best = order_by_multisection(graph, order_by_metis(graph, kFirstSeed), kUsualDomains);
}

}  // namespace ipmbench
