#pragma once

#include <functional>
#include <optional>

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/finishing/verifier.hpp"
#include "ipmbench/solvers/newton/ledger.hpp"

namespace ipmbench {

/// Gives the present iterate in the job's model, read as a minimization.
using Locate = std::function<PrimalDual()>;
/// An Observer that sees the job's model, and not yet the user's.
using Watcher = std::function<void(IterationSummary&, const Locate&)>;

/// What stays the same over the attempts of one solve.
struct Job {
  const Model& model;  ///< The user's, in the order that `permute` gives it.
  const Watcher& watcher;
  Ledger& ledger;
  Verifier& verifier;

  /// Adds the ledger's counts and times to the summary, and shows it to the watcher.
  void show(const std::function<IterationSummary()>& summary, const Locate& locate) const;
  /// Whether the accuracy is loose and the iterate meets it as it is. It is then the answer.
  bool accepts_unfinished(const Locate& locate) const;
};

/// How a run ended. Here `unbounded` stands for a confirmed improving ray; feasibility is still to be shown.
struct Ending {
  Status status;
  std::string message = {};
  bool by_own_rule = false;  ///< Whether the method stopped itself, so that no retry may follow.
};

/// The iteration limit of a run that begins now. The setting is for all attempts together.
inline int last_iteration(const Settings& settings, const Ledger& ledger, int own_limit) {
  return settings.iteration_limit > 0 ? settings.iteration_limit : ledger.iterations + own_limit;
}

inline std::optional<Ending> limit_reached(const Settings& settings, const Ledger& ledger, int last) {
  if (settings.cancel && settings.cancel()) return Ending{Status::cancelled, "the solve was cancelled"};
  if (ledger.iterations >= last) return Ending{Status::iteration_limit, "reached the iteration limit"};
  if (ledger.elapsed_seconds() >= settings.time_limit)
    return Ending{Status::time_limit, "reached the time limit"};
  return std::nullopt;
}

}  // namespace ipmbench
