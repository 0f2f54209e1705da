#include "ipmbench/bench/runner/sample.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>

#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/runner/load_model.hpp"
#include "ipmbench/bench/runner/stored_trace.hpp"
#include "ipmbench/bench/runner/yardstick.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/results/statistics/reading.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/schema/events.hpp"
#include "ipmbench/schema/phases.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/heap.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"

// What a run's own process does.
namespace ipmbench {
namespace {

/// Cold caches and page faults are lost in a solve this long, so it needs no warm-up.
constexpr double kLongSolveSeconds = 0.25;
/// Shorter solves are repeated until they fill this time.
constexpr double kShortestSampleSeconds = 0.02;
constexpr int kMostInnerRepeats = 100;

/// Sends a line to the parent, and so shows that the child is alive. An empty line only does the latter.
using SendLine = std::function<void(const std::string&)>;

constexpr int kRegionIteration = 5;

/// The solver tests the clock only once an iteration and a peer never, so either may finish late. Our
/// crossover ends at the limit by itself, and the answer before it stands.
void solve_in_time(const Solver& solver, const Model& model, const Settings& settings, Record& record,
                   const Observer& observer = {}) {
  solver.solve(model, settings, observer, record);
  record.cpu_samples = {record.cpu_seconds};
  if ((is_solved(record) || record.claim) &&
      record.wall_seconds - record.crossover_wall_seconds > settings.time_limit) {
    record.status = Status::time_limit;
    record.message = "finished after the time limit";
  }
}

/// The exact solver is asked once in a run. A repetition that meets the same doubt gets the same decision.
void repeat_solve(const Solver& solver, const Model& model, const Record& first, Record& record,
                  const Observer& observer = {}) {
  Settings settings = record.settings;
  settings.exact = Exact::off;
  solve_in_time(solver, model, settings, record, observer);
  if (record.status == Status::inaccurate && record.exact_verdict == kExactUndecided &&
      !first.exact_verdict.empty()) {
    record.status = first.status;
    record.crossover_iterations = first.crossover_iterations;
  }
}

Observer tracing(TraceRecorder& recorder) {
  return [&](const Iteration& row) { recorder.add(row, row.point().error); };
}

/// The times of the warm-up are cold, and have the mapping of a step region in them.
void trace_again(const Solver& solver, const Model& model, Record& record) {
  TraceRecorder recorder;
  Record traced = record;
  repeat_solve(solver, model, record, traced, tracing(recorder));
  record.trace = recorder.thinned();
  fit_trace_to_times(record, traced.cpu_seconds, traced.wall_seconds);
}

void warm_up(const Model& model, const SampleRequest& request, Record& record) {
  const Solver& solver = *request.competitor.solver;
  if (!request.earlier.empty()) {
    record.peer_tolerance = request.earlier.front().peer_tolerance;
    return repeat_solve(solver, model, request.earlier.front(), record);
  }
  Settings settings = record.settings;
  if (!record.settings.keep_traces) return solve_in_time(solver, model, settings, record);
  settings.region_iteration = kRegionIteration;
  TraceRecorder recorder;
  solve_in_time(solver, model, settings, record, tracing(recorder));
  record.trace = recorder.thinned();
}

/// The first sample of a run settles the number of repeats for the others. They reuse its memory, and so pay
/// for no page faults.
void time_repeats(const Model& model, const SampleRequest& request, const SendLine& send, Record& record) {
  const bool settled = !request.earlier.empty();
  const int most = settled ? request.earlier.front().inner_repeats : kMostInnerRepeats;
  std::vector<Record> repeats;
  for (double total = 0; std::ssize(repeats) < most && (settled || total < kShortestSampleSeconds);) {
    send("");
    Record& repeat = repeats.emplace_back(record);
    repeat_solve(*request.competitor.solver, model, record, repeat);
    if (!is_solved(repeat) || (record.crossover_iterations && !repeat.crossover_iterations)) {
      record = repeat;
      return;
    }
    record.counts_vary |= repeat.iterations != record.iterations;
    total += std::fmax(repeat.cpu_seconds, repeat.process_seconds);
  }
  std::ranges::sort(repeats, {}, &Record::cpu_seconds);
  const Record& middle = repeats[(repeats.size() - 1) / 2];
  record.cpu_seconds = middle.cpu_seconds;
  record.wall_seconds = middle.wall_seconds;
  record.process_seconds = middle.process_seconds;
  record.cpu_samples = middle.cpu_samples;
  share_out_phases(repeats, record);
  record.inner_repeats = static_cast<int>(repeats.size());
  if (const auto screen = middle.phase_seconds.find(phase_key(Phase::screen));
      screen != middle.phase_seconds.end())
    record.phase_seconds[screen->first] = screen->second;
  if (record.trace.empty()) return;
  send("");
  trace_again(*request.competitor.solver, model, record);
}

/// Takes the median of as many runs as fill a sample.
void time_whole_process(const Model& model, const SampleRequest& request, const SendLine& send,
                        Record& record) {
  const Solver& solver = *request.competitor.solver;
  const auto process = solver.whole_process(model, record, request.program);
  if (!process) return;
  std::vector<TimedProgram> runs;
  for (double total = 0; std::ssize(runs) < kMostInnerRepeats && total < kShortestSampleSeconds;) {
    send("");
    total += runs.emplace_back(process->run()).cpu_seconds;
  }
  std::ranges::sort(runs, {}, &TimedProgram::cpu_seconds);
  const TimedProgram& timed = runs[(runs.size() - 1) / 2];
  if (solver.times_its_solve()) {
    // That process runs without the exact solver, and so withdraws a doubtful answer.
    if (timed.exit_code != 0 && (timed.exit_code != 1 || record.exact_verdict.empty())) return;
    const auto screen = record.phase_seconds.find(phase_key(Phase::screen));
    const double unpaid = screen == record.phase_seconds.end() ? 0 : screen->second;
    record.process_seconds =
        unpaid > 0 ? std::max(timed.cpu_seconds - unpaid, record.cpu_seconds) : timed.cpu_seconds;
    record.process_wall_seconds = std::max(timed.wall_seconds - unpaid, record.wall_seconds);
    return;
  }
  if (timed.exit_code > kFirstSignalCode) throw InputError("the program was killed while it was timed");
  for (const TimedProgram& run : runs)
    record.counts_vary |= solver.iterations_in(run.output) != record.iterations;
  record.cpu_seconds = record.phase_seconds[phase_key(Phase::other)] = timed.cpu_seconds;
  record.wall_seconds = timed.wall_seconds;
  record.cpu_samples = {timed.cpu_seconds};
  record.inner_repeats = static_cast<int>(runs.size());
}

/// The very bytes that are solved must have the checksum that the record names.
Model load_planned_model(SelectedInstance instance, Record& record, std::vector<std::string>& warnings) {
  if (instance.file.empty()) return load_model(instance, record, warnings);
  try {
    instance.bytes = read_file(instance.file, kModelFile);
  } catch (const InputError& error) {
    if (instance.entry.sha256.empty()) throw InputError(error.what());  // It never could be read.
    throw SystemError(error.what());
  }
  if (sha256(*instance.bytes) != instance.entry.sha256)
    throw SystemError(instance.file.string() +
                      " has changed since the run began, and must first be put back");
  return load_model(instance, record, warnings);
}

void require_planned_source(const Solver& solver, const Record& record) {
  if (solver.scope() != SettingScope::peers || hash_of_files(solver.source_files()) == record.source_hash)
    return;
  throw SystemError(
      fmt::format("the program of {} has changed since the run began, and must first be put back",
                  spec_name(record.method)));
}

void measure(const SampleRequest& request, const SendLine& send, Record& record) {
  const Solver& solver = *request.competitor.solver;
  std::vector<std::string> warnings;
  const Model model = load_planned_model(request.instance, record, warnings);
  if (request.tell_warnings) tell_warnings(warnings);
  require_planned_source(solver, record);
  if (request.earlier.empty()) record.peer_version = solver.version();
  send(format_record(record));  // The sizes then outlive a crash.

  if (!solver.times_its_solve() && !request.earlier.empty()) {
    record = request.earlier.front();  // Its answer was checked then.
    return time_whole_process(model, request, send, record);
  }
  keep_heap_warm();
  warm_up(model, request, record);
  if (!record.settings.timing) return;
  if (has_answer(record)) {
    if (!solver.times_its_solve()) return time_whole_process(model, request, send, record);
    // Mapping a step region is work that a plain solve does not do.
    const bool stands_as_sample =
        std::fmax(record.cpu_seconds, record.process_seconds) >= kLongSolveSeconds && !record.step_region;
    if (!stands_as_sample) time_repeats(model, request, send, record);
  }
  if (is_solved(record)) time_whole_process(model, request, send, record);
}

void isolate(const RunSettings& settings) {
  setpgid(0, 0);  // Ctrl-C then reaches the parent alone, and one kill ends all that a method has started.
  std::signal(SIGINT, SIG_DFL);
  std::signal(SIGTERM, SIG_DFL);
  std::signal(SIGRTMIN, [](int) { kill(-getpid(), SIGKILL); });
  prctl(PR_SET_PDEATHSIG, SIGRTMIN);
  dup2(STDERR_FILENO, STDOUT_FILENO);  // What a method prints is no result.
  // AddressSanitizer reserves terabytes; there the parent's test of the peak has to do.
  if (build_info().sanitized) return;
  rlimit limit{};
  getrlimit(RLIMIT_DATA, &limit);
  limit.rlim_cur = std::min(limit.rlim_cur, static_cast<rlim_t>(settings.memory_limit));
  setrlimit(RLIMIT_DATA, &limit);
}

}  // namespace

void take_sample(const SampleRequest& request, OpenFile& pipe) {
  isolate(request.competitor.settings);
  const SendLine send = [&](const std::string& line) { pipe.write(line + "\n"); };
  Record record = blank_record(request.instance, request.competitor);
  try {
    measure(request, send, record);
    if (record.settings.timing && has_answer(record)) record.machine_speed = measure_machine_speed();
  } catch (const std::bad_alloc&) {
    throw;
  } catch (const SystemError& fault) {
    return send(kFaultMark + printable(fault.what()));
  } catch (const std::exception& error) {
    record.status = Status::error;
    record.message = error.what();
  }
  std::fflush(stdout);
  send(format_record(record));
}

}  // namespace ipmbench
