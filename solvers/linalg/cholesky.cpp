#include "ipmbench/solvers/linalg/cholesky.hpp"

#include <omp.h>

#include <algorithm>
#include <cmath>
#include <thread>

#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/outer_products.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {
namespace {

Vector allocate_factor(std::size_t count) {
  try {
    return Vector(count);
  } catch (const std::bad_alloc&) {
    throw FactorError(Status::memory_limit, "out of memory for a factor of " +
                                                in_mebibytes(sizeof(double) * static_cast<double>(count)));
  }
}

}  // namespace

Cholesky::Cholesky(FactorLayout layout, Vector sign, int threads)
    : layout_(std::move(layout)),
      sparse_updates_(locate_outer_products(layout_, layout_.sparse)),
      values_(allocate_factor(layout_.value_count)),
      solve_work_(static_cast<std::size_t>(kLaneCount) * layout_.tallest_stride),
      pivots_{std::move(sign), Vector(layout_.size()), Vector(layout_.size()), Vector(layout_.size())},
      finished_(threads > 1 ? layout_.panels.size() : 0) {
  workers_.reserve(threads);
  for (int thread = 0; thread < threads; ++thread) workers_.emplace_back(layout_, values_, pivots_);
}

double* Cholesky::clear() {
  std::ranges::fill(values_, 0.0);
  return values_.data();
}

void Cholesky::factorize() {
  // Regularization at the level of rounding, so that cancellation leaves no pivot of pure noise.
  constexpr double kRaise = 1 + 1e-15;
  constexpr double kTinyPivot = 1e-30;
  constexpr int kLead = 32;
  for (int j = 0, size = layout_.size(); j < size; ++j) {
    __builtin_prefetch(&values_[layout_.diagonal[std::min(j + kLead, size - 1)]]);
    double& entry = values_[layout_.diagonal[j]];
    if (entry > 0) entry *= kRaise;
    pivots_.threshold[j] = kTinyPivot * std::abs(entry);
  }
  factor_sparse_columns();
  if (workers_.size() > 1) return factor_panels_in_parallel();
  for (int panel = 0; panel < static_cast<int>(layout_.panels.size()); ++panel) {
    factor_panel(workers_[0], panel, [](int /*source*/) {});
  }
}

// Right-looking: a column this short is cheapest applied at once, through places found beforehand.
void Cholesky::factor_sparse_columns() {
  const Pattern& sparse = layout_.sparse;
  double* const values = values_.data();
  const Offset* places = sparse_updates_.data();
  for (int j = 0; j < sparse.size(); ++j) {
    const double inverse = pivots_.take(j, values[j]);
    double* const column = values + sparse.size() + sparse.start[j];
    const int length = sparse.start[j + 1] - sparse.start[j];
    places = add_outer_product(values, places, -inverse, column, length);
    for (int i = 0; i < length; ++i) column[i] *= inverse;
  }
}

template <class Wait>
void Cholesky::factor_panel(PanelFactorizer& worker, int panel, Wait wait_for) {
  worker.open(layout_.panels[panel]);
  for (int u = layout_.update_start[panel]; u < layout_.update_start[panel + 1]; ++u) {
    wait_for(layout_.updates[u].source);
    worker.receive(layout_.updates[u]);
  }
  worker.finish();
}

// A pipeline: threads take panels in order, and each waits only when it needs one that is not finished.
// A panel receives its updates in the same order as on one thread, so every rounding is the same.
void Cholesky::factor_panels_in_parallel() {
  for (auto& finished : finished_) finished.store(false, std::memory_order_relaxed);
  const int count = static_cast<int>(layout_.panels.size());
  std::atomic<int> next = 0;
#pragma omp parallel num_threads(static_cast <int>(workers_.size()))
  for (int panel = next++; panel < count; panel = next++) {
    factor_panel(workers_[omp_get_thread_num()], panel, [this](int source) {
      while (!finished_[source].load(std::memory_order_acquire)) std::this_thread::yield();
    });
    finished_[panel].store(true, std::memory_order_release);
  }
}

}  // namespace ipmbench
