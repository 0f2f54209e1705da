#include "ipmbench/results/statistics/phase_times.hpp"

#include <algorithm>

namespace ipmbench {

double seconds_in_phase(const Record& run, std::string_view phase) {
  const auto found = run.phase_seconds.find(std::string(phase));
  return found != run.phase_seconds.end() && found->second > 0 ? found->second : 0;
}

std::vector<std::string_view> shown_phases(const RunGrid& grid) {
  std::vector<std::string_view> phases;
  for (int phase = 0; phase < kMethodsPhases; ++phase) phases.push_back(to_string(static_cast<Phase>(phase)));
  const auto had_crossover = [](const Reading& time) {
    return time.is_verified() && seconds_in_phase(*time.run, to_string(Phase::crossover)) > 0;
  };
  if (!grid.has_reading(Measure::cpu, had_crossover)) std::erase(phases, to_string(Phase::crossover));
  return phases;
}

std::vector<double> seconds_by_phase(const RunGrid& grid, std::size_t method,
                                     std::span<const std::string_view> phases) {
  std::vector<double> totals(phases.size());
  for (const GridInstance& instance : grid.instances) {
    if (!instance.read(method, Measure::cpu).counts()) continue;
    const Record* const run = instance.runs[method];
    for (const auto& entry : run->phase_seconds) {
      if (!is_methods_phase(entry.first)) continue;
      const auto phase = std::find(phases.begin(), phases.end() - 1, entry.first);
      totals[phase - phases.begin()] += seconds_in_phase(*run, entry.first);
    }
  }
  return totals;
}

double exact_seconds(const RunGrid& grid, std::size_t method) {
  double total = 0;
  for (const GridInstance& instance : grid.instances) {
    for (const Record* run : runs_behind(instance.runs[method]))
      total += seconds_in_phase(*run, to_string(Phase::exact));
  }
  return total;
}

}  // namespace ipmbench
