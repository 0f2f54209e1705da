#include "ipmbench/results/statistics/work_precision.hpp"

#include <algorithm>
#include <cmath>
#include <functional>

namespace ipmbench {
namespace {

/// A run that was killed lacks one, and so does an LP that presolve solved. A trace does not show what a
/// crossover from each iterate would cost.
bool has_usable_traces(const RunGrid& grid, std::size_t method, const Measure& measure) {
  bool has_any = false;
  for (const GridInstance& instance : grid.instances) {
    for (const Record* run : runs_behind(instance.runs[method])) {
      const bool is_traced = !run->trace.empty() && !std::isnan(run->trace.front().checked_error +
                                                                spent_until(run->trace.front(), measure));
      if (run->settings.crossover || (!is_traced && run->iterations > 0)) return false;
      has_any |= is_traced;
    }
  }
  return has_any;
}

/// A run without such an iterate stands as it is: finishing or presolve may have solved it, or it failed.
Record stopped_at(const Record& run, double accuracy) {
  Record stopped = run;
  stopped.trace.clear();
  const auto first =
      std::ranges::find_if(run.trace, [=](const TracePoint& row) { return row.checked_error <= accuracy; });
  if (first == run.trace.end()) return stopped;
  cut_off_at(*first, stopped);
  stopped.status = Status::optimal;
  stopped.accuracy = accuracy;
  return stopped;
}

MethodTotals totals_from_traces(const RunGrid& grid, std::size_t method, double accuracy,
                                const Measure& measure, double time_shift) {
  Results stopped;
  stopped.context.settings = grid.context.settings;
  for (const GridInstance& instance : grid.instances) {
    for (const Record* run : runs_behind(instance.runs[method]))
      stopped.runs.push_back(stopped_at(*run, accuracy));
  }
  RunGrid own(stopped);
  own.penalties[measure] = failure_charge(grid, method, measure);
  return method_totals(own, 0, measure, time_shift);
}

}  // namespace

std::vector<WorkPrecisionCurve> work_precision(const RunGrid& grid, const std::vector<std::size_t>& methods,
                                               const Measure& measure, double time_shift) {
  std::vector<WorkPrecisionCurve> curves;
  for (const std::size_t method : methods) {
    const GridMethod& own = grid.methods[method];
    auto curve = std::ranges::find(curves, own.plain_name(), [&](const WorkPrecisionCurve& known) {
      return grid.methods[known.method].plain_name();
    });
    if (curve == curves.end()) curve = curves.insert(curve, {method, {}});
    if (own.accuracy < grid.methods[curve->method].accuracy) curve->method = method;
    if (std::ranges::count(curve->points, own.accuracy, &CostAtAccuracy::accuracy) == 0)
      curve->points.push_back({own.accuracy, method_totals(grid, method, measure, time_shift), false});
  }
  for (auto& [method, points] : curves) {
    for (const double accuracy : kAccuracyDecades) {
      if (is_loose(accuracy) && accuracy > grid.methods[method].accuracy &&
          std::ranges::count(points, accuracy, &CostAtAccuracy::accuracy) == 0 &&
          has_usable_traces(grid, method, measure))
        points.push_back({accuracy, totals_from_traces(grid, method, accuracy, measure, time_shift), true});
    }
    std::ranges::sort(points, std::greater{}, &CostAtAccuracy::accuracy);
  }
  return curves;
}

}  // namespace ipmbench
