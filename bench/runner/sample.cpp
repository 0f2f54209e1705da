#include "ipmbench/bench/runner/sample.hpp"

#include <fmt/format.h>
#include <sys/resource.h>

#include <algorithm>
#include <cmath>
#include <csignal>
#include <cstring>

#include "ipmbench/results/results_file.hpp"
#include "ipmbench/results/statistics/noise.hpp"
#include "ipmbench/results/statistics/reading.hpp"
#include "ipmbench/schema/events.hpp"
#include "ipmbench/schema/phases.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

// What the runner makes of the samples that come back.
namespace ipmbench {
namespace {

/// Such a sample is the run's result, since its time is not that of the work that the others did.
bool last_sample_failed(const std::vector<Record>& samples) {
  const Record &first = samples.front(), &last = samples.back();
  return !has_answer(last) || last.status != first.status ||
         (standing_of(first) == Standing::solved && standing_of(last) != Standing::solved);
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

bool has_answer(const Record& record) {
  if (record.exact_verdict == kExactAnswered) return false;
  const bool ended = record.status == Status::inaccurate || record.status == Status::numerical_failure;
  return is_solved(record) ||
         (!record.shared_linear_algebra && ended && (record.claim || std::isfinite(record.objective)));
}

void share_out_phases(const std::vector<Record>& timings, Record& record) {
  const Record& quickest = *std::ranges::min_element(timings, {}, &Record::wall_seconds);
  if (!(quickest.cpu_seconds > 0)) return;
  for (const auto& [phase, seconds] : quickest.phase_seconds) {
    if (is_methods_phase(phase))
      record.phase_seconds[phase] = seconds * record.cpu_seconds / quickest.cpu_seconds;
  }
}

double longest_silence(const RunSettings& settings) {
  // The grace lets a solver that watches the clock stop by itself, which keeps its counts.
  return 1.1 * settings.time_limit + 1;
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
  fit_trace_to_times(record, samples.front().cpu_seconds, samples.front().wall_seconds);
  for (const auto time : {&Record::process_seconds, &Record::process_wall_seconds}) {
    const std::vector<double> processes = values_of(samples, time);
    const bool all_timed =
        std::ranges::none_of(processes, [](double seconds) { return std::isnan(seconds); });
    record.*time = all_timed ? median(processes) : kUnknown;
  }
  for (const Record& sample : samples)
    record.counts_vary |= sample.counts_vary || sample.iterations != record.iterations;
  record.machine_speed = median(values_of(samples, &Record::machine_speed));
  record.cpu_spread = relative_spread(record.cpu_samples);
  share_out_phases(samples, record);
  return record;
}

}  // namespace ipmbench
