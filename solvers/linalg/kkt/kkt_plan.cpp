#include "ipmbench/solvers/linalg/kkt/kkt_plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/linalg/factor/long_products.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/kkt/kkt_graph.hpp"
#include "ipmbench/solvers/linalg/ordering/costs.hpp"
#include "ipmbench/solvers/linalg/ordering/graph_core.hpp"
#include "ipmbench/solvers/linalg/ordering/minimum_fill.hpp"
#include "ipmbench/solvers/linalg/ordering/ordering.hpp"
#include "ipmbench/solvers/linalg/ordering/ordering_search.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

// Limits on the length of a column that is multiplied out.
constexpr int kKeepNone = std::numeric_limits<int>::max();
constexpr int kKeepAll = 1;  // A singleton column only adds to a diagonal entry.
// An ordering takes nearly all columns this short first, so keeping them would only slow it down.
constexpr int kKeepAllButShort = 4;
// A column is dense if it is longer than this, and than this multiple of the mean.
constexpr int kLongestOrdinaryColumn = 40, kDenseMultiple = 10;

// Kept columns make the matrix indefinite and its factor less accurate, so they must save these factors.
constexpr double kPremiumOfDenseKept = 1.4, kPremiumOfMostKept = 1.7;

// The share of its greatest possible saving that trying a system is expected to bring.
constexpr double kLikelyGain = 0.25, kUnlikelyGain = 0.03;

// The work of multiplying out some columns.
struct Products {
  double tabled_pairs = 0, long_pairs = 0;
  double longest = 0;

  void add(double length) {
    (length > kLongestTabledColumn ? long_pairs : tabled_pairs) += length * (length + 1) / 2;
    longest = std::max(longest, length);
  }
  double pairs() const { return tabled_pairs + long_pairs; }
  double cycles() const {
    // A vector operation serves several pairs of a long column.
    constexpr double kCyclesPerTabledPair = 1.5, kCyclesPerLongPair = 0.7;
    return kCyclesPerTabledPair * tabled_pairs + kCyclesPerLongPair * long_pairs;
  }
  double bytes_with(double factor_nonzeros) const {
    return sizeof(Offset) * tabled_pairs + sizeof(double) * factor_nonzeros;
  }
};

// A system that may be worth an ordering, with what is known of it before its graph is formed.
struct SystemCandidate {
  int limit;
  double premium;
  bool likely;
  Products products = {};
  int nodes = 0;
  double least_cost = 0;  // Of an iteration, with the premium.
  double least_bytes = 0;
  double analysis_cycles = 0;
};

// A system in AMD's order. If its graph has a core, the orderings work on that.
struct OrderedSystem {
  KktPlan plan;
  std::optional<GraphCore> core;
  Elimination of_core;
};

// Chooses which columns to keep as nodes. One dense column fills the normal equations, while each kept column
// enlarges the system and costs accuracy. Ordering a candidate is dear too, so each first gets a lower bound
// on its cost, and is formed only if it could still win.
class KktPlanner {
 public:
  KktPlanner(const SparseMatrix& columns, const SparseMatrix& rows, const Settings& options)
      : columns_(columns),
        rows_(rows),
        options_(options),
        memory_limit_(static_cast<double>(options.memory_limit)) {}

  KktPlan plan() const {
    auto [plan, core, of_core] = cheapest_system();
    improve_ordering(core ? core->graph : plan.graph, options_.ordering, options_.threads,
                     core ? of_core : plan.elimination, plan.ordering);
    if (core && plan.ordering != Ordering::amd) plan.elimination = core->extend(plan.graph, of_core);
    if (options_.system != LinearSystem::augmented) multiply_out_leaves(plan);
    const Products products = products_without(plan.kept);
    if (products.bytes_with(static_cast<double>(plan.elimination.nonzeros)) > memory_limit_)
      throw beyond_limit();
    plan.pairs = products.pairs();
    return std::move(plan);
  }

 private:
  FactorError beyond_limit() const {
    return {Status::memory_limit,
            "the factorization needs more memory than the limit of " + in_mebibytes(memory_limit_)};
  }

  // What every system costs: products with A, and passes over the vectors.
  double common_cycles() const {
    constexpr double kCyclesPerMatrixEntry = 10, kCyclesPerVectorEntry = 20;
    return kCyclesPerMatrixEntry * columns_.nonzeros() +
           kCyclesPerVectorEntry * (1.0 * columns_.rows + columns_.columns());
  }

