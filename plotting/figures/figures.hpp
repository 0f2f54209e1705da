#pragma once

#include <set>
#include <string>
#include <vector>

#include "ipmbench/plotting/figures/gnuplot.hpp"
#include "ipmbench/results/tables/builders.hpp"

// One function a figure. A figure without commands has nothing to show for these results.
namespace ipmbench {

// A curve a method.
/// The methods are at one accuracy.
Figure profile_figure(const RunGrid& grid, const Measure& measure, bool virtual_best = false);
/// The mean cost and the share solved, by accuracy.
Figure work_precision_figure(const TableSource& source, const Measure& measure);
Figure convergence_figure(const RunGrid& grid, const GridInstance& instance, std::string name);
Figure accuracy_by_cost_figure(const RunGrid& grid, const GridInstance& instance, const Measure& measure,
                               std::string name);
/// What the methods gave to Workspace::record on this instance.
std::set<std::string> recorded_names(const GridInstance& instance);
Figure recorded_figure(const RunGrid& grid, const GridInstance& instance, const std::string& recorded,
                       std::string name);

// A row a method.
Figure phases_figure(const RunGrid& grid);
Figure path_length_figure(const RunGrid& grid);

/// A row an instance, in as many figures as they need.
std::vector<Figure> range_figures(const RunGrid& grid, const Measure& measure);

/// The reference against the first other method that compares with it.
Figure scatter_figure(const TableSource& source, const Measure& measure);

Figure step_region_figure(const RunGrid& grid);
/// A line plot if one key varies, else a heat map.
Figure sweep_figure(const TableSource& source, const Sweep& sweep, const Measure& measure);

}  // namespace ipmbench
