#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/bench/runner/solver.hpp"
#include "ipmbench/results/file/definitions.hpp"
#include "ipmbench/schema/settings.hpp"

namespace ipmbench {

/// What a SPEC stands for under the settings of an experiment.
struct Competitor {
  std::string spec;
  RunSettings settings;  ///< With the SPEC's on top.
  Definition definition = {};
  std::string language = {};
  std::shared_ptr<const Solver> solver = {};
  int shuffle = 0;  ///< As in a record.
  std::string summary = {};
  /// The file and NAME=HASH of its Python method and backend, for the command that repeats the run.
  std::vector<std::string> source_words = {};
};

/// The same on one of the experiment's permutations, whose seed follows its own by that number.
Competitor on_shuffle(Competitor competitor, int shuffle);

/// What is known of a run before it starts.
Record blank_record(const SelectedInstance& instance, const Competitor& competitor);

/// Throws InputError for a bad SPEC or setting, a formulation that the method forbids, and a peer that is not
/// installed.
Competitor resolve_competitor(const std::string& spec, const RunSettings& shared,
                              const std::vector<Peer>& known);

}  // namespace ipmbench
