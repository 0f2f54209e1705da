#pragma once

#include <benchmark/benchmark.h>

#include "ipmbench/instances/suites.hpp"
#include "ipmbench/solvers/linalg/kkt/kkt_plan.hpp"
#include "ipmbench/solvers/standard_form/standard_form.hpp"

namespace ipmbench::micro {

/// An instance as the methods get it.
struct Prepared {
  StandardForm form;
  KktPlan plan;
};

/// Valid until the next call for another instance.
const Prepared& prepare(const Instance& instance);

void time_assembly(benchmark::State& state, const Instance& instance);
void time_solve(benchmark::State& state, const Instance& instance, int sides);
/// The choice of sigma in the neighbourhood "n2" or "wide".
void time_choice_of_step(benchmark::State& state, const Instance& instance, const char* neighbourhood,
                         double radius);

/// Both factor a diagonally dominant matrix with the instance's pattern and ordering, from its lower
/// triangle.
void time_factorization(benchmark::State& state, const Instance& instance, int threads);
void time_cholmod(benchmark::State& state, const Instance& instance, bool supernodal);
/// That matrix, by the nodes of the plan's graph.
SparseMatrix dominant_lower_triangle(const Pattern& graph);

void time_eigen_gemm(benchmark::State& state);
/// Of the BLAS that CHOLMOD has loaded.
void time_blas_gemm(benchmark::State& state);

inline void report_flops(benchmark::State& state, double flops) {
  state.counters["flops"] = {flops, benchmark::Counter::kIsIterationInvariantRate};
}

}  // namespace ipmbench::micro
