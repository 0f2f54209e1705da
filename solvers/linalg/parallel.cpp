#include "ipmbench/solvers/linalg/parallel.hpp"

#include <omp.h>
#include <pthread.h>

#include <atomic>
#include <exception>

namespace ipmbench {

void release_threads_before_forks() {
  [[maybe_unused]] static const int kRegistered =
      pthread_atfork([] { omp_pause_resource_all(omp_pause_soft); }, nullptr, nullptr);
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
