#include "ipmbench/solvers/newton/ledger.hpp"

#include <algorithm>
#include <ctime>
#include <limits>

#include "ipmbench/solvers/linalg/parallel.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

double thread_cpu_seconds() {
  timespec time{};
  clock_gettime(CLOCK_THREAD_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

// OpenMP gives a thread the same team in each of its parallel regions.
double team_cpu_seconds(int threads) {
  if (threads == 1) return thread_cpu_seconds();
  double total = 0;
#pragma omp parallel num_threads(threads) reduction(+ : total)
  total += thread_cpu_seconds();
  return total;
}

double seconds(std::chrono::steady_clock::duration duration) {
  return std::chrono::duration<double>(duration).count();
}

}  // namespace

Ledger::Ledger(int threads) : threads_(threads), cpu_began_(team_cpu_seconds(threads)) {
  prepare_team(threads);
  // Counting then allocates nothing inside the iteration loop.
  constexpr int kNames = 16;
  safeguards_.reserve(kNames);
  events_.reserve(kNames);
}

Ledger::Finishing::Finishing(Ledger& ledger)
    : ledger_(ledger),
      timer_(ledger, Phase::finish),
      before_(ledger.work),
      path_length_(ledger.path_length),
      nested_(std::exchange(ledger.finishing_, true)) {}

Ledger::Finishing::~Finishing() {
  if (nested_) return;
  const Work& after = ledger_.work;
  before_.finishing_factorizations += after.factorizations - before_.factorizations;
  before_.finishing_solves +=
      after.solves - before_.solves + after.refinement_solves - before_.refinement_solves;
  before_.flops = after.flops;
  ledger_.work = before_;
  ledger_.path_length = path_length_;
  ledger_.finishing_ = false;
}

void Ledger::charge_triangular(Clock::duration time) {
  if (finishing_) return;
  spent_[static_cast<std::size_t>(Phase::triangular)] += time;
  spent_[static_cast<std::size_t>(phase_)] -= time;
}

Phase Ledger::switch_to(Phase phase) {
  if (finishing_ && phase != Phase::postsolve) phase = Phase::finish;
  if (phase >= Phase::screen) cpu_paused_ = thread_cpu_seconds();
  if (phase_ >= Phase::screen) {
    const double pause = thread_cpu_seconds() - cpu_paused_;
    cpu_began_ += pause;
    if (phase_ == Phase::screen) screen_seconds_ += pause;
  }
  const Clock::time_point now = Clock::now();
  spent_[static_cast<std::size_t>(phase_)] += now - std::exchange(switched_, now);
  return std::exchange(phase_, phase);
}

void Ledger::count(Tally& tally, std::string_view name, int amount) {
  const auto entry = std::ranges::find(tally, name, &Tally::value_type::first);
  int& total =
      (entry == tally.end() ? tally.emplace_back(std::pmr::string(name, &names_), 0) : *entry).second;
  require(amount <= std::numeric_limits<int>::max() - total,
          "a count has passed 2^31: count in larger units");
  total += amount;
}

double Ledger::elapsed_seconds() const {
  return seconds(Clock::now() - began_ - spent_.back());
}

double Ledger::wall_seconds() const {
  return elapsed_seconds() - seconds(spent_[static_cast<std::size_t>(Phase::screen)]);
}

double Ledger::cpu_seconds() const {
  return team_cpu_seconds(threads_) - cpu_began_;
}

Accounts<Always> Ledger::close() {
  switch_to(Phase::other);
  Accounts<Always> accounts;
  accounts.cpu_seconds = cpu_seconds();
  accounts.wall_seconds =
      seconds(switched_ - began_ - spent_.back() - spent_[static_cast<std::size_t>(Phase::screen)]);
  // Reading the CPU clock is a system call, too slow for each phase: they share it out by wall time.
  for (int place = 0; place < kMethodsPhases; ++place) {
    if (const auto phase = static_cast<Phase>(place); phase != Phase::crossover) {
      accounts.phase_seconds.emplace(to_string(phase),
                                     accounts.cpu_seconds * seconds(spent_[place]) / accounts.wall_seconds);
    }
  }
  if (screen_seconds_ > 0) accounts.phase_seconds.emplace(to_string(Phase::screen), screen_seconds_);
  accounts.iterations = iterations;
  accounts.path_length = path_length;
  accounts.step_region = std::move(step_region);
  for (const auto& [name, times] : safeguards_) accounts.safeguards.emplace(name, times);
  for (const auto& [name, times] : events_) accounts.events.emplace(name, times);
  return accounts;
}

}  // namespace ipmbench
