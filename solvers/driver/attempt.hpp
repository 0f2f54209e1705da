#pragma once

#include "ipmbench/solvers/driver/job.hpp"

namespace ipmbench {

struct AttemptResult {
  Ending ending;
  bool was_bold = false;  ///< Whether it took any of the liberties that it was given.
  bool factored = false;  ///< Whether presolve left anything to iterate on.
};

/// Presolve, scale, analyse, start and iterate, once. The first attempt's sizes go into the outcome. A `bold`
/// attempt may leave out far bounds and tiny entries, and may solve the dual.
AttemptResult attempt(const Job& job, const Settings& settings, bool bold);

}  // namespace ipmbench
