#pragma once

#include "ipmbench/solvers/checker/doubts.hpp"
#include "ipmbench/solvers/outcome.hpp"
#include "ipmbench/solvers/settings.hpp"

namespace ipmbench {

/// Whose answer is decided.
enum class Claimant {
  named_method,
  automatic,  ///< It takes the exact answer in place of a false one, or of none.
  peer        ///< Its point is unfinished, so its objective may be off by ten times as much.
};

/// The gravest sign that the outcome's answer is false, be it the one that its `doubt` already names.
Doubt doubt_about(const Model& model, const Outcome& outcome);

Doubt look_closer(const Model& model, const Outcome& outcome, Doubt doubt, bool was_fully_presolved);

/// Has the exact solver decide the answer, if the doubt and the setting `exact` call for that. The time is
/// the phase "exact", and no part of the outcome's `cpu_seconds`.
void decide_exactly(const Model& model, const Doubt& doubt, Claimant claimant, const Settings& settings,
                    Outcome& outcome);

}  // namespace ipmbench
