#include "ipmbench/solvers/linalg/factor/cholesky.hpp"

#include <algorithm>
#include <cmath>
#include <thread>

#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

// The threads that clear it then also share the first touch of its pages.
UnsetVector allocate_factor(std::size_t count) {
  try {
    return UnsetVector(count);
  } catch (const std::bad_alloc&) {
    throw FactorError(Status::memory_limit, "out of memory for a factor of " +
                                                in_mebibytes(sizeof(double) * static_cast<double>(count)));
  }
}

}  // namespace

Cholesky::Cholesky(FactorLayout layout, Vector sign, int threads)
    : layout_(std::move(layout)),
      solve_schedule_(schedule_solves(layout_)),
      sparse_columns_(layout_, solve_schedule_, threads),
      threads_(threads),
      values_(allocate_factor(layout_.value_count)),
      pivots_{std::move(sign), Vector(layout_.size()), Vector(layout_.size()), Vector(layout_.size())},
      finished_(threads > 1 ? layout_.panels.size() : 0),
      solve_work_(threads, Vector(static_cast<std::size_t>(kLaneCount) * layout_.tallest_stride)),
      second_half_(solve_schedule_.halves ? layout_.size() : 0) {
  require(pivots_.sign.size() == layout_.order.size(), "each column of a factor needs the sign of its pivot");
  // Below this, waking the threads takes longer than the factorization.
  constexpr double kLeastParallelFlops = 1e7;
  if (layout_.flops < kLeastParallelFlops) threads = 1;
  if (threads > 1) tasks_ = factor_tasks(layout_, threads);
  workers_.reserve(threads);
  for (int thread = 0; thread < threads; ++thread) workers_.emplace_back(layout_, values_, pivots_);
}

double* Cholesky::clear() {
  const int shares = threads_for_pass(static_cast<double>(values_.size()) / kRowBlock, threads_);
  for_each_task(shares, shares, [&](std::size_t share, int /*thread*/) {
    std::fill(values_.data() + values_.size() * share / shares,
              values_.data() + values_.size() * (share + 1) / shares, 0.0);
  });
  return values_.data();
}

// The rounding of a long sum can outgrow the raise. A dependent row's pivot then changes its sign, and
// dropping it spoils those that follow. So many dropped pivots in the last factor double the raise from now
// on.
void Cholesky::adapt_raise() {
  constexpr int kManyDropped = 16;
  constexpr double kLargestRaise = 8 * kDiagonalRaise;
  int dropped = 0;
  for (int j = 0; j < layout_.size(); ++j)
    dropped += pivots_.value[j] == 0 && pivots_.threshold[j] > 0 ? 1 : 0;
  if (dropped >= kManyDropped) raise_ = std::min(2 * raise_, kLargestRaise);
}

void Cholesky::factorize() {
  constexpr double kTinyPivot = 1e-30;
  constexpr std::size_t kLead = 32;
  adapt_raise();
  for_each_entry(layout_.order.size(), threads_, [this, last = layout_.order.size() - 1](std::size_t j) {
    __builtin_prefetch(&values_[layout_.diagonal[std::min(j + kLead, last)]]);
    double& entry = values_[layout_.diagonal[j]];
    if (entry > 0) entry *= 1 + raise_;
    pivots_.threshold[j] = kTinyPivot * std::abs(entry);
  });
  sparse_columns_.factorize(values_.data(), pivots_);
  if (workers_.size() > 1) return factor_panels_in_parallel();
  for (int panel = 0; panel < static_cast<int>(layout_.panels.size()); ++panel) {
    factor_panel(workers_[0], panel, [](int /*source*/) {});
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

// A pipeline: threads take tasks in order, and each waits only when it needs a panel that is not finished.
// A panel receives its updates in the same order as on one thread, so every rounding is the same.
void Cholesky::factor_panels_in_parallel() {
  for (auto& finished : finished_) finished.store(false, std::memory_order_relaxed);
  for_each_task(threads_, static_cast<int>(tasks_.size()), [this](int task, int thread) {
    for (int panel = tasks_[task].begin; panel < tasks_[task].end; ++panel) {
      factor_panel(workers_[thread], panel, [this](int source) {
        while (!finished_[source].load(std::memory_order_acquire)) std::this_thread::yield();
      });
      finished_[panel].store(true, std::memory_order_release);
    }
  });
}

}  // namespace ipmbench
