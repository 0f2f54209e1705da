#include "ipmbench/solvers/newton/ledger.hpp"

#include <algorithm>
#include <ctime>

namespace ipmbench {
namespace {

double process_cpu_seconds() {
  timespec time{};
  clock_gettime(CLOCK_PROCESS_CPUTIME_ID, &time);
  return static_cast<double>(time.tv_sec) + 1e-9 * static_cast<double>(time.tv_nsec);
}

double seconds(std::chrono::steady_clock::duration duration) {
  return std::chrono::duration<double>(duration).count();
}

}  // namespace

Ledger::Ledger() : cpu_began_(process_cpu_seconds()) {
  // Counting then allocates nothing inside the iteration loop.
  constexpr int kNames = 16;
  safeguards_.reserve(kNames);
  events_.reserve(kNames);
}

Phase Ledger::switch_to(Phase phase) {
  if (phase == Phase::observer) cpu_began_ -= process_cpu_seconds();
  if (phase_ == Phase::observer) cpu_began_ += process_cpu_seconds();
  const Clock::time_point now = Clock::now();
  spent_[static_cast<std::size_t>(phase_)] += now - std::exchange(switched_, now);
  return std::exchange(phase_, phase);
}

void Ledger::count(Tally& tally, std::string_view name) {
  const auto entry = std::ranges::find(tally, name, &Tally::value_type::first);
  ++(entry == tally.end() ? tally.emplace_back(std::pmr::string(name, &names_), 0) : *entry).second;
}

double Ledger::wall_seconds() const {
  return seconds(Clock::now() - began_ - spent_.back());
}

void Ledger::close(Outcome& outcome) {
  switch_to(Phase::other);
  outcome.cpu_seconds = process_cpu_seconds() - cpu_began_;
  outcome.wall_seconds = seconds(switched_ - began_ - spent_.back());
  // Reading the CPU clock is a system call, too slow for each phase: they share it out by wall time.
  constexpr std::array kNames = {"other", "presolve", "analyse", "assemble", "factor",
                                 "solve", "refine",   "step",    "postsolve"};
  for (std::size_t phase = 0; phase < kNames.size(); ++phase) {
    outcome.phase_seconds[kNames[phase]] =
        outcome.cpu_seconds * seconds(spent_[phase]) / outcome.wall_seconds;
  }
  outcome.iterations = iterations;
  outcome.work = work;
  outcome.path_length = path_length;
  outcome.step_region = std::move(step_region);
  for (const auto& [name, times] : safeguards_) outcome.safeguards.emplace(name, times);
  for (const auto& [name, times] : events_) outcome.events.emplace(name, times);
}

}  // namespace ipmbench
