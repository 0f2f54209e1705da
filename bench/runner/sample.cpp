#include "ipmbench/bench/runner/sample.hpp"

#include <fmt/format.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstring>

#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/bench/console.hpp"
#include "ipmbench/bench/runner/load_model.hpp"
#include "ipmbench/bench/runner/yardstick.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/results/statistics/noise.hpp"
#include "ipmbench/results/statistics/reading.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/schema/events.hpp"
#include "ipmbench/schema/phases.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/heap.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// Cold caches and page faults are lost in a solve this long, so it needs no warm-up.
constexpr double kLongSolveSeconds = 0.25;
/// Shorter solves are repeated until they fill this time.
constexpr double kShortestSampleSeconds = 0.02;
constexpr int kMostInnerRepeats = 100;

/// Begins a line that has the cause of a SystemError in place of a record.
constexpr char kFaultMark = '!';
/// Sends a line to the parent, and so shows that the child is alive. An empty line only does the latter.
using SendLine = std::function<void(const std::string&)>;

constexpr int kRegionIteration = 5;
constexpr std::size_t kTraceRows = 60;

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
void repeat_solve(const Solver& solver, const Model& model, const Record& first, Record& record) {
  Settings settings = record.settings;
  settings.exact = Exact::off;
  solve_in_time(solver, model, settings, record);
  if (record.status == Status::inaccurate && record.exact_verdict == kExactUndecided &&
      !first.exact_verdict.empty()) {
    record.status = first.status;
    record.crossover_iterations = first.crossover_iterations;
  }
}

void warm_up(const Model& model, const SampleRequest& request, Record& record) {
  const Solver& solver = *request.competitor.solver;
  if (!request.earlier.empty()) return repeat_solve(solver, model, request.earlier.front(), record);
  Settings settings = record.settings;
  if (!record.settings.keep_traces) return solve_in_time(solver, model, settings, record);
  settings.region_iteration = kRegionIteration;
  std::vector<IterationSummary> iterations;
  solve_in_time(solver, model, settings, record,
                [&](const IterationSummary& row) { iterations.push_back(row); });
  record.trace = thin_trace(iterations);
}

/// Phases are timed by the wall clock, so an interruption lands in one of them. The quickest of several
/// timings, whether solves or samples, is the least disturbed, and lends its shares to the record's time.
void share_out_phases(const std::vector<Record>& timings, Record& record) {
  const Record& quickest = *std::ranges::min_element(timings, {}, &Record::wall_seconds);
  if (!(quickest.cpu_seconds > 0)) return;
  for (const auto& [phase, seconds] : quickest.phase_seconds) {
    if (is_methods_phase(phase))
      record.phase_seconds[phase] = seconds * record.cpu_seconds / quickest.cpu_seconds;
  }
}

/// The first sample of a run settles the number of repeats for the others.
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
}

/// A peer that ends by itself, at a point or with a claim, is timed as carefully as if it were verified. A
/// method whose answer is the exact solver's has none of its own, and is timed once as any failure is.
bool has_answer(const Record& record) {
  if (record.exact_verdict == kExactAnswered) return false;
  const bool ended = record.status == Status::inaccurate || record.status == Status::numerical_failure;
  return is_solved(record) ||
         (!record.shared_linear_algebra && ended && (record.claim || std::isfinite(record.objective)));
}

/// Such a sample is the run's result, since its time is not that of the work that the others did.
bool last_sample_failed(const std::vector<Record>& samples) {
  const Record &first = samples.front(), &last = samples.back();
  return !has_answer(last) || last.status != first.status ||
         (standing_of(first) == Standing::solved && standing_of(last) != Standing::solved);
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
    if (timed.exit_code == 0 || (timed.exit_code == 1 && !record.exact_verdict.empty()))
      record.process_seconds = timed.cpu_seconds;
    return;
  }
  if (timed.exit_code > kFirstSignalCode) throw InputError("the program was killed while it was timed");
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

bool comes_from_outside(int signal) {
  rlimit cpu{};
  getrlimit(RLIMIT_CPU, &cpu);
  return signal == SIGTERM || signal == SIGHUP || signal == SIGXCPU ||
         (signal == SIGKILL && cpu.rlim_cur != RLIM_INFINITY);
}

std::string crash_message(const ChildEnd& end) {
  if (end.kind == ChildEnd::Kind::threw) return "ended by an exception of an unknown type";
  return end.signal != 0 ? fmt::format("ended by signal {} ({})", end.signal, strsignal(end.signal))
                         : fmt::format("exited with code {} before it had finished", end.exit_code);
}

std::string last_whole_line(std::string_view text) {
  std::vector<std::string_view> lines = split_at(text, '\n');
  lines.pop_back();
  std::erase(lines, "");
  return lines.empty() ? "" : std::string(lines.back());
}

std::string memory_message(const RunSettings& settings) {
  return fmt::format("needed more than the limit of {:.6g} MiB", std::ldexp(settings.memory_limit, -20));
}

