#include "ipmbench/bench/runner/stored_trace.hpp"

#include <algorithm>
#include <cmath>

namespace ipmbench {

void TraceRecorder::add(const IterationSummary& summary, double checked_error) {
  double length = rows_.empty() ? kUnknown : rows_.back().path_length;
  if (!std::isnan(summary.path_length)) length = (std::isnan(length) ? 0 : length) + summary.path_length;
  TracePoint& row = rows_.emplace_back(TracePoint{.iteration = summary.iteration,
                                                  .mu = summary.mu,
                                                  .gap = summary.gap,
                                                  .primal_residual = summary.primal_residual,
                                                  .dual_residual = summary.dual_residual,
                                                  .path_length = length,
                                                  .checked_error = checked_error,
                                                  .cpu_seconds = summary.cpu_seconds,
                                                  .wall_seconds = summary.wall_seconds});
  for_each_work_field([](Field, auto& stored, auto count) { stored = count; }, row.work, summary.work);
  for (const auto& [name, value] : summary.recorded) {
    if (!std::isnan(value)) row.recorded[name] = value;
  }
}

std::vector<TracePoint> TraceRecorder::thinned() const {
  constexpr std::size_t kSpacedRows = 60;
  const std::size_t wanted = std::min(rows_.size(), kSpacedRows);
  std::vector<TracePoint> kept;
  std::size_t spaced = 0;
  auto unmet = kAccuracyDecades.begin();
  for (std::size_t i = 0; i < rows_.size(); ++i) {
    const bool is_spaced = i * (wanted - 1) >= spaced * (rows_.size() - 1);
    const auto before = unmet;
    unmet = std::find_if_not(unmet, kAccuracyDecades.end(),
                             [&](double accuracy) { return rows_[i].checked_error <= accuracy; });
    if (is_spaced || unmet != before) kept.push_back(rows_[i]);
    spaced += is_spaced ? 1 : 0;
  }
  return kept;
}

}  // namespace ipmbench
