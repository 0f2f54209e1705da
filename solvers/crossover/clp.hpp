#pragma once

#include <string>

#include "ipmbench/solvers/crossover/simplex_lp.hpp"

namespace ipmbench {

/// Loads Clp's library. Empty if that worked, or else the reason, with the package that is missing.
std::string clp_obstacle();

/// On bounds and on the signs of multipliers. Clp's own 1e-7 would not keep the promise of `optimal`.
inline constexpr double kSimplexTolerance = 1e-9;

enum class ClpTask {
  /// Moves each superbasic variable that has a bound until it or a basic one meets a bound.
  push_primal,
  /// Moves the dual of each basic row towards zero, until it or a nonbasic multiplier arrives there.
  push_dual,
  /// Pivots to an optimal basis, by the dual simplex method and then, where needed, by the primal.
  solve
};

struct ClpEnding {
  int pivots = 0;
  bool optimal = false;
};

/// Starts from the LP's places, values and row duals, and leaves the last ones there. Clp completes a basis
/// that is too small or singular with rows. It may abort the process, and it watches no clock.
ClpEnding run_clp(SimplexLp& lp, ClpTask task);

}  // namespace ipmbench
