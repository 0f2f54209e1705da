#include "ipmbench/solvers/linalg/parallel.hpp"

#include <omp.h>

#include <atomic>
#include <exception>

namespace ipmbench {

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
