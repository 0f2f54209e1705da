#pragma once

#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ipmbench/support/exact_verdicts.hpp"
#include "ipmbench/support/spec.hpp"
#include "ipmbench/support/status.hpp"

// What a results file holds. docs/results-format.md describes each field.
namespace ipmbench {

/// A number that is not known; null in a file.
inline constexpr double kMissing = std::numeric_limits<double>::quiet_NaN();

/// One row of a thinned trace. Iteration 0 is the start.
struct TracePoint {
  int iteration = 0;
  double mu = kMissing, gap = kMissing, primal_residual = kMissing, dual_residual = kMissing;
  double path_length = kMissing;                ///< Cumulative.
  int factorizations = 0;                       ///< Cumulative.
  std::map<std::string, double> recorded = {};  ///< The method's own numbers.
};

/// The pairs (alpha, sigma) in [0, 1]^2 whose next iterate lies in the method's neighbourhood.
struct RegionMap {
  int iteration = 0;
  double alpha = 0, sigma = 0;  ///< The pair that the method chose.
  /// cells[i][j] is '1' if alpha = (i + 1) / cells.size(), sigma = (j + 1) / cells[i].size() is inside.
  std::vector<std::string> cells;
};

/// How runs are made. A SPEC may override those that shape a solve, and a part of an experiment any.
struct RunSettings {
  bool presolve = true, scaling = true;
  std::string ordering = "auto", system = "auto", start = "method", stop = "gap";
  double tolerance = 1e-8;
  int iteration_limit = 0;  ///< 0 takes each method's own.
  int threads = 1;
  double time_limit = 300;                             ///< Wall seconds for one solve.
  std::int64_t memory_limit = std::int64_t{16} << 30;  ///< Bytes.
  int repetitions = 5;
  double repetition_budget = 10;  ///< A run is not repeated once its samples sum to this many seconds.
  bool keep_traces = false;
  std::string formulation = "method";
  bool blocking = true;
  std::string backend = "native";
  bool basic_presolve = false;  ///< With `presolve`, this is presolve=basic.
  bool timing = true;           ///< Off for counts alone: one cold solve, whose time is no sample.
  int permute = 0;              ///< The seed by which rows and columns are shuffled; 0 leaves them.
  int permutations = 0;  ///< Above 0, each run is made on that many shuffles, by the seeds after `permute`.
  ScalingRule scaling_rule = ScalingRule::geometric;  ///< While `scaling` is on.
  bool crossover = false;
  std::string exact = "auto";

  bool operator==(const RunSettings&) const = default;
};

/// One method on one instance. A count that was not taken (a crash, a peer's factorizations) is empty.
struct Record {
  std::string set, instance, instance_sha256, method;
  bool shared_linear_algebra = true;  ///< False for a peer, which is another program.

  Status status = Status::error;
  std::string message;  ///< Why there is no verified answer.
  double objective = kMissing, primal_residual = kMissing, dual_residual = kMissing, gap = kMissing;
  std::optional<Status> expected_status;  ///< From the catalog.
  double expected_objective = kMissing;

  std::optional<int> iterations, factorizations, solves, refinement_solves;
  std::optional<int> start_factorizations, start_solves;  ///< The part spent on starting points.
  double solves_per_factorization = kMissing;

  std::optional<int> rows, columns, presolved_rows, presolved_columns;
  std::optional<std::int64_t> nonzeros, factor_nonzeros;
  double factor_flops = kMissing;
  std::string start, ordering, system;  ///< The choices that were in force.
  double path_length = kMissing;
  std::map<std::string, int> safeguards, events;

  double cpu_seconds = kMissing, wall_seconds = kMissing;  ///< Medians of the repetitions.
  double cpu_spread = kMissing;     ///< The samples' robust standard deviation over their median.
  std::vector<double> cpu_samples;  ///< One a repetition, each the median of `inner_repeats` solves.
  int inner_repeats = 1;
  /// The solver's phases, which sum to cpu_seconds, and "read" and "exact", which lie outside it.
  std::map<std::string, double> phase_seconds;
  std::optional<std::int64_t> peak_memory_bytes;

  std::vector<TracePoint> trace;  ///< Only with `run --keep-traces`.
  std::optional<RegionMap> step_region;

  RunSettings settings =
      {};  ///< Those it ran under: the experiment's, with the part's and the SPEC's on top.
  std::map<std::string, std::string> parameters = {};  ///< All of the method's own, defaults too.
  std::string formulation = {};                        ///< In force: direct, embedding or primal.
  double violation = kMissing;                         ///< The most by which a bound or a row is broken.
  std::string violated = {};                           ///< Which, as in "row R12"; empty if none is.
  std::string note = {};                               ///< What a reader should know about a verified answer.
  std::optional<int> attempts = {};                    ///< Runs from a starting point; over 1 after a retry.
  std::optional<int> finishing_factorizations = {}, finishing_solves = {};  ///< No other count has these.
  int relaxed_integers = 0;   ///< Integer columns of the model's file that were taken as continuous.
  std::string kernels = {};   ///< The vector instructions of the factorization.
  std::string language = {};  ///< Of its step or backend if not C++, as "python": its time is not comparable.

  std::string peer_version = {}, peer_command = {};
  int simplex_iterations = 0;  ///< Above 0 if a peer ended by simplex; `iterations` leaves these out.
  /// Of a whole process, where cpu_seconds is of the solve alone: for our methods beside a peer, and for a
  /// peer that reports its own time.
  double process_seconds = kMissing;

  std::string fingerprint = {};  ///< Of the final point or ray; empty without one.
  int shuffle = 0;               ///< Which of the experiment's permutations, from 1; 0 if it has none.
  /// Never stored. In a RunGrid one record stands for all shuffles of an instance, and points to them.
  std::vector<const Record*> shuffles = {};

  std::optional<Status> claim = {};  ///< The answer that a peer says it has found.
  int printed_digits = 0;            ///< Of a peer's values, if so few that they cause its violation.
  std::string source_hash = {};      ///< Of a method whose code is no part of the build.
  std::optional<int> krylov_iterations = {};     ///< Empty unless the backend iterates.
  std::optional<int> crossover_iterations = {};  ///< The pivots to the vertex; empty without one.
  std::string doubt = {};                        ///< Why the method's answer was in doubt.
  std::string exact_verdict = {};                ///< Empty if the exact solver was not called for.
  std::string read_warnings = {};                ///< What the reader said of the model's file.
  double machine_speed = kMissing;               ///< By a yardstick that was timed beside each sample.
};

/// Whether the checker confirmed the answer.
bool is_solved(const Record& record);

/// Whether a peer gave an answer that the checker could not confirm, and that neither the catalog nor the
/// exact solver contradicts. Every other run that is not solved is a failure.
bool is_unverified_claim(const Record& record);

/// Whether a crossover was asked for, but the optimal point is not a vertex. A peer is taken at its word.
bool lacks_vertex(const Record& record);

/// Whether the method did linear algebra of its own, so that its factorizations and solves were not counted.
bool has_own_linear_algebra(const Record& record);

/// Whether two objectives differ by more than 1e-6, relative to 1 + |reference|.
bool objectives_differ(double objective, double reference);

/// Whether a verified answer contradicts the catalog's status or objective.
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
