#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"
#include "ipmbench/schema/phases.hpp"

namespace ipmbench {

/// Zero for a phase that the run does not report.
double seconds_in_phase(const Record& run, std::string_view phase);
/// What the exact solver has spent on all runs of a method.
double exact_seconds(const RunGrid& grid, std::size_t method);
/// Those of `cpu_seconds`, with the crossover only if a solved run had one.
std::vector<std::string_view> shown_phases(const RunGrid& grid);
/// By entry of `phases`, summed over the runs that make the method's total CPU time. A phase of another name
/// goes to the last.
std::vector<double> seconds_by_phase(const RunGrid& grid, std::size_t method,
                                     std::span<const std::string_view> phases);

}  // namespace ipmbench
