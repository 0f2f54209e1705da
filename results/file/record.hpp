#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ipmbench/schema/settings.hpp"
#include "ipmbench/schema/summary.hpp"
#include "ipmbench/schema/trace.hpp"

// What a results file holds. docs/results-format.md describes each field.
namespace ipmbench {

/// One method on one instance: what its solve reported, and what the runner adds. A count that was not taken
/// (a crash, a peer's factorizations) is empty, and the times are the medians of the repetitions.
struct Record : CheckedAnswer,
                ChoicesInForce<std::optional>,
                Accounts<std::optional>,
                WorkCounts<std::optional> {
  std::string set, instance, instance_sha256;
  std::optional<int> rows, columns;
  std::optional<std::int64_t> nonzeros;
  int relaxed_integers = 0;   ///< Integer columns of the model's file that were taken as continuous.
  std::string read_warnings;  ///< What the reader said of that file.
  std::optional<Status> expected_status;  ///< From the catalog.
  double expected_objective = kUnknown;

  std::string method;
  RunSettings settings;  ///< Those it ran under: the experiment's, with the part's and the SPEC's on top.
  std::map<std::string, std::string> parameters;  ///< All of the method's own, defaults too.
  int shuffle = 0;          ///< Which of the experiment's permutations, from 1; 0 if it has none.
  std::string kernels;      ///< The vector instructions of the factorization.
  std::string language;     ///< Of its step or backend if not C++, as "python": its time is not comparable.
  std::string source_hash;  ///< Of a method whose code is no part of the build.

  bool shared_linear_algebra = true;  ///< False for a peer, which is another program.
  std::string peer_version, peer_command;
  std::optional<Status> claim;       ///< The answer that a peer says it has found.
  int simplex_iterations = 0;        ///< Above 0 if a peer ended by simplex; `iterations` leaves these out.
  double peer_tolerance = kUnknown;  ///< Of the peer's run that counts.
  bool counts_vary = false;          ///< Whether a peer's iterations may differ from one run to the next.
  int printed_digits = 0;            ///< Of a peer's values, if so few that they cause its violation.

  std::string fingerprint;  ///< Of the final point or ray; empty without one.
  double solves_per_factorization = kUnknown;
  std::vector<TracePoint> trace;  ///< Only with `run --keep-traces`.

  std::vector<double> cpu_samples;  ///< One a repetition, each the median of `inner_repeats` solves.
  int inner_repeats = 1;
  double cpu_spread = kUnknown;  ///< The samples' robust standard deviation over their median.
  /// Of a whole process, where cpu_seconds is of the solve alone: for our methods beside a peer, and for a
  /// peer that reports its own time.
  double process_seconds = kUnknown;
  double process_wall_seconds = kUnknown;  ///< Likewise, for our methods. A peer has no other wall time.
  double machine_speed = kUnknown;         ///< By a yardstick that was timed beside each sample.
  std::optional<std::int64_t> peak_memory_bytes;

  /// Never stored. What start-up and reading add to the times, once those are taken from the whole process.
  double start_up_cpu_seconds = 0, start_up_wall_seconds = 0;
  /// Never stored either. In a RunGrid one record stands for all shuffles of an instance, and points to them.
  std::vector<const Record*> shuffles;
};

/// All but the trace and the step region, which a file has only where they were kept.
void for_each_record_field(auto visit, auto&... self) {
  visit({"set"}, self.set...);
  visit({"instance"}, self.instance...);
  visit({"method"}, self.method...);
  for_each_summary_field(visit, self...);
  for_each_work_field(visit, self...);
  visit({"instance_sha256"}, self.instance_sha256...);
  visit({"rows"}, self.rows...);
  visit({"columns"}, self.columns...);
  visit({"nonzeros"}, self.nonzeros...);
  visit({"relaxed_integers"}, self.relaxed_integers...);
  visit({"read_warnings"}, self.read_warnings...);
  visit({"expected_status"}, self.expected_status...);
  visit({"expected_objective"}, self.expected_objective...);
  visit({"settings"}, self.settings...);
  visit({"parameters"}, self.parameters...);
  visit({"shuffle"}, self.shuffle...);
  visit({"kernels"}, self.kernels...);
  visit({"language"}, self.language...);
  visit({"source_hash"}, self.source_hash...);
  visit({"shared_linear_algebra"}, self.shared_linear_algebra...);
  visit({"peer_version"}, self.peer_version...);
  visit({"peer_command"}, self.peer_command...);
  visit({"claim"}, self.claim...);
  visit({"simplex_iterations"}, self.simplex_iterations...);
  visit({"peer_tolerance"}, self.peer_tolerance...);
  visit({"counts_vary"}, self.counts_vary...);
  visit({"printed_digits"}, self.printed_digits...);
  visit({"fingerprint"}, self.fingerprint...);
  visit({"solves_per_factorization", kFine}, self.solves_per_factorization...);
  visit({"cpu_samples", kFine}, self.cpu_samples...);
  visit({"inner_repeats"}, self.inner_repeats...);
  visit({"cpu_spread", kRough}, self.cpu_spread...);
  visit({"process_seconds", kFine}, self.process_seconds...);
  visit({"process_wall_seconds", kFine}, self.process_wall_seconds...);
  visit({"machine_speed", kFine}, self.machine_speed...);
  visit({"peak_memory_bytes"}, self.peak_memory_bytes...);
}

/// Multiplies the times of the trace so that they end in the record's, where they ended in these.
void fit_trace_to_times(Record& record, double cpu_seconds, double wall_seconds);

/// Those of the settings that reach whoever made the run.
inline SettingScope scope_of(const Record& record) {
  return record.shared_linear_algebra ? SettingScope::methods : SettingScope::peers;
}

/// Whether the checker confirmed the answer.
bool is_solved(const Record& record);

/// Whether two objectives differ by more than 1e-6, relative to 1 + |reference|.
bool objectives_differ(double objective, double reference);

/// Whether a verified answer contradicts the catalog's status or objective. A loose one promises no
/// objective.
bool disagrees_with_catalog(const Record& record);
/// For such a record, a sentence with both answers.
std::string describe_disagreement(const Record& record);

/// "set/instance", which identifies an instance.
std::string instance_id(const Record& record);

/// As in "netlib/afiro, shuffle 3"; the id alone for shuffle 0.
std::string with_shuffle(const std::string& id, int shuffle);

/// The numbers that a run's `shuffle` takes under these settings.
std::vector<int> shuffles_under(const RunSettings& settings);

/// The instance's id with its shuffle, and the method, which identify a run within a file.
using RunKey = std::pair<std::string, std::string>;
RunKey run_key(const Record& record);

/// An instance of an experiment.
struct InstanceEntry {
  std::string set, name, sha256;
  std::string path;  ///< Of a user's file, as it was given; empty for an instance of a suite.

