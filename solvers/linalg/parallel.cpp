#include "ipmbench/solvers/linalg/parallel.hpp"

#include <omp.h>
#include <pthread.h>

#include <atomic>
#include <csignal>
#include <exception>

namespace ipmbench {
namespace {

// Returns whether it was blocked before.
bool mask_termination(int how) {
  sigset_t signals, before;
  sigemptyset(&signals);
  sigaddset(&signals, SIGTERM);
  pthread_sigmask(how, &signals, &before);
  return sigismember(&before, SIGTERM) == 1;
}

}  // namespace

TerminationDelay::TerminationDelay() : was_blocked_(mask_termination(SIG_BLOCK)) {}

TerminationDelay::~TerminationDelay() {
  if (!was_blocked_) mask_termination(SIG_UNBLOCK);
}

void prepare_team(int threads) {
  [[maybe_unused]] static const int kRegistered =
      pthread_atfork([] { omp_pause_resource_all(omp_pause_soft); }, nullptr, nullptr);
  for_each_task(threads, threads, [](int /*task*/, int thread) {
    if (thread > 0) mask_termination(SIG_BLOCK);
  });
}

void run_on_threads(int threads, int tasks, const std::function<void(int task, int thread)>& body) {
  std::atomic<int> taken = 0;
  std::atomic<bool> failed = false;
  std::exception_ptr failure;
#pragma omp parallel num_threads(threads)
  {
    // Each thread begins with the task of its own number, whose data its cache may still hold.
    const int thread = omp_get_thread_num();
    try {
      for (int task = thread; task < tasks; task = omp_get_num_threads() + taken++) body(task, thread);
    } catch (...) {
      if (!failed.exchange(true)) failure = std::current_exception();
    }
  }
  if (failure) std::rethrow_exception(failure);
}

}  // namespace ipmbench
