#pragma once

#include <variant>

#include "ipmbench/solvers/driver/job.hpp"

namespace ipmbench {

/// Start::feasible: a strictly feasible point near the central path, or why there is none. `work` is off the
/// embedding, and holds a positive point to begin from. Its work is counted as the start's.
std::variant<Point, Ending> find_feasible_start(Workspace& work, const Settings& settings, Ledger& ledger);

}  // namespace ipmbench
