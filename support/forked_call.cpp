#include "ipmbench/support/forked_call.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <csignal>
#include <cstring>
#include <future>
#include <new>

#include "ipmbench/support/forked_child.hpp"
#include "ipmbench/support/heap.hpp"
#include "ipmbench/support/run_program.hpp"

namespace ipmbench {
namespace {

// The child's last word. An exit code would not do: a program that ignores SIGCHLD never learns it.
enum class Farewell : char { none, returned, out_of_memory, threw };

// The parent's free memory would be copied page by page as it is reused. A new thread gets a heap of its own.
Farewell call_on_fresh_heap(const std::function<void()>& function) {
  constexpr std::size_t kWithinThreadsHeap = 60 << 20;
  try {
    std::async(std::launch::async, [&] {
      reserve_heap_in_huge_pages(kWithinThreadsHeap);
      function();
    }).get();
    return Farewell::returned;
  } catch (const std::bad_alloc&) {
    return Farewell::out_of_memory;
  } catch (...) {
    return Farewell::threw;
  }
}

/// What a child does, given the pipe to its parent.
using ChildWork = std::function<void(int pipe)>;

// Leaves through _exit, as the destructors and exit handlers of the parent's objects must not run here.
[[noreturn]] void work_apart_and_exit(const ChildWork& work, pid_t parent, int pipe) noexcept {
  tie_to_parent(parent, SIGKILL);
  std::signal(SIGINT, SIG_IGN);  // What Ctrl-C means is the parent's choice.
  for (const int crash : {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL}) std::signal(crash, SIG_DFL);
  const int nowhere = open("/dev/null", O_WRONLY);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (stream != pipe) dup2(nowhere, stream);
  }
  work(pipe);
  _exit(0);
}

/// Ends the process with its own end, even if `reason_to_stop` throws.
class Fork {
 public:
  explicit Fork(const ChildWork& work) {
    std::array<int, 2> ends{};
    if (pipe2(ends.data(), O_CLOEXEC | O_NONBLOCK) != 0) return;
    const pid_t parent = getpid();
    id_ = fork();
    if (id_ == 0) work_apart_and_exit(work, parent, ends[1]);
    pipe_ = ends[0];
    close(ends[1]);
  }
  ~Fork() {
    end();
    if (pipe_ >= 0) close(pipe_);
  }
  Fork(const Fork&) = delete;
  Fork& operator=(const Fork&) = delete;

  bool is_running() const { return id_ > 0; }

  /// Another thread's child may hold the pipe open, so a crash is not left to the pipe to show.
  void wait_briefly() {
    constexpr int kMilliseconds = 10;
    pollfd readable{pipe_, POLLIN, 0};
    reap(poll(&readable, 1, kMilliseconds) > 0 ? 0 : WNOHANG);
  }
  void end() {
    if (is_running()) kill(id_, SIGKILL);
    while (is_running()) reap(0);
  }

  std::string failure() const {
    Farewell farewell = Farewell::none;
    if (read(pipe_, &farewell, 1) != 1)
      return WIFSIGNALED(status_)
                 ? std::string("its process ended by the signal ") + strsignal(WTERMSIG(status_))
                 : "its process ended early";
    if (farewell == Farewell::returned) return "";
    return farewell == Farewell::out_of_memory ? "it ran out of memory" : "it ended with an error";
  }
  double cpu_seconds() const {
    return static_cast<double>(usage_.ru_utime.tv_sec + usage_.ru_stime.tv_sec) +
           1e-6 * static_cast<double>(usage_.ru_utime.tv_usec + usage_.ru_stime.tv_usec);
  }

 private:
  void reap(int options) {
    const pid_t ended = wait4(id_, &status_, options, &usage_);
    if (ended == id_ || (ended < 0 && errno != EINTR)) id_ = -1;
  }

  pid_t id_ = -1;
  int pipe_ = -1, status_ = 0;
  rusage usage_{};
};

ForkedEnding supervise(const ChildWork& work, const std::function<std::string()>& reason_to_stop) {
  std::string reason = reason_to_stop();
  if (!reason.empty()) return {reason, true};
  Fork child(work);
  if (!child.is_running()) throw_system_error("start", "a process");
  do {
    child.wait_briefly();
  } while (child.is_running() && (reason = reason_to_stop()).empty());
  child.end();
  return {reason.empty() ? child.failure() : reason, !reason.empty(), child.cpu_seconds()};
}

}  // namespace

SharedMemory::SharedMemory(std::size_t size)
    : size_(size),
      data_(static_cast<std::byte*>(
          mmap(nullptr, size, PROT_READ | PROT_WRITE, MAP_SHARED | MAP_ANONYMOUS, -1, 0))) {
  if (data_ == MAP_FAILED) throw std::bad_alloc();
}

SharedMemory::~SharedMemory() {
  munmap(data_, size_);
}

ForkedEnding call_forked(const std::function<void()>& function,
                         const std::function<std::string()>& reason_to_stop) {
  const auto call = [&](int pipe) {
    const Farewell farewell = call_on_fresh_heap(function);
    if (write(pipe, &farewell, 1) != 1) _exit(1);
  };
  return supervise(call, reason_to_stop);
}

ForkedEnding run_forked(const std::vector<std::string>& command, const std::vector<const OpenFile*>& files,
                        const OpenFile& errors, const std::function<std::string()>& reason_to_stop) {
  const std::vector<char*> arguments = argument_list(command);
  const auto run = [&](int pipe) {
    // The pipe stays open too, since its closing tells the parent that the program has ended.
    fcntl(pipe, F_SETFD, 0);
    for (const OpenFile* file : files) fcntl(file->descriptor(), F_SETFD, 0);
    dup2(errors.descriptor(), STDERR_FILENO);
    execv(arguments[0], arguments.data());
  };
  return supervise(run, reason_to_stop);
}

std::string path_in_child(const OpenFile& file) {
  return "/proc/self/fd/" + std::to_string(file.descriptor());
}

}  // namespace ipmbench
