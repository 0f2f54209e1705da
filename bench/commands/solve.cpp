#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/commands/solve_output.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/json_file.hpp"
#include "ipmbench/bench/runner/run_store.hpp"
#include "ipmbench/bench/runner/single_run.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/heap.hpp"
#include "ipmbench/support/open_file.hpp"

namespace ipmbench {
namespace {

RunSettings default_settings() {
  RunSettings settings;
  settings.time_limit = kInfinity;
  return settings;
}

/// Stops soon after the reader's limit, which the reader then reports; a stream may have no end.
std::string read_stream(const std::filesystem::path& name) {
  OpenFile stream(name);
  std::string bytes, block(1 << 16, 0);
  while (bytes.size() <= ReadLimits{}.size) {
    const std::size_t count = stream.read(block.data(), block.size());
    if (count == 0) break;
    bytes.append(block, 0, count);
  }
  return bytes;
}

/// Hashing costs as much as reading, so it is done only for a record that will be printed.
SelectedInstance chosen_instance(const Arguments& arguments) {
  SelectedInstance instance = select_file_or_listed(arguments.operand(), base_run_options(arguments));
  if (instance.listed || !arguments.has("json")) return instance;
  if (instance.file != "-" && std::filesystem::is_regular_file(instance.file)) {
    instance.entry.sha256 = sha256_of_file(instance.file);
  } else {
    instance.bytes = read_stream(instance.file);
    instance.entry.sha256 = sha256(*instance.bytes);
  }
  return instance;
}

PeerOutcome attempt_within_memory(const Model& model, const Competitor& competitor, const Settings& settings,
                                  const Observer& observer) {
  try {
    return attempt(model, competitor, settings, observer);
  } catch (const std::bad_alloc&) {
    PeerOutcome outcome;
    outcome.status = Status::memory_limit;
    outcome.message = "the system has no more memory to give";
    return outcome;
  }
}

void check_outputs(const Arguments& arguments) {
  std::map<std::filesystem::path, std::string> flags;
  for (const std::string flag : {"solution", "trace", "basis"}) {
    const std::string file = arguments.text(flag);
    check_output(file, arguments.operand());
    if (file.empty() || file == "-") continue;
    const auto [earlier, is_new] = flags.emplace(std::filesystem::absolute(file).lexically_normal(), flag);
    if (!is_new) arguments.fail("--" + earlier->second + " and --" + flag + " name the same file");
  }
}

void deliver_basis(const Model& model, const Outcome& outcome, const std::string& file) {
  std::vector<std::string> warnings;
  if (outcome.solution.basis) {
    deliver(to_basis_file(model, *outcome.solution.basis, &warnings), file);
  } else {
    warnings.push_back("there is no optimal basis, so " + file + " is left as it was");
  }
  tell_warnings(warnings);
}

int run_solve(const Arguments& arguments) {
  reserve_heap_in_huge_pages();
  RunSettings given = default_settings();
  given.crossover = arguments.has("basis");
  apply_setting_options(arguments, given);
  validate(solver_settings(given));
  const std::vector<Peer> known = load_peers(arguments.all("peer"));
  const Competitor competitor = resolve_competitor(
      arguments.text("method", arguments.has("peer") ? known.back().name : "auto"), given, known);
  const std::string solution_file = arguments.text("solution"), trace_file = arguments.text("trace");
  check_outputs(arguments);
  if (arguments.has("basis") && competitor.peer) arguments.fail("--basis is for our methods, not for a peer");
  if (arguments.has("basis") && !competitor.settings.crossover)
    arguments.fail("--basis needs a crossover, which is turned off");

  Settings settings = solver_settings(competitor.settings);
  if (arguments.has("warm-start")) {
    if (competitor.peer) arguments.fail("--warm-start is for our methods, not for a peer");
    for (const char* const flag : {"trace", "basis"})
      refuse_input(arguments.text(flag), arguments.text("warm-start"));
    settings.warm_start = read_json_file(arguments.text("warm-start"), read_warm_start);
  }

  const SelectedInstance instance = chosen_instance(arguments);
  Record record = blank_record(instance, competitor);
  if (competitor.peer) record.peer_version = version_of(*competitor.peer);
  std::vector<std::string> warnings;
  const Model model = load_model(instance, record, warnings);
  tell_warnings(warnings);

  const bool json = arguments.has("json"), logged = !json && !arguments.has("quiet"),
             traced = !trace_file.empty();
  if (!json) print(log_header(record));
  std::vector<IterationSummary> trace;
  const Observer observer = [&](const IterationSummary& summary) {
    if (logged) print(log_row(summary));
    if (traced) trace.push_back(summary);
  };
  const PeerOutcome outcome =
      attempt_within_memory(model, competitor, settings, logged || traced ? observer : nullptr);
  record_outcome(outcome, record);
  record_times(outcome, record);

  print(json ? format_record(record) + "\n" : log_summary(record));
  if (disagrees_with_catalog(record)) tell_warnings({describe_disagreement(record)});
  if (!solution_file.empty()) deliver(solution_json(model, outcome), solution_file);
  if (traced) deliver(trace_csv(trace), trace_file);
  if (arguments.has("basis")) deliver_basis(model, outcome, arguments.text("basis"));
  return is_solved(record) ? kExitDone : kExitFailed;
}

}  // namespace

Command solve_command() {
  Command command{"solve",
                  "FILE [OPTIONS]",
                  "Solve one LP, from a file, standard input (-) or a suite (SET/NAME)",
                  {"solve model.mps --method pcx-n2a:radius=0.75", "solve builtin/staircase-s --json",
                   "solve model.lp.gz --solution solution.json --trace trace.csv"},
                  {{"method", "SPEC", "as name[:key=value...], or a peer [auto, or that of --peer]"},
                   peer_option(),
                   {"json", "", "print only the record"},
                   {"quiet", "", "leave out the iteration log"},
                   {"solution", "OUT", "write values, duals and any ray as JSON"},
                   {"basis", "OUT", "cross over to a vertex, and write its basis as an MPS basis file"},
                   {"warm-start", "SOLUTION.json", "start from a solution of a like model, matched by name"},
                   {"trace", "OUT", "write one row an iteration as CSV"},
                   data_option()},
                  run_solve};
  add_setting_options(command.options, default_settings(),
                      {"permutations", "repetitions", "repetition_budget", "timing", "keep_traces"});
  return command;
}

}  // namespace ipmbench
