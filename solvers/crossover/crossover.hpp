#pragma once

#include "ipmbench/solvers/outcome.hpp"
#include "ipmbench/solvers/settings.hpp"

namespace ipmbench {

class Verifier;

/// Throws InputError, with the package that is missing, unless Clp is there.
void require_crossover();

/// Replaces an optimal outcome's point by a vertex that the checker confirms, or else notes why it stays.
/// The time is added to the outcome's, as a phase of its own. `verifier` has confirmed the point.
void cross_over(const Verifier& verifier, const Settings& settings, Outcome& outcome);

}  // namespace ipmbench