  std::vector<int> longer_than(int limit) const {
    std::vector<int> kept;
    for (int j = 0; j < columns_.columns(); ++j) {
      if (columns_.column_length(j) > limit) kept.push_back(j);
    }
    return kept;
  }

  Products products_without(const std::vector<int>& kept) const {
    Products products;
    auto next = kept.begin();
    for (int j = 0; j < columns_.columns(); ++j) {
      if (next != kept.end() && *next == j) {
        ++next;
      } else {
        products.add(columns_.column_length(j));
      }
    }
    return products;
  }

  SystemCandidate candidate(int limit, double premium, bool likely) const {
    const std::vector<int> kept = longer_than(limit);
    SystemCandidate result{limit, premium, likely, products_without(kept),
                           columns_.rows + static_cast<int>(kept.size())};
    // AMD passes over the pairs of a kept column too, unless it is so dense that it is left to the end.
    double kept_edges = 0, kept_pairs = 0;
    for (const int j : kept) {
      const double length = columns_.column_length(j);
      kept_edges += length;
      if (length <= dense_degree(result.nodes)) kept_pairs += length * length / 2;
    }
    // L holds the clique of the longest column, and every edge; its flops are least if those are spread
    // evenly.
    const double longest = result.products.longest;
    const double degree = typical_degree(columns_, rows_, limit);
    const double nonzeros = std::max(longest * longest, degree * columns_.rows) / 2;
    const double flops = std::max(longest * longest * longest / 3, degree * degree * columns_.rows / 4);
    result.least_cost =
        premium * (common_cycles() + result.products.cycles() + factor_cycles(nonzeros, flops));
    result.least_bytes = result.products.bytes_with(longest * longest / 2);
    constexpr double kGraphCyclesPerPair = 4, kOrderingCyclesPerKeptPair = 10;
    result.analysis_cycles = kGraphCyclesPerPair * result.products.pairs() +
                             kOrderingCyclesPerKeptPair * kept_pairs +
                             ordering_cycles(result.nodes, nonzeros + kept_edges);
    return result;
  }

  // The most promising first.
  std::vector<SystemCandidate> candidates() const {
    // Conjugate gradients need a definite matrix.
    if (backend_info(options_.backend).preconditioner) return {candidate(kKeepNone, 1, true)};
    if (options_.system == LinearSystem::augmented) return {candidate(kKeepAll, 1, true)};
    // With more rows than columns, slacks apart, the rows are better eliminated first. That gives the normal
    // equations of the dual, and only the augmented system allows it.
    constexpr double kClearlyTall = 1.5;
    const double structural = static_cast<double>(longer_than(kKeepAll).size());
    const bool automatic = options_.system == LinearSystem::automatic;
    const bool tall = columns_.rows > structural;
    const bool normal_is_likely = !automatic || columns_.rows <= kClearlyTall * structural;

    std::vector<SystemCandidate> list = {candidate(kKeepNone, 1, normal_is_likely)};
    const Products all = list.front().products;
    const int dense = std::max(kLongestOrdinaryColumn,
                               kDenseMultiple * (columns_.nonzeros() / std::max(1, columns_.columns())));
    if (all.longest > dense) {
      const SystemCandidate bordered = candidate(dense, kPremiumOfDenseKept, normal_is_likely);
      if (bordered.products.pairs() < all.pairs() / 2) list.push_back(bordered);
    }
    const int most = tall ? kKeepAll : kKeepAllButShort;
    if (automatic && all.longest > most) {
      const SystemCandidate mostly_kept = candidate(most, kPremiumOfMostKept, tall);
      if (mostly_kept.nodes > list.back().nodes) {
        list.push_back(mostly_kept);
      } else {
        list.back().likely |= tall;  // It keeps the same columns.
      }
    }

    constexpr double kHandicapOfUnlikely = 6;
    std::ranges::stable_sort(list, {}, [](const SystemCandidate& system) {
      return system.least_cost * (system.likely ? 1 : kHandicapOfUnlikely);
    });
    return list;
  }

