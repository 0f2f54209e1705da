#include <cholmod.h>
#include <dlfcn.h>

#include <algorithm>

#include "kernels.hpp"

namespace ipmbench::micro {

void time_cholmod(benchmark::State& state, const Instance& instance, bool supernodal) {
  const KktPlan& plan = prepare(instance).plan;
  constexpr double kHopelessForSimplicial = 1e9;
  if (!supernodal && plan.elimination.flops > kHopelessForSimplicial)
    return state.SkipWithError("left out as too slow");
  const SparseMatrix lower = dominant_lower_triangle(plan.graph);
  cholmod_common common;
  cholmod_start(&common);
  common.nmethods = 1;
  common.supernodal = supernodal ? CHOLMOD_SUPERNODAL : CHOLMOD_SIMPLICIAL;

  cholmod_sparse* matrix =
      cholmod_allocate_sparse(lower.rows, lower.rows, lower.nonzeros(), 1, 1, -1, CHOLMOD_REAL, &common);
  std::ranges::copy(lower.start, static_cast<int*>(matrix->p));
  std::ranges::copy(lower.index, static_cast<int*>(matrix->i));
  std::ranges::copy(lower.value, static_cast<double*>(matrix->x));
  // Permuted beforehand, into the triangle that each method reads, so that only the numeric work is timed.
  std::vector<int> order = plan.elimination.order;
  cholmod_sparse* upper = cholmod_ptranspose(matrix, 1, order.data(), nullptr, 0, &common);
  cholmod_sparse* permuted =
      supernodal ? cholmod_transpose(upper, 1, &common) : cholmod_copy_sparse(upper, &common);
  common.method[0].ordering = CHOLMOD_NATURAL;
  common.postorder = 0;
  cholmod_factor* factor = cholmod_analyze(permuted, &common);
  if (common.lnz != static_cast<double>(plan.elimination.nonzeros))
    state.SkipWithError("the factors differ in size");

  while (state.KeepRunning()) cholmod_factorize(permuted, factor, &common);
  report_flops(state, plan.elimination.flops);
  cholmod_free_factor(&factor, &common);
  for (cholmod_sparse** sparse : {&matrix, &upper, &permuted}) cholmod_free_sparse(sparse, &common);
  cholmod_finish(&common);
}

void time_blas_gemm(benchmark::State& state) {
  using Gemm =
      void (*)(const char*, const char*, const int*, const int*, const int*, const double*, const double*,
               const int*, const double*, const int*, const double*, double*, const int*);
  const auto gemm = reinterpret_cast<Gemm>(dlsym(RTLD_DEFAULT, "dgemm_"));
  if (gemm == nullptr) return state.SkipWithError("no BLAS is loaded");
  const int size = static_cast<int>(state.range());
  const Vector factor(static_cast<std::size_t>(size) * size, 1.0);
  Vector product = factor;
  const double one = 1;
  while (state.KeepRunning()) {
    gemm("N", "T", &size, &size, &size, &one, factor.data(), &size, factor.data(), &size, &one,
         product.data(), &size);
  }
  report_flops(state, 2.0 * size * size * size);
}

}  // namespace ipmbench::micro
