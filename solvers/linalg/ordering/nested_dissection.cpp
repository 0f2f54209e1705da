#include "ipmbench/solvers/linalg/ordering/nested_dissection.hpp"

#include <metis.h>
#include <pthread.h>

#include <array>
#include <csignal>
#include <cstdint>
#include <mutex>

#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/parallel.hpp"

namespace ipmbench {
namespace {

std::mutex metis_mutex;

// METIS seeds and draws from `rand`, and sets handlers for two signals, all of which belong to the whole
// process. So it runs in one thread at a time, on a generator of its own, and the host's state is put back.
class MetisTurn {
 public:
  MetisTurn() {
    // A child that was forked during another thread's turn would inherit a mutex that nobody unlocks.
    [[maybe_unused]] static const int kRegistered = pthread_atfork(
        [] { metis_mutex.lock(); }, [] { metis_mutex.unlock(); }, [] { metis_mutex.unlock(); });
    metis_mutex.lock();
    host_generator_ = initstate(1, reinterpret_cast<char*>(generator_.data()), sizeof generator_);
    sigaction(SIGABRT, nullptr, &host_abort_);
    sigaction(SIGTERM, nullptr, &host_terminate_);
  }
  ~MetisTurn() {
    sigaction(SIGTERM, &host_terminate_, nullptr);
    sigaction(SIGABRT, &host_abort_, nullptr);
    setstate(host_generator_);
    metis_mutex.unlock();
  }
  MetisTurn(const MetisTurn&) = delete;
  MetisTurn& operator=(const MetisTurn&) = delete;

 private:
  std::array<std::int32_t, 32> generator_{};
  char* host_generator_;
  struct sigaction host_abort_ = {}, host_terminate_ = {};
};

}  // namespace

std::vector<int> nested_dissection(const Pattern& graph, int seed) {
  static_assert(sizeof(idx_t) == sizeof(int), "METIS must be built with 32-bit indices");
  std::array<idx_t, METIS_NOPTIONS> options{};
  METIS_SetDefaultOptions(options.data());
  options[METIS_OPTION_SEED] = seed;
  idx_t size = graph.size();
  std::vector<int> order(size), inverse(size);
  const TerminationDelay delay;
  const MetisTurn turn;
  // METIS writes to the graph only to renumber it from 1.
  const int code =
      METIS_NodeND(&size, const_cast<int*>(graph.start.data()), const_cast<int*>(graph.index.data()), nullptr,
                   options.data(), order.data(), inverse.data());
  if (code == METIS_ERROR_MEMORY) throw FactorError(Status::memory_limit, "METIS ran out of memory");
  if (code != METIS_OK)
    throw FactorError(Status::numerical_failure, "METIS failed with error " + std::to_string(code));
  return order;
}

}  // namespace ipmbench
