#include "ipmbench/support/child_process.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <utility>

namespace ipmbench {
namespace {

// The child's last words are a zero byte and the kind of its end. An exit code would not do: the work may
// call `exit`, and a program that ignores SIGCHLD never learns the code.
constexpr std::size_t kFarewellSize = 2;

/// Leaves through _exit, as the destructors and exit handlers of the parent's objects must not run here.
[[noreturn]] void work_and_exit(const std::function<void(OpenFile&)>& work, pid_t parent, int pipe) noexcept {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) _exit(1);
  const rlimit no_core{};
  setrlimit(RLIMIT_CORE, &no_core);
  OpenFile channel(pipe, "the pipe to the parent");
  ChildEnd::Kind kind = ChildEnd::Kind::returned;
  try {
    work(channel);
  } catch (const std::bad_alloc&) {
    kind = ChildEnd::Kind::out_of_memory;
  } catch (...) {
    kind = ChildEnd::Kind::threw;
  }
  const std::array<char, kFarewellSize> farewell{0, static_cast<char>(kind)};
  _exit(write(pipe, farewell.data(), farewell.size()) < 0 ? 1 : 0);
}

double in_seconds(timeval time) {
  return static_cast<double>(time.tv_sec) + 1e-6 * static_cast<double>(time.tv_usec);
}

}  // namespace

ChildProcess::ChildProcess(const std::function<void(OpenFile&)>& work) {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) throw_system_error("open", "a pipe");
  const pid_t parent = getpid();
  id_ = fork();
  if (id_ == 0) {
    close(ends[0]);
    work_and_exit(work, parent, ends[1]);
  }
  close(ends[1]);
  pipe_ = ends[0];
  if (id_ < 0) {
    close(pipe_);
    throw_system_error("start", "a process");
  }
  fcntl(pipe_, F_SETFL, O_NONBLOCK);
}

ChildProcess::~ChildProcess() {
  if (id_ > 0) reap();
  close(pipe_);
}

bool ChildProcess::receive() {
  std::array<char, 4096> buffer{};
  ssize_t size = 0;
  while ((size = read(pipe_, buffer.data(), buffer.size())) > 0) {
    received_.append(buffer.data(), static_cast<std::size_t>(size));
    last_heard_ = Clock::now();
  }
  return size != 0;
}

std::optional<ChildEnd> ChildProcess::check() {
  // Another thread's child may hold the pipe open, so an end is not left to the pipe alone to show. The pipe
  // closes as the child ends, whose status is settled by then and outlasts the kill in `reap`.
  siginfo_t ended{};
  const bool is_running = waitid(P_PID, id_, &ended, WEXITED | WNOWAIT | WNOHANG) == 0 && ended.si_pid == 0;
  if (receive() && is_running) return std::nullopt;
  return reap();
}

ChildEnd ChildProcess::kill() {
  ChildEnd end = reap();
  end.kind = ChildEnd::Kind::killed;
  return end;
}

double ChildProcess::silent_seconds() const {
  return std::chrono::duration<double>(Clock::now() - last_heard_).count();
}

ChildEnd ChildProcess::reap() {
  for (const pid_t target : {id_, -id_}) ::kill(target, SIGKILL);
  int status = 0;
  rusage usage{};
  while (wait4(id_, &status, 0, &usage) < 0 && errno == EINTR) {
  }
  id_ = 0;
  ChildEnd end{.signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0,
               .exit_code = WEXITSTATUS(status),
               .sent = std::move(received_),
               .cpu_seconds = in_seconds(usage.ru_utime) + in_seconds(usage.ru_stime),
               .wall_seconds = std::chrono::duration<double>(Clock::now() - started_).count(),
               .peak_memory_bytes = std::int64_t{usage.ru_maxrss} * 1024};
  if (end.sent.size() >= kFarewellSize && end.sent[end.sent.size() - kFarewellSize] == 0) {
    end.kind = static_cast<ChildEnd::Kind>(end.sent.back());
    end.sent.resize(end.sent.size() - kFarewellSize);
  }
  return end;
}

void ChildProcess::wait_for_any(const std::vector<const ChildProcess*>& children, int milliseconds) {
  std::vector<pollfd> pipes;
  for (const ChildProcess* child : children) pipes.push_back({child->pipe_, POLLIN, 0});
  poll(pipes.data(), pipes.size(), milliseconds);
}

}  // namespace ipmbench
