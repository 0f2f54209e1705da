#pragma once

#include <array>
#include <chrono>
#include <memory_resource>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ipmbench/instances/sparse_matrix.hpp"
#include "ipmbench/schema/phases.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// The accounts of one solve, over all its attempts: time, work and safeguards. The shared layer keeps them,
/// not the methods, so that all methods are counted alike.
class Ledger {
 public:
  /// CPU time is that of the calling thread and of its team, so that other solves do not enter it.
  explicit Ledger(int threads = 1);

  /// Charges the time of a scope to a phase, less that of the scopes inside it.
  class Timer {
   public:
    Timer(Ledger& ledger, Phase phase) : ledger_(ledger), outer_(ledger.switch_to(phase)) {}
    ~Timer() { ledger_.switch_to(outer_); }
    Timer(const Timer&) = delete;
    Timer& operator=(const Timer&) = delete;

   private:
    Ledger& ledger_;
    Phase outer_;
  };

  /// Within its scope, all work counts as finishing, and so does all time but postsolve's.
  class Finishing {
   public:
    explicit Finishing(Ledger& ledger);
    ~Finishing();
    Finishing(const Finishing&) = delete;
    Finishing& operator=(const Finishing&) = delete;

   private:
    Ledger& ledger_;
    Timer timer_;
    Work before_;
    double path_length_;
    bool nested_;
  };

  /// Moves that much of the present phase's time to the triangular solves.
  void charge_triangular(std::chrono::steady_clock::duration time);

  int iterations = 0;
  Work work;
  double path_length = 0;
  std::optional<StepRegion> step_region;
  int moves = 0, jumps = 0;        ///< Of the iterate.
  bool has_multiplied = false;     ///< Whether the method has asked for a product with A in this iteration.
  int declared_solves = 0;         ///< The part of `work.solves` that a method made by itself.
  std::vector<Recorded> recorded;  ///< In the present iteration.

  bool finishing() const { return finishing_; }

  /// A name is copied when it is first counted.
  void count_safeguard(std::string_view name) { count(safeguards_, name, 1); }
  void count_event(std::string_view name, int amount = 1) { count(events_, name, amount); }

  /// Two for each entry.
  void count_flops_of_products(const SparseMatrix& matrix, int count = 1) {
    work.flops += 2.0 * matrix.nonzeros() * count;
  }

  /// What the time limit bounds: all but the observer's time.
  double elapsed_seconds() const;
  /// These two leave out the screening as well.
  double wall_seconds() const;
  double cpu_seconds() const;
  /// Stops the clock. The attempts are left to the caller.
  Accounts<Always> close();

 private:
  using Clock = std::chrono::steady_clock;
  using Tally = std::vector<std::pair<std::pmr::string, int>>;

  Phase switch_to(Phase phase);
  void count(Tally& tally, std::string_view name, int amount);

  Clock::time_point began_ = Clock::now();
  Clock::time_point switched_ = began_;
  Phase phase_ = Phase::other;
  std::array<Clock::duration, static_cast<std::size_t>(Phase::observer) + 1> spent_{};
  bool finishing_ = false;
  int threads_;
  double cpu_began_;  ///< Moved forward by the time that is not the method's.
  double cpu_paused_ = 0, screen_seconds_ = 0;
  std::array<char, 1024> name_space_{};  ///< The first names go here, so that counting allocates nothing.
  std::pmr::monotonic_buffer_resource names_{name_space_.data(), name_space_.size()};
  Tally safeguards_, events_;
};

}  // namespace ipmbench
