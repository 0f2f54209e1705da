#pragma once

#include "ipmbench/instances/shuffled_model.hpp"
#include "ipmbench/solvers/outcome.hpp"
#include "ipmbench/solvers/settings.hpp"

namespace ipmbench {

/// Throws InputError, with the package that is missing, unless Clp is there.
void require_crossover();

/// Replaces an optimal outcome's point by a vertex that the checker confirms, or else notes why it stays.
/// The time is added to the outcome's, as a phase of its own.
void cross_over(const ShuffledModel& models, const Settings& settings, Outcome& outcome);

}  // namespace ipmbench
