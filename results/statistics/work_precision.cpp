#include "ipmbench/results/statistics/work_precision.hpp"

#include <algorithm>
#include <cmath>
#include <functional>
#include <map>
#include <set>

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
  stopped.accuracy = accuracy;
  const auto first =
      std::ranges::find_if(run.trace, [=](const TracePoint& row) { return row.checked_error <= accuracy; });
  if (first == run.trace.end()) return stopped;
  cut_off_at(*first, stopped);
  stopped.status = Status::optimal;
  return stopped;
}

/// The runs at that accuracy, and those that the traces of these methods stand for.
Results runs_at(double accuracy, const RunGrid& grid, const std::set<std::size_t>& traced) {
  Results results;
  results.context.settings = grid.context.settings;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    if (grid.methods[method].accuracy != accuracy && !traced.contains(method)) continue;
    for (const GridInstance& instance : grid.instances) {
      for (const Record* run : runs_behind(instance.runs[method])) {
        results.runs.push_back(traced.contains(method) ? stopped_at(*run, accuracy) : *run);
        results.runs.back().method = grid.methods[method].spec;
      }
    }
  }
  return results;
}

}  // namespace

std::vector<WorkPrecisionCurve> work_precision(const RunGrid& grid, const std::vector<std::size_t>& methods,
                                               const Measure& measure, double time_shift) {
  std::vector<WorkPrecisionCurve> curves;
  std::map<double, std::map<std::size_t, std::size_t>, std::greater<>> methods_at;  // By accuracy and curve.
  for (const std::size_t method : methods) {
    const GridMethod& own = grid.methods[method];
    auto curve = std::ranges::find(curves, own.plain_name(), [&](const WorkPrecisionCurve& known) {
      return grid.methods[known.method].plain_name();
    });
    if (curve == curves.end()) curve = curves.insert(curve, {method, {}});
    if (own.accuracy < grid.methods[curve->method].accuracy) curve->method = method;
    methods_at[own.accuracy].emplace(curve - curves.begin(), method);
  }
  for (std::size_t curve = 0; curve < curves.size(); ++curve) {
    const std::size_t method = curves[curve].method;
    if (!has_usable_traces(grid, method, measure)) continue;
    for (const double accuracy : kAccuracyDecades) {
      if (is_loose(accuracy) && accuracy > grid.methods[method].accuracy)
        methods_at[accuracy].emplace(curve, method);
    }
  }
  // Traced and real runs at one accuracy share its penalty.
  for (const auto& [accuracy, by_curve] : methods_at) {
    std::set<std::size_t> traced;
    for (const auto& entry : by_curve) {
      if (grid.methods[entry.second].accuracy != accuracy) traced.insert(entry.second);
    }
    const Results runs = runs_at(accuracy, grid, traced);
    RunGrid rivals(runs);
    rivals.penalties = grid.penalties;
    for (const auto& [curve, method] : by_curve) {
      if (const auto place = rivals.find_method(grid.methods[method].spec))
        curves[curve].points.push_back(
            {accuracy, method_totals(rivals, *place, measure, time_shift), traced.contains(method)});
    }
  }
  return curves;
}

}  // namespace ipmbench
