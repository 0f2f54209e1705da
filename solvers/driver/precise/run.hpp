#pragma once

#include "ipmbench/solvers/driver/job.hpp"

namespace ipmbench {

/// The last resort of a method that has fallbacks: the user's model as it stands, on an embedding in 32
/// digits. Empty if that would take too long.
std::optional<Ending> run_in_extended_precision(const Job& job, const Settings& settings);

}  // namespace ipmbench
