#include "ipmbench/solvers/linalg/kkt/kkt_system.hpp"

#include <algorithm>
#include <array>
#include <numeric>

#include "ipmbench/solvers/linalg/backends/native_backend.hpp"
#include "ipmbench/solvers/linalg/iterative/growing_cholesky.hpp"
#include "ipmbench/solvers/linalg/parallel.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"
#include "ipmbench/solvers/linalg/sparse_products.hpp"
#include "ipmbench/solvers/linalg/wide/wide_system.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

std::unique_ptr<Backend> order_and_create_backend(const BackendInfo& chosen, const Parameters& parameters,
                                                  const KktPlan& plan, KktMatrix& matrix) {
  const auto set_order = [&](const std::vector<int>& order) {
    matrix.order = order;
    matrix.place = inverse_permutation(order);
  };
  if (chosen.create) {
    set_order(plan.elimination.order);
    std::unique_ptr<Backend> backend = chosen.create(matrix, parameters);
    require(backend != nullptr, "a backend's factory returned null");
    return backend;
  }
  // Forming supernodes changes the order, though not the fill.
  FactorLayout layout = lay_out_factor(plan.graph, plan.elimination);
  set_order(layout.order);
  if (chosen.preconditioner)
    return std::make_unique<GrowingCholesky>(matrix, std::move(layout), plan.factor_flops());
  return std::make_unique<NativeBackend>(matrix, std::move(layout));
}

KktPlan plan_without_factor(int rows) {
  KktPlan plan;
  plan.elimination.order.resize(rows);
  std::iota(plan.elimination.order.begin(), plan.elimination.order.end(), 0);
  return plan;
}

SparseMatrix rows_without_kept(const KktMatrix& matrix) {
  const std::vector<int> kept_at = matrix.kept_positions();
  const SparseMatrix& rows = matrix.rows;
  SparseMatrix result;
  result.rows = rows.rows;
  for (int i = 0; i < rows.columns(); ++i) {
    for (int p = rows.start[i]; p < rows.start[i + 1]; ++p) {
      if (kept_at[rows.index[p]] < 0) result.push(rows.index[p], rows.value[p]);
    }
    result.close_column();
  }
  return result;
}

// A solve passes twice over L and over A, with two flops an entry.
double cost_in_solves(double flops, const Elimination& elimination, const SparseMatrix& columns) {
  const double entries = static_cast<double>(elimination.nonzeros) + columns.nonzeros() + columns.columns();
  return flops / (4 * entries + 1);
}

template <class T>
void solve_in_32_digits(WideSystem& system, const KktVectors<T>& vectors, int rows, int columns) {
  std::array<WideVector, kLanesOf<T>> dx, dy;
  for (int side = 0; side < vectors.count; ++side) {
    WideVector g(columns), r(rows);
    for (int j = 0; j < columns; ++j) g[j] = lane(vectors.g[j], side);
    for (int i = 0; i < rows; ++i) r[i] = lane(vectors.r[i], side);
    system.solve(g, r, dx[side], dy[side]);
  }
  const auto rounded = [&](const auto& sides, int k) {
    return from_lanes<T>([&](int side) { return side < vectors.count ? sides[side][k].high : 0.0; });
  };
  for (int j = 0; j < columns; ++j) vectors.dx[j] = rounded(dx, j);
  for (int i = 0; i < rows; ++i) vectors.dy[i] = rounded(dy, i);
}

}  // namespace

KktSystem::KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, const KktPlan& plan, int threads)
    : KktSystem(columns, rows, plan, Settings{.threads = threads}) {}

KktSystem::KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, const KktPlan& plan,
                     const Settings& options)
    : KktSystem(columns, rows, nullptr, backend_info(options.backend), backend_parameters(options),
                options.threads) {
  adopt(plan);
}

KktSystem::KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, std::function<KktPlan()> planner,
                     BackendInfo backend, Parameters parameters, int threads)
    : matrix_{.columns = columns, .rows = rows, .kept = {}, .threads = threads},
      planner_(std::move(planner)),
      chosen_(std::move(backend)),
      parameters_(std::move(parameters)),
      theta_(columns.columns()) {
  require(threads >= 1, "a KktSystem needs at least one thread");
  require(rows.rows == columns.columns() && rows.columns() == columns.rows,
          "a KktSystem needs a matrix and its transpose");
}

KktSystem::KktSystem(const SparseMatrix& columns, const SparseMatrix& rows, WideSystem wide)
    : matrix_{.columns = columns, .rows = rows, .kept = {}},
      wide_(std::make_unique<WideSystem>(std::move(wide))),
      factor_cost_(cost_in_solves(wide_->elimination().flops, wide_->elimination(), columns)),
      theta_(columns.columns()) {}

KktSystem::~KktSystem() = default;

void KktSystem::analyse() {
  if (!is_analysed()) adopt(chosen_.matrix_free ? plan_without_factor(columns().rows) : planner_());
}

