#pragma once

#include "ipmbench/solvers/driver/job.hpp"

namespace ipmbench {

/// One way to solve a model: presolve, scale, analyse, start and iterate. Running it leaves set only the
/// options that made a difference, since a retry that changed another would repeat it.
struct Attempt {
  std::function<std::unique_ptr<Method>()> create_method;
  Settings settings;
  std::string last_resort = {};  ///< As in MethodInfo.
  bool relaxes = true;           ///< Whether far bounds and tiny entries are left out.
  bool dualizes = true;          ///< Whether the dual is solved, where it looks easier.
  // Set by running it.
  std::shared_ptr<Method> method = {};
  std::optional<LinearSystem> factored = {};  ///< Empty if there was nothing to factor.

  /// The first attempt's sizes and choices go into the outcome.
  Ending run(const Job& job);
};

}  // namespace ipmbench
