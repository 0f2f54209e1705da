#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"

// New results against a baseline. docs/experiments.md gives the rules and the reasons for the defaults.
namespace ipmbench {

/// A tolerance is a fraction: 0.15 allows 15% more.
struct CompareOptions {
  double count_tolerance = 0.15;  ///< For a count of one run.
  double total_tolerance = 0.05;  ///< For a count summed over a method's runs.
  double count_slack = 2;         ///< The work of this many iterations is allowed on top of either.
  double time_tolerance = 0.10;   ///< For a method's time on one machine.
  double cross_tolerance = 0.75;  ///< For a method's time relative to the reference, across machines.
  double drift_tolerance = 0.15;  ///< For the time of all methods together on one machine.
  /// The SPEC that times are relative to. If empty: on one machine the median method, else the first.
  std::string reference = {};
  bool counts_only = false;
  /// Any difference in a status, a count, an objective or a fingerprint is a regression. Times are not
  /// judged.
  bool exact = false;
  bool promised_only = false;       ///< With `exact`, leaves out the runs that are not promised to repeat.
  double largest_tolerance = 0.75;  ///< For a method's total time, relative to its median instance.
};

struct Change {
  bool regression = false;  ///< Else an improvement.
  std::string method;       ///< Empty for all.
  std::string instance;     ///< Empty for all.
  std::string description;
};

struct BaselineComparison {
  int compared_runs = 0;
  std::vector<Change> changes;
  std::vector<std::string> notes;
  bool exact = false;  ///< Then each change is one run that does not repeat, or is missing.

  int regressions() const;
  /// Comparing nothing is no pass.
  bool passes() const { return compared_runs > 0 && regressions() == 0; }
};

/// Throws InputError for an empty baseline, a negative tolerance, or a reference that either file lacks.
BaselineComparison compare_results(const Results& baseline, const Results& results,
                                   const CompareOptions& options = {});

std::string comparison_text(const BaselineComparison& comparison);
std::string comparison_markdown(const BaselineComparison& comparison);

}  // namespace ipmbench