void KktSystem::adopt(const KktPlan& plan) {
  require(plan.elimination.order.size() == columns().rows + plan.kept.size(),
          "the plan is of another matrix");
  matrix_.kept = plan.kept;
  work_.emplace(plan.elimination.order.size());
  factor_cost_ = cost_in_solves(plan.flops(), plan.elimination, columns());
  std::unique_ptr<Backend> backend = order_and_create_backend(chosen_, parameters_, plan, matrix_);
  if (chosen_.preconditioner) {
    auto iterative = std::make_unique<ConjugateGradients>(matrix_, std::move(backend), !chosen_.create);
    iterative_ = iterative.get();
    backend = std::move(iterative);
  } else if (!chosen_.matrix_free) {
    each_time_ = plan.factor_flops();
  }
  if (!plan.kept.empty()) multiplied_rows_ = rows_without_kept(matrix_);
  backend_ = std::move(backend);
}

void KktSystem::assemble(double delta) {
  require(is_analysed(), "a system must be analysed before it is assembled");
  require(theta_.size() == static_cast<std::size_t>(columns().columns()), "Theta must keep its size");
  stage_ = Stage::empty;
  matrix_.delta = delta;
  if (backend_) backend_->assemble(theta_);
  flops_ += each_time_.assembly;
  stage_ = Stage::assembled;
}

int KktSystem::factorize() {
  require(stage_ == Stage::assembled, "each factorization needs a matrix assembled for it");
  if (wide_) wide_->factorize({theta_.begin(), theta_.end()}, matrix_.delta);
  const int count = wide_ ? 1 : backend_->factorize();
  flops_ += count * each_time_.factorization;
  stage_ = Stage::factored;
  ++factor_number_;
  return count;
}

KktEffort KktSystem::take_effort() {
  return {std::exchange(triangular_time_, {}), backend_ ? backend_->take_krylov_iterations() : 0,
          iterative_ != nullptr ? iterative_->take_counts() : IterativeCounts{},
          std::exchange(flops_, 0) + (backend_ ? backend_->take_flops()
                                      : wide_  ? wide_->take_flops()
                                               : 0)};
}

// [ A_s Theta_s A_s' + delta I      A_k      ] [ dy   ]   [ r + A_s g_s   ]
// [            A_k'             -1 / Theta_k ] [ dx_k ] = [ g_k / Theta_k ]    k: kept, s: multiplied out
template <class T>
void KktSystem::solve(const KktVectors<T>& vectors, double allowed_error) {
  require(stage_ == Stage::factored, "a solve needs a factorization");
  require(vectors.count >= 1 && vectors.count <= kLanesOf<T>,
          "a solve takes one right-hand side for each lane at most");
  if (wide_) return solve_in_32_digits(*wide_, vectors, columns().rows, columns().columns());
  matrix_.allowed_error = allowed_error;
  const T* const g = vectors.g;
  T* const dx = vectors.dx;
  T* const work = work_->as<T>();
  const std::vector<int>& kept = matrix_.kept;
  const int* const place = matrix_.place.data();
  const int* const kept_place = place + columns().rows;

  for_each_entry(kept.size(), threads(),
                 [&](std::size_t k) { work[kept_place[k]] = g[kept[k]] / theta_[kept[k]]; });
  const SparseMatrix& multiplied = kept.empty() ? rows() : multiplied_rows_;
  flops_ += vectors.count * (each_time_.solve + 4.0 * multiplied.nonzeros());
  for_each_column_product(multiplied, threads(), g,
                          [&](int i, T product) { work[place[i]] = vectors.r[i] + product; });

  const Span sides(work_->as<double>(), kLanesOf<T> * matrix_.place.size());
  const auto begun = std::chrono::steady_clock::now();
  if constexpr (kLanesOf<T> == 1) {
    backend_->solve(sides);
  } else {
    backend_->solve_block(sides, vectors.count);
  }
  triangular_time_ += std::chrono::steady_clock::now() - begun;

  for_each_entry(columns().rows, threads(), [&](std::size_t i) { vectors.dy[i] = work[place[i]]; });
  for_each_entry(kept.size(), threads(), [&](std::size_t k) { dx[kept[k]] = work[kept_place[k]]; });
  // dx_s = Theta_s A_s' dy - g_s, over the gaps between kept columns.
  for_each_column_share(columns(), threads(), [&](int begin, int end) {
    for (auto next = std::ranges::lower_bound(kept, begin); begin < end; ++next) {
      const int stop = next == kept.end() ? end : std::min(*next, end);
      for_each_column_product(columns(), begin, stop, vectors.dy,
                              [&](int j, T product) { dx[j] = multiply_add(theta_[j], product, -g[j]); });
      if (stop == end) break;
      begin = stop + 1;
    }
  });
}

template void KktSystem::solve(const KktVectors<double>&, double);
template void KktSystem::solve(const KktVectors<Lanes>&, double);

}  // namespace ipmbench
