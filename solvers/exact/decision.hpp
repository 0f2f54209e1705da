#pragma once

#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/checker/doubts.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// Whose answer is decided.
enum class Claimant {
  named_method,
  automatic,  ///< It takes the exact answer in place of a false one, or of none.
  peer        ///< Its point is unfinished, so its objective may be off by ten times as much.
};

/// The gravest sign that the answer is false, be it the one that its `doubt` already names.
Doubt doubt_about(const Model& model, const Answer& answer);

Doubt look_closer(const Model& model, const Answer& answer, Doubt doubt, bool is_suspect);

/// Has the exact solver decide the answer, if the doubt and the setting `exact` call for that. Finding the
/// answer has taken `spent_seconds` of the time limit.
void decide_exactly(const Model& model, const Doubt& doubt, Claimant claimant, const Settings& settings,
                    double spent_seconds, Answer& answer);

}  // namespace ipmbench
