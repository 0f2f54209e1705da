#include "ipmbench/solvers/linalg/kkt_plan.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/factor_layout.hpp"
#include "ipmbench/solvers/linalg/ordering.hpp"

namespace ipmbench {
namespace {

constexpr int kKeepNone = std::numeric_limits<int>::max();
constexpr int kKeepAll = 1;  // A singleton column only adds to a diagonal entry.

// The work of multiplying out the columns no longer than a limit.
struct Products {
  double pairs = 0;
  double longest = 0;
};

Products products_up_to(const SparseMatrix& columns, int limit) {
  Products products;
  for (int j = 0; j < columns.columns(); ++j) {
    const double length = columns.column_length(j);
    if (length > limit) continue;
    products.pairs += length * (length + 1) / 2;
    products.longest = std::max(products.longest, length);
  }
  return products;
}

// Estimated cycles an iteration, and bytes.
double cycles(double pairs, double nonzeros, double flops) {
  return 1.5 * pairs + 4 * nonzeros + flops / 16;
}
double bytes(double pairs, double nonzeros) {
  return sizeof(Offset) * pairs + sizeof(double) * nonzeros;
}

KktPlan plan_keeping(const SparseMatrix& columns, const SparseMatrix& rows, int limit) {
  KktPlan plan;
  plan.augmented = limit == kKeepAll;
  std::vector<int> node_of(columns.columns(), -1);
  for (int j = 0; j < columns.columns(); ++j) {
    if (columns.column_length(j) <= limit) continue;
    node_of[j] = columns.rows + static_cast<int>(plan.kept.size());
    plan.kept.push_back(j);
  }

  std::vector<int> seen_by(columns.rows, -1);
  std::vector<int> found(columns.rows + plan.kept.size() + 1);
  for (int i = 0; i < columns.rows; ++i) {
    int count = 0;
    seen_by[i] = i;
    for (int p = rows.start[i]; p < rows.start[i + 1]; ++p) {
      const int j = rows.index[p];
      if (node_of[j] >= 0) {
        found[count++] = node_of[j];
        continue;
      }
      for (int q = columns.start[j], end = columns.start[j + 1]; q < end; ++q) {
        const int row = found[count] = columns.index[q];
        count += seen_by[row] != i ? 1 : 0;
        seen_by[row] = i;
      }
    }
    if (plan.graph.index.size() + count > std::numeric_limits<int>::max() / 2)
      throw FactorError::index_overflow("the matrix to factor");
    plan.graph.index.insert(plan.graph.index.end(), found.begin(), found.begin() + count);
    plan.graph.close_list();
  }
  for (const int j : plan.kept) {
    plan.graph.index.insert(plan.graph.index.end(), columns.index.begin() + columns.start[j],
                            columns.index.begin() + columns.start[j + 1]);
    plan.graph.close_list();
  }
  plan.elimination = order_by_amd(plan.graph);
  return plan;
}

// The limits on a multiplied-out column's length that are worth an ordering, most kept columns first.
std::vector<int> candidate_limits(const SparseMatrix& columns, LinearSystem system) {
  if (system == LinearSystem::augmented) return {kKeepAll};
  const double all_pairs = products_up_to(columns, kKeepNone).pairs;
  int structural = 0;
  for (int j = 0; j < columns.columns(); ++j) structural += columns.column_length(j) > 1 ? 1 : 0;

  std::vector<int> limits;
  const int dense = std::max(40, 10 * (columns.nonzeros() / std::max(1, columns.columns())));
  const double sparse_pairs = products_up_to(columns, dense).pairs;
  const bool tall = columns.rows > 2 * structural;
  if (system == LinearSystem::automatic && (tall || sparse_pairs > 32.0 * columns.nonzeros())) {
    limits.push_back(kKeepAll);
  }
  if (sparse_pairs < all_pairs / 2) limits.push_back(dense);
  limits.push_back(kKeepNone);
  return limits;
}

void try_other_orderings(KktPlan& plan, Ordering wanted) {
  const auto offer = [&](Ordering ordering, std::optional<Elimination> elimination) {
    if (!elimination || (ordering != wanted && elimination->flops >= plan.elimination.flops)) return;
    plan.elimination = std::move(*elimination);
    plan.ordering = ordering;
  };
  const bool automatic = wanted == Ordering::automatic;
  if (wanted == Ordering::rcm || (automatic && rcm_may_pay(plan.graph, plan.elimination))) {
    offer(Ordering::rcm, order_by_rcm(plan.graph, automatic ? plan.elimination.flops : HUGE_VAL));
  }
  if (wanted == Ordering::metis || (automatic && metis_may_pay(plan.graph, plan.elimination))) {
    offer(Ordering::metis, order_by_metis(plan.graph));
  }
}

}  // namespace

KktPlan plan_kkt(const SparseMatrix& columns, const SparseMatrix& rows, const Settings& settings) {
  // Kept columns make the matrix indefinite and its factor less accurate, so they must save this much.
  constexpr double kPremium = 2;
  const auto memory_limit = static_cast<double>(settings.factor_memory_limit);
  std::optional<KktPlan> best;
  double best_pairs = 0;
  double to_beat = std::numeric_limits<double>::infinity();
  for (const int limit : candidate_limits(columns, settings.system)) {
    // The longest column fills a clique, which bounds the cost before any ordering.
    const auto [pairs, longest] = products_up_to(columns, limit);
    const double clique = longest * longest / 2;
    if (cycles(pairs, clique, clique * longest * 2 / 3) > to_beat || bytes(pairs, clique) > memory_limit)
      continue;

    KktPlan plan = plan_keeping(columns, rows, limit);
    const double cost =
        cycles(pairs, static_cast<double>(plan.elimination.nonzeros), plan.elimination.flops) +
        10.0 * columns.nonzeros();
    if (cost > to_beat) continue;
    best = std::move(plan);
    best_pairs = pairs;
    to_beat = kPremium * cost;
  }
  const auto beyond_limit = [&] {
    return FactorError(Status::memory_limit,
                       "the factorization needs more memory than the limit of " + in_mebibytes(memory_limit));
  };
  if (!best) throw beyond_limit();
  try_other_orderings(*best, settings.ordering);
  if (bytes(best_pairs, static_cast<double>(best->elimination.nonzeros)) > memory_limit) throw beyond_limit();
  return std::move(*best);
}

}  // namespace ipmbench
