#include "ipmbench/results/statistics/like_times.hpp"

#include <cmath>

namespace ipmbench {
namespace {

std::set<std::string> take_times(Results& results, double Record::*own, double Record::*of_process,
                                 double Record::*start_up) {
  std::set<std::string> whole, peers_without_own_time;
  for (const Record& run : results.runs) {
    whole.insert(run.method);
    if (!run.shared_linear_algebra) peers_without_own_time.insert(run.method);
  }
  for (const Record& run : results.runs) {
    if (!std::isnan(run.*of_process)) peers_without_own_time.erase(run.method);
    if (run.shared_linear_algebra && is_solved(run) && std::isnan(run.*of_process)) whole.erase(run.method);
  }
  if (peers_without_own_time.empty()) return {};
  for (Record& run : results.runs) {
    if (!whole.contains(run.method) || std::isnan(run.*of_process)) continue;
    run.*start_up = run.*of_process - run.*own;
    run.*own = run.*of_process;
  }
  return whole;
}

}  // namespace

WholeProcesses take_like_times(Results& results) {
  return {take_times(results, &Record::cpu_seconds, &Record::process_seconds, &Record::start_up_cpu_seconds),
          take_times(results, &Record::wall_seconds, &Record::process_wall_seconds,
                     &Record::start_up_wall_seconds)};
}

}  // namespace ipmbench
