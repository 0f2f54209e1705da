#include "ipmbench/bench/commands/shared_options.hpp"
#include "ipmbench/bench/commands/solve_output.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/json_file.hpp"
#include "ipmbench/bench/runner/competitor.hpp"
#include "ipmbench/bench/runner/load_model.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/heap.hpp"
#include "ipmbench/support/outputs.hpp"

namespace ipmbench {
namespace {

/// Hashing costs as much as reading, so it is done only for a record that will be printed.
void hash_for_record(SelectedInstance& instance) {
  if (instance.listed) return;
  instance.bytes = interpret_file(instance.file, kModelFile, [](std::string bytes) { return bytes; });
  instance.entry.sha256 = sha256(*instance.bytes);
}

Solution solve_within_memory(const Solver& solver, const Model& model, const Settings& settings,
                             const Observer& observer, Record& record) {
  try {
    Solution solution = solver.solve(model, settings, observer, record);
    record.cpu_samples = {record.cpu_seconds};
    return solution;
  } catch (const std::bad_alloc&) {
    record.status = Status::memory_limit;
    record.message = "the system has no more memory to give";
    return {};
  }
}

/// By flag, for those that are given.
std::map<std::string, OutputFile> chosen_outputs(const Arguments& arguments,
                                                 const std::filesystem::path& model,
                                                 const Competitor& competitor) {
  std::vector<std::filesystem::path> inputs = competitor.solver->source_files();
  inputs.push_back(model);
  for (const std::string& file : arguments.all("peer")) inputs.emplace_back(file);
  std::map<std::string, OutputFile> outputs;
  std::map<std::filesystem::path, std::string> flags;
  for (const std::string flag : {"solution", "trace", "basis"}) {
    if (!arguments.has(flag)) continue;
    const std::string file = arguments.text(flag);
    if (flag != "solution") refuse_input(file, arguments.text("warm-start"));
    outputs.emplace(flag, OutputFile(file, inputs));
    if (is_standard_output(file)) continue;
    const auto [earlier, is_new] =
        flags.emplace(std::filesystem::weakly_canonical(std::filesystem::absolute(file)), flag);
    if (!is_new) arguments.fail("--" + earlier->second + " and --" + flag + " name the same file");
  }
  return outputs;
}

/// The same file as --warm-start asks for that start to be renewed, which only an optimum can do.
bool write_solution(const Model& model, const CheckedAnswer& answer, const Solution& solution,
                    const OutputFile& file, const Arguments& arguments) {
  if (answer.status != Status::optimal &&
      is_same_file(arguments.text("solution"), arguments.text("warm-start"))) {
    tell("ipmbench: there is no optimum, so " + arguments.text("solution") + " is still the warm start");
    return false;
  }
  file.write(solution_json(model, answer, solution));
  return true;
}

bool write_basis(const Model& model, const Solution& solution, const OutputFile& file) {
  if (!solution.basis) {
    tell(std::string("ipmbench: there is no optimal basis to write") +
         (file.remove_earlier() ? ", and the earlier one is removed" : ""));
    return false;
  }
  std::vector<std::string> warnings;
  file.write(to_basis_file(model, *solution.basis, &warnings));
  tell_warnings(warnings);
  return true;
}

int run_solve(const Arguments& arguments) {
  reserve_heap_in_huge_pages();
  RunSettings given = Settings{};
  given.crossover = arguments.has("basis");
  apply_setting_options(arguments, given);
  validate(given);
  const std::vector<Peer> known = load_peers(arguments.all("peer"));
  const Competitor competitor = resolve_competitor(
      arguments.text("method", arguments.has("peer") ? known.back().name : "auto"), given, known);
  SelectedInstance instance = select_file_or_listed(arguments.operand(), base_run_options(arguments));
  const std::map<std::string, OutputFile> outputs = chosen_outputs(arguments, instance.file, competitor);
  for (const std::string flag : {"basis", "warm-start"}) {
    if (arguments.has(flag) && competitor.solver->scope() == SettingScope::peers)
      arguments.fail("--" + flag + " is for our methods, not for a peer");
  }
  if (arguments.has("basis") && !competitor.settings.crossover)
    arguments.fail("--basis needs a crossover, which is turned off");

  Settings settings = competitor.settings;
  if (arguments.has("warm-start"))
    settings.warm_start = read_json_file(arguments.text("warm-start"), kSolutionFile, read_warm_start);
  if (arguments.has("json")) hash_for_record(instance);
  Record record = blank_record(instance, competitor);
  record.peer_version = competitor.solver->version();
  std::vector<std::string> warnings;
  const Model model = load_model(instance, record, warnings);
  instance.bytes.reset();
  tell_warnings(warnings);

  const bool json = arguments.has("json"), logged = !json && !arguments.has("quiet"),
             traced = outputs.contains("trace");
  if (!json) print(log_header(record));
  std::vector<TracedIteration> trace;
  const Observer observer = [&](const Iteration& row) {
    if (logged) print(log_row(row));
    if (traced) trace.push_back({row, row.point().error});
  };
  Solution solution;
  try {
    solution = solve_within_memory(*competitor.solver, model, settings, logged || traced ? observer : nullptr,
                                   record);
  } catch (const std::exception&) {
    for (const auto& [flag, file] : outputs) {
      if (!is_same_file(arguments.text(flag), arguments.text("warm-start"))) file.remove_earlier();
    }
    throw;
  }

  print(json ? format_record(record) + "\n" : log_summary(record));
  if (disagrees_with_catalog(record)) tell_warnings({describe_disagreement(record)});
  bool is_done = is_solved(record);
  if (outputs.contains("solution"))
    is_done &= write_solution(model, record, solution, outputs.at("solution"), arguments);
  if (traced) outputs.at("trace").write(trace_csv(trace));
  if (outputs.contains("basis")) is_done &= write_basis(model, solution, outputs.at("basis"));
  return is_done ? kExitDone : kExitFailed;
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
  add_setting_options(command.options, Settings{}, SettingScope::methods);
  return command;
}

}  // namespace ipmbench
