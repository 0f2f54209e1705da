#include "ipmbench/results/statistics/like_times.hpp"

#include <cmath>

namespace ipmbench {

std::set<std::string> take_like_times(Results& results) {
  std::set<std::string> whole, peers_without_own_time;
  for (const Record& run : results.runs) {
    whole.insert(run.method);
    if (!run.shared_linear_algebra) peers_without_own_time.insert(run.method);
  }
  for (const Record& run : results.runs) {
    if (!std::isnan(run.process_seconds)) peers_without_own_time.erase(run.method);
    if (run.shared_linear_algebra && is_solved(run) && std::isnan(run.process_seconds))
      whole.erase(run.method);
  }
  if (peers_without_own_time.empty()) return {};
  for (Record& run : results.runs) {
    if (whole.contains(run.method) && !std::isnan(run.process_seconds)) run.cpu_seconds = run.process_seconds;
  }
  return whole;
}

}  // namespace ipmbench
