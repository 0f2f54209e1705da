#pragma once

#include <string>
#include <vector>

#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/results/record.hpp"
#include "ipmbench/solvers/solve.hpp"

// One solve, by a method or a peer alike, and its translation into a record.
namespace ipmbench {

/// Throws InputError for a name that is no choice of its setting.
Settings solver_settings(const RunSettings& settings);

/// Throws InputError for a bad SPEC, and for a peer that is not installed.
void check_method(const std::string& spec);

Outcome attempt(const Model& model, const std::string& spec, const Settings& settings,
                const Observer& observer = {});

/// What is known of a run before it starts.
Record blank_record(const SelectedInstance& instance, const std::string& spec);

/// Reads or generates the model.
Model model_of(const SelectedInstance& instance, std::vector<std::string>& warnings);

/// Likewise, and notes its size and the time that took.
Model load_model(const SelectedInstance& instance, Record& record, std::vector<std::string>& warnings);

/// Everything but the times.
void record_outcome(const Outcome& outcome, Record& record);

/// Makes the outcome's times the record's only sample.
void record_times(const Outcome& outcome, Record& record);

}  // namespace ipmbench
