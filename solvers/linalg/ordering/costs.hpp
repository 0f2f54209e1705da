#pragma once

#include "ipmbench/solvers/linalg/ordering/elimination.hpp"

// The cost model behind the choice of system and ordering, in rough processor cycles. It never reads a clock,
// so the choices are the same on every machine and for any number of threads.
namespace ipmbench {

/// Over which an analysis must repay its time.
inline constexpr double kTypicalIterations = 30;

/// An entry of L is cleared once and read by each solve.
inline constexpr double kCyclesPerFactorEntry = 4;
/// Of the dense kernel, on the panels of a typical factor.
inline constexpr double kFlopsPerCycle = 16;

/// Of one iteration.
inline double factor_cycles(double nonzeros, double flops) {
  return kCyclesPerFactorEntry * nonzeros + flops / kFlopsPerCycle;
}
inline double factor_cycles(const Elimination& elimination) {
  return factor_cycles(static_cast<double>(elimination.nonzeros), elimination.flops);
}

/// Of one greedy ordering, AMD or minimum fill, with its count of the fill.
inline double ordering_cycles(double nodes, double edges) {
  constexpr double kCyclesPerNode = 4000, kCyclesPerEdge = 160;
  return kCyclesPerNode * nodes + kCyclesPerEdge * edges;
}

}  // namespace ipmbench