/// A run that had less memory than its record says has not failed.
void require_promised_memory(const Record& record) {
  rlimit space{}, data{};
  getrlimit(RLIMIT_AS, &space);
  getrlimit(RLIMIT_DATA, &data);
  const rlim_t given = std::min(space.rlim_cur, data.rlim_cur);
  if (given >= static_cast<rlim_t>(record.settings.memory_limit)) return;
  throw SystemError(fmt::format(
      "{} ran out of memory on {}, since the system allows only {} MiB, which is less than --memory-limit",
      record.method, instance_id(record), given / kMiB));
}

void record_failure(const ChildEnd& end, const RunSettings& settings, Record& record) {
  if (end.kind == ChildEnd::Kind::killed) {
    record.status = Status::time_limit;
    record.message = fmt::format("killed after the limit of {} s", settings.time_limit);
  } else if (end.kind == ChildEnd::Kind::out_of_memory) {
    record.status = Status::memory_limit;
    record.message = memory_message(settings);
  } else {
    record.status = Status::crashed;
    record.message = crash_message(end);
  }
  record.cpu_seconds = end.cpu_seconds;
  record.wall_seconds = end.wall_seconds;
  record.peak_memory_bytes = end.peak_memory_bytes;
}

std::vector<double> values_of(const std::vector<Record>& samples, double Record::*field) {
  std::vector<double> values;
  for (const Record& sample : samples) values.push_back(sample.*field);
  return values;
}

}  // namespace

double longest_silence(const RunSettings& settings) {
  // The grace lets a solver that watches the clock stop by itself, which keeps its counts.
  return 1.1 * settings.time_limit + 1;
}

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

Record sample_from(const ChildEnd& end, const SampleRequest& request) {
  const std::string line = last_whole_line(end.sent);
  if (line.starts_with(kFaultMark)) throw SystemError(line.substr(1));
  if (end.kind == ChildEnd::Kind::ended_early && comes_from_outside(end.signal))
    throw SystemError("a run's process was " + crash_message(end) + " from outside");
  Record record = blank_record(request.instance, request.competitor);
  try {
    if (!line.empty()) record = parse_record(line);
  } catch (const InputError& error) {
    record.message = std::string("the run's process sent a faulty record: ") + error.what();
  }
  if (end.kind != ChildEnd::Kind::returned) {
    record_failure(end, request.competitor.settings, record);
  } else if (record.peak_memory_bytes > request.competitor.settings.memory_limit) {
    record.status = Status::memory_limit;
    record.message = memory_message(request.competitor.settings);
  }
  if (record.status == Status::memory_limit) require_promised_memory(record);
  return record;
}

bool has_enough(const std::vector<Record>& samples, const RunSettings& settings) {
  double spent = 0;
  for (const Record& sample : samples) spent += std::fmax(sample.cpu_seconds, sample.process_seconds);
  return last_sample_failed(samples) || !settings.timing || std::ssize(samples) >= settings.repetitions ||
         spent >= settings.repetition_budget;
}

Record combine_samples(const std::vector<Record>& samples) {
  if (last_sample_failed(samples)) {
    Record failure = samples.back();
    failure.peer_version = samples.front().peer_version;
    std::string& cause = standing_of(failure) == Standing::without_vertex ? failure.note : failure.message;
    if (samples.size() > 1) cause += fmt::format(" (in repetition {})", samples.size());
    return failure;
  }
  Record record = samples.front();
  if (!record.settings.timing) {
    record.cpu_samples.clear();
    return record;
  }
  record.cpu_samples = values_of(samples, &Record::cpu_seconds);
  record.cpu_seconds = median(record.cpu_samples);
  record.wall_seconds = median(values_of(samples, &Record::wall_seconds));
  const std::vector<double> processes = values_of(samples, &Record::process_seconds);
  const bool all_timed = std::ranges::none_of(processes, [](double seconds) { return std::isnan(seconds); });
  record.process_seconds = all_timed ? median(processes) : kUnknown;
  record.machine_speed = median(values_of(samples, &Record::machine_speed));
  record.cpu_spread = relative_spread(record.cpu_samples);
  share_out_phases(samples, record);
  return record;
}

std::vector<TracePoint> thin_trace(const std::vector<IterationSummary>& iterations) {
  const std::size_t rows = std::min(iterations.size(), kTraceRows);
  std::vector<TracePoint> trace;
  double path_length = kUnknown;
  for (std::size_t i = 0; i < iterations.size(); ++i) {
    const IterationSummary& summary = iterations[i];
    if (!std::isnan(summary.path_length)) {
      path_length = (std::isnan(path_length) ? 0 : path_length) + summary.path_length;
    }
    if (i * (rows - 1) < trace.size() * (iterations.size() - 1)) continue;
    trace.push_back({summary.iteration, summary.mu, summary.gap, summary.primal_residual,
                     summary.dual_residual, path_length, summary.work.factorizations});
    for (const auto& [name, value] : summary.recorded) {
      if (!std::isnan(value)) trace.back().recorded[name] = value;
    }
  }
  return trace;
}

}  // namespace ipmbench