  OrderedSystem cheapest_system() const {
    std::optional<OrderedSystem> best;
    double to_beat = std::numeric_limits<double>::infinity();
    bool best_fits = false;
    for (const SystemCandidate& system : candidates()) {
      const double gain = (to_beat - system.least_cost) * (system.likely ? kLikelyGain : kUnlikelyGain);
      if (system.least_bytes > memory_limit_ ||
          (best_fits && kTypicalIterations * gain < system.analysis_cycles))
        continue;
      double most_edges = std::min(memory_limit_ / sizeof(double),
                                   std::sqrt(kFlopsPerCycle * to_beat * std::max(1, system.nodes)));
      // Its extra edges are fill that the ordering of the sparser graph was free to make, and chose not to.
      constexpr double kMostEdgesOverBest = 3;
      if (best_fits && !system.likely)
        most_edges = std::min(most_edges, kMostEdgesOverBest * best->plan.graph.start.back() / 2);
      std::optional<Pattern> graph = kkt_graph(columns_, rows_, system.limit, most_edges);
      if (!graph) continue;

      std::optional<GraphCore> core =
          options_.ordering == Ordering::automatic ? find_core(*graph) : std::nullopt;
      Elimination of_core = core ? order_by_amd(core->graph) : Elimination{};
      Elimination elimination = core ? core->extend(*graph, of_core) : order_by_amd(*graph);
      KktPlan plan{longer_than(system.limit), system.limit == kKeepAll, std::move(*graph),
                   std::move(elimination)};
      const double cost = system.premium * cycles_without_leaves(plan, system.products);
      if (cost >= to_beat) continue;
      best_fits = system.products.bytes_with(static_cast<double>(plan.elimination.nonzeros)) <= memory_limit_;
      best = {std::move(plan), std::move(core), std::move(of_core)};
      to_beat = cost;
    }
    if (!best) throw beyond_limit();
    return std::move(*best);
  }

  // A kept column that comes before all its rows is a leaf of the tree. Multiplying it out does the same
  // arithmetic, and spares the solves a column of L. In a postorder, a leaf does not follow a child.
  bool is_kept_leaf(const Elimination& tree, int step) const {
    return tree.order[step] >= columns_.rows && (step == 0 || tree.parent[step - 1] != step);
  }

  double cycles_without_leaves(const KktPlan& plan, Products products) const {
    double cycles = common_cycles() + factor_cycles(plan.elimination);
    for (int step = 0; step < plan.graph.size(); ++step) {
      if (!is_kept_leaf(plan.elimination, step)) continue;
      const double entries = plan.elimination.below[step] + 1;
      cycles -= factor_cycles(entries, entries * entries);
      products.add(entries - 1);
    }
    return cycles + products.cycles();
  }

  void multiply_out_leaves(KktPlan& plan) const {
    constexpr int kGone = -1;
    std::vector<int> renumbered(plan.kept.size(), 0);
    for (int step = 0; step < plan.graph.size(); ++step) {
      if (is_kept_leaf(plan.elimination, step))
        renumbered[plan.elimination.order[step] - columns_.rows] = kGone;
    }
    std::vector<int> kept;
    for (std::size_t k = 0; k < plan.kept.size(); ++k) {
      if (renumbered[k] == kGone) continue;
      renumbered[k] = columns_.rows + static_cast<int>(kept.size());
      kept.push_back(plan.kept[k]);
    }
    if (kept.size() == plan.kept.size()) return;

    std::vector<int> order;
    for (const int old : plan.elimination.order) {
      const int node = old < columns_.rows ? old : renumbered[old - columns_.rows];
      if (node != kGone) order.push_back(node);
    }
    plan.kept = std::move(kept);
    plan.augmented = plan.augmented && !plan.kept.empty();
    plan.graph = star_graph(columns_, plan.kept, order);
    plan.elimination = eliminate(plan.graph, order);
  }

  const SparseMatrix& columns_;
  const SparseMatrix& rows_;
  const Settings& options_;
  double memory_limit_;
};

}  // namespace

KktPlan plan_kkt(const SparseMatrix& columns, const SparseMatrix& rows, const Settings& options) {
  require(rows.rows == columns.columns() && rows.columns() == columns.rows &&
              rows.nonzeros() == columns.nonzeros(),
          "plan_kkt needs a matrix and its transpose");
  return KktPlanner(columns, rows, options).plan();
}

}  // namespace ipmbench
