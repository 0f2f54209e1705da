#pragma once

#include "ipmbench/solvers/exact/qsopt.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// What is exactly true of a model as it is written.
struct ExactAnswer {
  Status status;
  double objective = kUnknown;
  Solution solution;  ///< Without activities and reduced costs.
  /// Whether data that look rounded in print decide it, so that the LP that was meant may have another
  /// answer.
  bool hangs_on_rounding = false;
  bool has_solution = true;  ///< False for an optimum whose numbers are too long for the solver to print.
};

/// The `likely` status is tried first. Throws Undecided.
ExactAnswer find_exact_answer(const Model& model, Status likely, Qsopt& solver);

}  // namespace ipmbench
