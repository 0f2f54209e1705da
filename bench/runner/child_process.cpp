#include "ipmbench/bench/runner/child_process.hpp"

#include <fcntl.h>
#include <fmt/format.h>
#include <malloc.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstring>

#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/support/forked_child.hpp"
#include "ipmbench/support/open_file.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

// Unusual codes, so that a method which calls `exit` is not taken to have finished.
constexpr int kReturnedCode = 101, kOutOfMemoryCode = 102;

constexpr int kLongestSleepMilliseconds = 100;

void limit_memory(std::int64_t bytes) {
  rlimit limit{};
  getrlimit(RLIMIT_DATA, &limit);
  limit.rlim_cur = std::min(limit.rlim_cur, static_cast<rlim_t>(bytes));
  setrlimit(RLIMIT_DATA, &limit);
}

void isolate(pid_t parent, const ChildLimits& limits) {
  setpgid(0, 0);  // Ctrl-C then reaches the parent alone, and one kill ends a peer too.
  std::signal(SIGINT, SIG_DFL);
  std::signal(SIGTERM, SIG_DFL);
  std::signal(SIGRTMIN, [](int) { kill(-getpid(), SIGKILL); });
  tie_to_parent(parent, SIGRTMIN);

  dup2(STDERR_FILENO, STDOUT_FILENO);  // What a method prints is no result.
  // AddressSanitizer reserves terabytes; there the caller's test of the peak has to do.
  if (!build_info().sanitized) limit_memory(limits.memory_bytes);
}

/// Leaves through _exit, as the destructors and exit handlers of the parent's objects must not run here.
[[noreturn]] void work_and_exit(const std::function<void(const SendLine&)>& work, int pipe) noexcept {
  OpenFile channel(pipe, "the pipe to the runner");  // Stays open to the end, which the parent relies on.
  try {
    work([&](const std::string& line) { channel.write(line + "\n"); });
    std::fflush(stdout);
    _exit(kReturnedCode);
  } catch (const std::bad_alloc&) {
    _exit(kOutOfMemoryCode);
  }
}

bool comes_from_outside(int signal) {
  rlimit cpu{};
  getrlimit(RLIMIT_CPU, &cpu);
  return signal == SIGTERM || signal == SIGHUP || signal == SIGXCPU ||
         (signal == SIGKILL && cpu.rlim_cur != RLIM_INFINITY);
}

std::string last_whole_line(std::string_view text) {
  std::vector<std::string_view> lines = split_at(text, '\n');
  lines.pop_back();
  std::erase(lines, "");
  return lines.empty() ? "" : std::string(lines.back());
}

}  // namespace

ChildProcess::ChildProcess(const std::function<void(const SendLine&)>& work, const ChildLimits& limits)
    : limits_(limits) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_system_error("open", "a pipe");
  std::fflush(nullptr);
  malloc_trim(0);  // The child's peak memory starts from what is resident here.
  const pid_t parent = getpid();
  id_ = fork();
  if (id_ == 0) {
    close(ends[0]);
    isolate(parent, limits);
    work_and_exit(work, ends[1]);
  }
  close(ends[1]);
  pipe_ = ends[0];
  if (id_ < 0) {
    close(pipe_);
    throw_system_error("start", "a process");
  }
  setpgid(id_, id_);  // Here too, as the child may not have got that far when it is killed.
  fcntl(pipe_, F_SETFL, O_NONBLOCK);
  started_ = last_heard_ = std::chrono::steady_clock::now();
}

ChildProcess::~ChildProcess() {
  if (id_ > 0) reap(true);
  close(pipe_);
}

bool ChildProcess::receive() {
  std::array<char, 4096> buffer{};
  ssize_t size = 0;
  while ((size = read(pipe_, buffer.data(), buffer.size())) > 0) {
    received_.append(buffer.data(), static_cast<std::size_t>(size));
    last_heard_ = std::chrono::steady_clock::now();
  }
  return size != 0;
}

std::optional<ChildEnd> ChildProcess::check() {
  // The pipe closes as the child ends, whose status is settled by then and outlasts the kill in `reap`.
  if (!receive()) return reap(false);
  if (seconds_since(last_heard_) > limits_.silent_seconds) return reap(true);
  return std::nullopt;
}

ChildEnd ChildProcess::reap(bool timed_out) {
  kill(-id_, SIGKILL);
  const double cpu_before = cpu_seconds_of(RUSAGE_CHILDREN);
  int status = 0;
  rusage usage{};
  while (wait4(id_, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  id_ = 0;

  ChildEnd end{.kind = ChildEnd::Kind::crashed,
               .cause = "",
               .last_line = last_whole_line(received_),
               .cpu_seconds = cpu_seconds_of(RUSAGE_CHILDREN) - cpu_before,
               .wall_seconds = seconds_since(started_),
               .peak_memory_bytes = std::int64_t{usage.ru_maxrss} * 1024};
  if (timed_out) {
    end.kind = ChildEnd::Kind::timed_out;
  } else if (WIFSIGNALED(status)) {
    end.cause = fmt::format("ended by signal {} ({})", WTERMSIG(status), strsignal(WTERMSIG(status)));
    if (comes_from_outside(WTERMSIG(status))) end.kind = ChildEnd::Kind::stopped;
  } else if (WEXITSTATUS(status) == kReturnedCode) {
    end.kind = ChildEnd::Kind::returned;
  } else if (WEXITSTATUS(status) == kOutOfMemoryCode) {
    end.kind = ChildEnd::Kind::out_of_memory;
  } else {
    end.cause = fmt::format("exited with code {} before it had finished", WEXITSTATUS(status));
  }
  return end;
}

void ChildProcess::wait_for_any(const std::vector<const ChildProcess*>& children) {
  std::vector<pollfd> pipes;
  for (const ChildProcess* child : children) pipes.push_back({child->pipe_, POLLIN, 0});
  poll(pipes.data(), pipes.size(), kLongestSleepMilliseconds);
}

}  // namespace ipmbench
