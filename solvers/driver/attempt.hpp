#pragma once

#include "ipmbench/solvers/driver/job.hpp"

namespace ipmbench {

struct AttemptResult {
  Ending ending;
  bool relaxed = false;   ///< Whether far bounds were left out.
  bool factored = false;  ///< Whether presolve left anything to iterate on.
};

/// Presolve, scale, analyse, start and iterate, once. The first attempt's sizes go into the outcome.
AttemptResult attempt(const Job& job, const Settings& settings, bool relax_far_bounds);

}  // namespace ipmbench
