#include "ipmbench/solvers/linalg/kkt_system.hpp"

#include <algorithm>

#include "ipmbench/solvers/linalg/outer_products.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"
#include "ipmbench/solvers/linalg/sparse_products.hpp"

namespace ipmbench {
namespace {

Cholesky make_cholesky(const KktPlan& plan, int rows, int threads) {
  FactorLayout layout = lay_out_factor(plan.graph, plan.elimination);
  Vector sign(layout.size());
  for (int k = 0; k < layout.size(); ++k) sign[k] = layout.order[k] < rows ? 1 : -1;
  // Below this, waking the threads takes longer than the factorization.
  constexpr double kLeastParallelFlops = 1e7;
  return {std::move(layout), std::move(sign), plan.elimination.flops < kLeastParallelFlops ? 1 : threads};
}

}  // namespace

KktSystem::KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, const KktPlan& plan, int threads)
    : KktSystem(columns, rows, plan, Settings{.threads = threads}) {}

KktSystem::KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, const KktPlan& plan,
                     const Settings& settings)
    : columns_(columns),
      rows_(rows),
      kept_(plan.kept),
      cholesky_(make_cholesky(plan, columns.rows, settings.threads)),
      place_(inverse_permutation(cholesky_.layout().order)),
      theta_(columns.columns()),
      kept_weight_(kept_.empty() ? 0 : columns.rows),
      work_(kLaneCount * place_.size()),
      kept_g_(kLaneCount * kept_.size()) {
  plan_assembly();
  const double entries =
      static_cast<double>(plan.elimination.nonzeros) + columns.nonzeros() + columns.columns();
  factor_cost_ =
      (plan.elimination.flops + 2 * static_cast<double>(product_places_.size())) / (4 * entries + 1);
}

void KktSystem::plan_assembly() {
  const FactorLayout& layout = cholesky_.layout();
  std::vector<bool> is_kept(columns_.columns(), false);
  for (const int j : kept_) is_kept[j] = true;

  Pattern products;
  products.start.resize(columns_.columns() + 1);
  for (int j = 0; j < columns_.columns(); ++j) {
    products.start[j + 1] = products.start[j] + (is_kept[j] ? 0 : columns_.column_length(j));
  }
  products.index.resize(products.start.back());
  product_values_.resize(products.start.back());
  std::vector<int> next = products.start;
  for (int place = 0; place < layout.size(); ++place) {
    const int i = layout.order[place];
    if (i >= columns_.rows) continue;
    for (int p = rows_.start[i]; p < rows_.start[i + 1]; ++p) {
      if (is_kept[rows_.index[p]]) continue;
      const int slot = next[rows_.index[p]]++;
      products.index[slot] = place;
      product_values_[slot] = rows_.value[p];
    }
  }
  product_places_ = locate_outer_products(layout, products);
  product_start_ = std::move(products.start);
  if (kept_.empty()) return;

  Pattern links;
  for (std::size_t k = 0; k < kept_.size(); ++k) {
    for (int p = columns_.start[kept_[k]]; p < columns_.start[kept_[k] + 1]; ++p) {
      const auto [low, high] = std::minmax(place_[columns_.index[p]], place_[columns_.rows + k]);
      links.index.insert(links.index.end(), {low, high});
      links.close_list();
    }
  }
  kept_places_ = locate_entries(layout, links);
}

void KktSystem::assemble() {
  double* const factor = cholesky_.clear();
  const Offset* places = product_places_.data();
  // In a large factor the places are asked for this many pairs ahead.
  constexpr std::ptrdiff_t kLead = 128;
  const Offset* fetched = places;
  const Offset* const last_fetched =
      places + (cholesky_.layout().exceeds_caches() ? product_places_.size() : 0);
  for (int j = 0; j < columns_.columns(); ++j) {
    for (; fetched < last_fetched && fetched - places < kLead; ++fetched)
      __builtin_prefetch(factor + *fetched, 1);
    places = add_outer_product(factor, places, theta_[j], product_values_.data() + product_start_[j],
                               product_start_[j + 1] - product_start_[j]);
  }
  if (!kept_.empty()) add_kept_columns(factor);
}

void KktSystem::add_kept_columns(double* factor) {
  const std::vector<Offset>& diagonal = cholesky_.layout().diagonal;
  std::ranges::fill(kept_weight_, 0.0);
  const Offset* place = kept_places_.data();
  for (std::size_t k = 0; k < kept_.size(); ++k) {
    const int j = kept_[k];
    factor[diagonal[place_[columns_.rows + k]]] = -1 / theta_[j];
    for (int p = columns_.start[j]; p < columns_.start[j + 1]; ++p) {
      factor[*place++] = columns_.value[p];
      kept_weight_[columns_.index[p]] += theta_[j] * columns_.value[p] * columns_.value[p];
    }
  }
  // A row may be eliminated before the kept columns that carry its weight, and then
  // needs a pivot of its own; refinement takes the change out again.
  constexpr double kLeastOwnShare = 2e-15;
  for (int i = 0; i < columns_.rows; ++i) {
    double& entry = factor[diagonal[place_[i]]];
    entry = std::max(entry, kLeastOwnShare * kept_weight_[i]);
  }
}

void KktSystem::factorize() {
  cholesky_.factorize();
}

// [ A_s Theta_s A_s'      A_k      ] [ dy   ]   [ r + A_s g_s   ]
// [       A_k'        -1 / Theta_k ] [ dx_k ] = [ g_k / Theta_k ]    k: kept, s: multiplied out
template <class T>
void KktSystem::solve(const KktVectors<T>& vectors) {
  T* const g = vectors.g;
  T* const dx = vectors.dx;
  T* const work = reinterpret_cast<T*>(work_.data());
  T* const kept_g = reinterpret_cast<T*>(kept_g_.data());
  const int* const kept_place = place_.data() + columns_.rows;
  for (std::size_t k = 0; k < kept_.size(); ++k) {
    kept_g[k] = g[kept_[k]];
    work[kept_place[k]] = kept_g[k] / theta_[kept_[k]];
    g[kept_[k]] = T{};
  }
  for_each_column_product(rows_, g, [&](int i, T product) { work[place_[i]] = vectors.r[i] + product; });

  const auto begun = std::chrono::steady_clock::now();
  cholesky_.solve(work, vectors.count);
  triangular_time_ += std::chrono::steady_clock::now() - begun;

  for (int i = 0; i < columns_.rows; ++i) vectors.dy[i] = work[place_[i]];
  for_each_column_product(columns_, vectors.dy,
                          [&](int j, T product) { dx[j] = theta_[j] * product - g[j]; });
  for (std::size_t k = 0; k < kept_.size(); ++k) {
    dx[kept_[k]] = work[kept_place[k]];
    g[kept_[k]] = kept_g[k];
  }
}

template void KktSystem::solve(const KktVectors<double>&);
template void KktSystem::solve(const KktVectors<Lanes>&);

}  // namespace ipmbench
