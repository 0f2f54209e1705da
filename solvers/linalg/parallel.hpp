#pragma once

#include <algorithm>
#include <cstdint>
#include <functional>

#include "ipmbench/instances/sparse_matrix.hpp"

// Work on several threads. Callers split it so that no sum's order depends on their number.
namespace ipmbench {

struct IndexRange {
  int begin = 0, end = 0;
};

/// Call before a solve. A forked child has none of its parent's idle threads, yet GNU OpenMP would wait for
/// them; so from now on a thread that forks first ends its team, and parent and child each start a new one.
/// The team's other threads also leave SIGTERM to the rest of the process; see TerminationDelay.
void prepare_team(int threads);

/// Holds SIGTERM back from this thread while it lives. METIS catches that signal for errors of its own, and
/// its handler would crash the process in any other thread or at any other moment.
class TerminationDelay {
 public:
  TerminationDelay();
  ~TerminationDelay();
  TerminationDelay(const TerminationDelay&) = delete;
  TerminationDelay& operator=(const TerminationDelay&) = delete;

 private:
  bool was_blocked_;
};

void run_on_threads(int threads, int tasks, const std::function<void(int task, int thread)>& body);

/// Calls `body(task, thread)` for each task. They are handed out in order, so one may wait for an earlier
/// one. An exception reaches the caller once all threads have ended.
template <class Body>
void for_each_task(int threads, int tasks, Body body) {
  if (threads > 1 && tasks > 1) return run_on_threads(threads, tasks, std::ref(body));
  for (int task = 0; task < tasks; ++task) body(task, 0);
}

/// `threads`, or 1 if a pass over that many entries ends before another thread would have woken.
inline int threads_for_pass(double entries, int threads) {
  constexpr double kLeastSharedEntries = 3e4;
  return entries < kLeastSharedEntries ? 1 : threads;
}

/// Calls `body(begin, end)` on equal shares of the entries [0, size) of a vector.
template <class Body>
void for_each_share(std::size_t size, int threads, Body body) {
  threads = threads_for_pass(static_cast<double>(size), threads);
  if (threads == 1) return body(std::size_t{0}, size);
  for_each_task(threads, threads, [&](int share, int /*thread*/) {
    body(size * share / threads, size * (share + 1) / threads);
  });
}

/// Calls `body(k)` for each k in [0, size), in any order.
template <class Body>
void for_each_entry(std::size_t size, int threads, Body body) {
  for_each_share(size, threads, [&](std::size_t begin, std::size_t end) {
    for (std::size_t k = begin; k < end; ++k) body(k);
  });
}

/// Calls `body(begin, end)` on ranges of the columns that hold equal shares of the entries.
template <class Body>
void for_each_column_share(const SparseMatrix& matrix, int threads, Body body) {
  threads = threads_for_pass(matrix.nonzeros(), threads);
  const auto boundary = [&](int share) {
    if (share == 0 || share == threads) return share == 0 ? 0 : matrix.columns();
    const auto entry = static_cast<int>(std::int64_t{matrix.nonzeros()} * share / threads);
    return static_cast<int>(std::ranges::lower_bound(matrix.start, entry) - matrix.start.begin());
  };
  for_each_task(threads, threads,
                [&](int share, int /*thread*/) { body(boundary(share), boundary(share + 1)); });
}

}  // namespace ipmbench
