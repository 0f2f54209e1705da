#pragma once

#include <vector>

#include "ipmbench/solvers/driver/attempt.hpp"

namespace ipmbench {

/// Runs the plan, and after a failure the variations of it that may help. Each adds its report. A failure is
/// described by the attempt that came nearest.
Ending attempt_until_verified(const Job& job, const AttemptPlan& first, std::vector<AttemptReport>& reports);

}  // namespace ipmbench
