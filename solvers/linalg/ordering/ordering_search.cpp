#include "ipmbench/solvers/linalg/ordering/ordering_search.hpp"

#include <array>
#include <cmath>
#include <optional>
#include <utility>

#include "ipmbench/solvers/linalg/ordering/costs.hpp"
#include "ipmbench/solvers/linalg/ordering/ordering.hpp"
#include "ipmbench/solvers/linalg/parallel.hpp"

namespace ipmbench {
namespace {

// The least cost of the fill at which each ordering is tried: the ordering's time over the share of that cost
// which it saves on average. The unit is the time of a greedy ordering. METIS takes about four.
constexpr double kFillCostForRcm = 2;
constexpr double kFillCostForMinimumFill = 8;
constexpr double kFillCostForDissection = 50;
constexpr double kFillCostForMoreDissections = 300;

// On some graphs minimum fill is slow. It is given up once it has taken this share of what the fill costs.
constexpr double kShareForMinimumFill = 0.3;

constexpr int kFirstSeed = 1, kMostSeeds = 7;
// A multisection leaves about this many domains. The best number varies widely with the graph.
constexpr int kUsualDomains = 64, kDomainsStep = 4, kMostDomains = 4096;

// Looks for a better order of elimination than the one at hand. A better order pays off in every iteration,
// but the search is paid for at once, so each dearer ordering is tried only while the remaining fill costs
// enough to repay it. Costs come from a model of the processor, never from a clock.
class OrderingSearch {
 public:
  OrderingSearch(const Pattern& graph, int threads, Elimination& best, Ordering& used)
      : graph_(graph), threads_(threads), best_(best), used_(used) {}

  void run() {
    if (fill_cost() > kFillCostForRcm) offer(Ordering::rcm, order_by_rcm(graph_, best_.flops));
    if (fill_cost() < kFillCostForMinimumFill) return;
    const TerminationDelay delay;  // METIS may run in another thread of the team.
    // Minimum fill may halve the cost. METIS runs beside it only if it would be wanted even then.
    std::optional<Elimination> greedy, dissected;
    for_each_task(threads_, fill_cost() > 2 * kFillCostForDissection ? 2 : 1, [&](int task, int /*thread*/) {
      if (task == 0) greedy = order_by_minimum_fill(graph_, kShareForMinimumFill * fill_cycles());
      if (task == 1) dissected = order_by_metis(graph_, kFirstSeed);
    });
    offer(Ordering::amf, greedy);
    if (!dissected && fill_cost() < kFillCostForDissection) return;
    const Elimination dissection = dissected ? std::move(*dissected) : order_by_metis(graph_, kFirstSeed);
    offer(Ordering::metis, dissection);
    if (!greedy) return;  // A multisection would be as slow.
    try_more_seeds(search_domains(dissection));
  }

 private:
  double edges() const { return graph_.start.back() / 2.0; }

  // What the fill of the best order costs over a whole solve.
  double fill_cycles() const {
    const double fill_share = 1 - (edges() + graph_.size()) / static_cast<double>(best_.nonzeros);
    return kTypicalIterations * factor_cycles(best_) * fill_share;
  }
  // The same in the time of a greedy ordering.
  double fill_cost() const { return fill_cycles() / ordering_cycles(graph_.size(), edges()); }

  // They help only a graph that has good separators.
  void try_more_seeds(int domains) {
    const Ordering kind = used_;
    if (kind != Ordering::metis && kind != Ordering::multisection) return;
    for (int tried = 1; tried < kMostSeeds && fill_cost() > kFillCostForMoreDissections * tried; tried += 2) {
      const auto order = [&](int k) {
        const Elimination dissection = order_by_metis(graph_, kFirstSeed + tried + k);
        return kind == Ordering::metis ? dissection : order_by_multisection(graph_, dissection, domains);
      };
      for (const Elimination& elimination : both(order)) offer(kind, elimination);
    }
  }

  void offer(Ordering ordering, const std::optional<Elimination>& elimination) {
    if (elimination) offer(ordering, *elimination);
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
    while (fill_cost() > kFillCostForDissection) {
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
  if (wanted == Ordering::amf) best = order_by_minimum_fill(graph, HUGE_VAL).value_or(best);
  if (wanted == Ordering::multisection)
    best = order_by_multisection(graph, order_by_metis(graph, kFirstSeed), kUsualDomains);
}

}  // namespace ipmbench
