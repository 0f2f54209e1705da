#include "ipmbench/support/forked_call.hpp"

#include <fcntl.h>
#include <sys/mman.h>
#include <unistd.h>

#include <csignal>
#include <cstring>
#include <future>

#include "ipmbench/support/child_process.hpp"
#include "ipmbench/support/heap.hpp"
#include "ipmbench/support/run_program.hpp"

namespace ipmbench {
namespace {

void keep_quiet(const OpenFile& pipe) {
  std::signal(SIGINT, SIG_IGN);  // What Ctrl-C means is the parent's choice.
  for (const int crash : {SIGABRT, SIGSEGV, SIGBUS, SIGFPE, SIGILL}) std::signal(crash, SIG_DFL);
  const int nowhere = open("/dev/null", O_WRONLY);
  for (const int stream : {STDOUT_FILENO, STDERR_FILENO}) {
    if (stream != pipe.descriptor()) dup2(nowhere, stream);
  }
}

std::string failure_of(const ChildEnd& end) {
  if (end.kind == ChildEnd::Kind::returned) return "";
  if (end.kind == ChildEnd::Kind::out_of_memory) return "it ran out of memory";
  if (end.kind == ChildEnd::Kind::threw) return "it ended with an error";
  return end.signal != 0 ? std::string("its process ended by the signal ") + strsignal(end.signal)
                         : "its process ended early";
}

ForkedEnding await_child(const std::function<void(OpenFile&)>& work,
                         const std::function<std::string()>& reason_to_stop) {
  constexpr int kMillisecondsBetweenLooks = 10;
  std::string reason = reason_to_stop();
  if (!reason.empty()) return {reason, true};
  ChildProcess child([&](OpenFile& pipe) {
    keep_quiet(pipe);
    work(pipe);
  });
  do {
    ChildProcess::wait_for_any({&child}, kMillisecondsBetweenLooks);
    if (const auto end = child.check()) return {failure_of(*end), false, end->cpu_seconds};
  } while ((reason = reason_to_stop()).empty());
  return {reason, true, child.kill().cpu_seconds};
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
  // The parent's free memory would be copied page by page as it is reused. A new thread has its own heap.
  const auto on_fresh_heap = [&] {
    constexpr std::size_t kWithinThreadsHeap = 60 << 20;
    reserve_heap_in_huge_pages(kWithinThreadsHeap);
    function();
  };
  const auto call = [&](OpenFile&) { std::async(std::launch::async, on_fresh_heap).get(); };
  return await_child(call, reason_to_stop);
}

ForkedEnding run_forked(const std::vector<std::string>& command, const std::vector<const OpenFile*>& files,
                        const OpenFile& errors, const std::function<std::string()>& reason_to_stop) {
  const std::vector<char*> arguments = argument_list(command);
  const auto run = [&](OpenFile& pipe) {
    // The pipe stays open too, since its closing tells the parent that the program has ended.
    fcntl(pipe.descriptor(), F_SETFD, 0);
    for (const OpenFile* file : files) fcntl(file->descriptor(), F_SETFD, 0);
    dup2(errors.descriptor(), STDERR_FILENO);
    execv(arguments[0], arguments.data());
    _exit(1);
  };
  return await_child(run, reason_to_stop);
}

std::string path_in_child(const OpenFile& file) {
  return "/proc/self/fd/" + std::to_string(file.descriptor());
}

}  // namespace ipmbench
