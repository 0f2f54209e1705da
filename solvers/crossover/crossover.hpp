#pragma once

#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

class Verifier;

/// Throws InputError, with the package that is missing, unless Clp is there.
void require_crossover();

struct CrossoverReport {
  double cpu_seconds = 0, wall_seconds = 0;
  bool tried_unscaled = false;
};

/// Replaces the optimal point that `verifier` has confirmed by a vertex that the checker confirms, or else
/// notes why it stays. Finding the point has taken `spent_seconds` of the time limit.
CrossoverReport cross_over(const Verifier& verifier, const Settings& settings, double spent_seconds,
                           Answer& answer);

}  // namespace ipmbench
