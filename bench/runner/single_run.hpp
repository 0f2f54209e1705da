#pragma once

#include <string>
#include <vector>

#include "ipmbench/bench/runner/competitor.hpp"
#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/results/record.hpp"
#include "ipmbench/solvers/solve.hpp"

// One solve, by a method or a peer alike, and its translation into a record.
namespace ipmbench {

/// `settings` are the competitor's, to which the caller may have added.
PeerOutcome attempt(const Model& model, const Competitor& competitor, const Settings& settings,
                    const Observer& observer = {});

/// What is known of a run before it starts.
Record blank_record(const SelectedInstance& instance, const Competitor& competitor);

/// Reads or generates the model.
Model model_of(const SelectedInstance& instance, std::vector<std::string>& warnings);

/// Likewise, and notes its size and the time that took.
Model load_model(const SelectedInstance& instance, Record& record, std::vector<std::string>& warnings);

/// Everything but the times.
void record_outcome(const PeerOutcome& outcome, Record& record);

/// Makes the outcome's times the record's only sample.
void record_times(const PeerOutcome& outcome, Record& record);

}  // namespace ipmbench