  bool operator==(const InstanceEntry&) const = default;
};

std::string instance_id(const InstanceEntry& entry);

/// Each of these methods on each of these instances. A run that several parts have belongs to the first.
struct Part {
  std::string name;
  std::vector<std::string> instances;  ///< Their ids.
  std::vector<std::string> methods;
  RunSettings settings;
  int jobs = 0;  ///< 0 takes the experiment's.

  bool operator==(const Part&) const = default;
};

/// The command of an experiment that flags cannot spell out.
inline constexpr const char* kRepeatingCommand = "ipmbench run --like RESULTS.json";

struct Context {
  std::string version, commit, compiler, flags, processor;
  std::string date;  ///< ISO 8601, UTC.
  RunSettings settings;
  std::vector<InstanceEntry> instances;  ///< Of the whole experiment, also in a shard of it.
  std::vector<std::string> methods;      ///< SPECs, in the order given.
  int jobs = 1;
  std::string shard;     ///< "I/N", or empty.
  bool complete = true;  ///< False while runs are still to be done.
  std::vector<std::string> warnings;
  std::string command;           ///< Reproduces the run, once `--out FILE` is added.
  std::vector<Part> parts = {};  ///< Empty if every method runs on every instance.
  /// Where two files of one version agree in it, their runs are promised to repeat exactly.
  std::string arithmetic = {};
  std::string libraries = {};                         ///< The versions of the orderings.
  std::map<std::string, std::string> summaries = {};  ///< What each method is, by its name.
  std::string program = {};                           ///< A checksum that tells one build from another.
};

/// The context's parts; without any, one that has everything.
std::vector<Part> parts_of(const Context& context);

/// Throws InputError for more runs than an experiment may have.
void limit_runs(double runs);
void limit_runs(const std::vector<Part>& parts);
/// The runs that the experiment consists of, each with its index in `parts_of`.
std::map<RunKey, std::size_t> planned_runs(const Context& context);

struct Results {
  Context context;
  std::vector<Record> runs;
};

/// Puts the runs in the context's order of instances, then of methods, then of shuffles.
void sort_runs(Results& results);

/// The runs of one part, as results without parts. Throws InputError for an unknown name.
Results select_part(const Results& results, const std::string& name);

}  // namespace ipmbench
