#pragma once

#include <string>
#include <vector>

#include "ipmbench/bench/runner/competitor.hpp"
#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/solvers/outcome.hpp"
#include "ipmbench/support/child_process.hpp"

// A sample is what one child process measures: a record with a single time.
namespace ipmbench {

struct SampleRequest {
  const SelectedInstance& instance;
  const Competitor& competitor;
  const std::vector<Record>& earlier;  ///< The samples of this run so far.
  bool tell_warnings = false;          ///< Those of the reader, which every run of an instance would repeat.
  std::filesystem::path program = {};  ///< If given, our method is also timed as a whole process of it.
};

/// Begins a line that has the cause of a SystemError in place of a record.
constexpr char kFaultMark = '!';

/// A peer that ends by itself, at a point or with a claim, is timed as carefully as if it were verified. A
/// method whose answer is the exact solver's has none of its own, and is timed once as any failure is.
bool has_answer(const Record& record);
/// Phases are timed by the wall clock, so an interruption lands in one of them. The quickest of several
/// timings, whether solves or samples, is the least disturbed, and lends its shares to the record's time.
void share_out_phases(const std::vector<Record>& timings, Record& record);

/// A child is killed when it sends nothing for this long.
double longest_silence(const RunSettings& settings);

/// The child's work: isolates itself, reads the model, warms up, times, and sends the record.
void take_sample(const SampleRequest& request, OpenFile& pipe);

/// The sample that a child sent, or a record of how it failed to. Throws SystemError if the fault
/// was the machine's and not the method's.
Record sample_from(const ChildEnd& end, const SampleRequest& request);

/// Whether a run with these samples is finished: it failed, or has its repetitions, or used its budget.
bool has_enough(const std::vector<Record>& samples, const RunSettings& settings);

/// The run's record: the medians of its samples, or the one that failed.
Record combine_samples(const std::vector<Record>& samples);

}  // namespace ipmbench
