#pragma once

#include <set>
#include <string>
#include <vector>

#include "ipmbench/plotting/figures/gnuplot.hpp"
#include "ipmbench/results/tables/builders.hpp"

// One function a figure. A figure without commands has nothing to show for these results.
namespace ipmbench {

/// Whether the method's figure is only its own word. The caption then says that it is left out.
bool leaves_out_self_counted(Figure& figure, const RunGrid& grid, std::size_t method, const Measure& measure);

// A curve a method.
Figure profile_figure(const RunGrid& grid, const Measure& measure);
Figure convergence_figure(const RunGrid& grid, const GridInstance& instance, std::string name);
/// What the methods gave to Workspace::record on this instance.
std::set<std::string> recorded_names(const GridInstance& instance);
Figure recorded_figure(const RunGrid& grid, const GridInstance& instance, const std::string& recorded,
                       std::string name);

// A row a method.
Figure phases_figure(const RunGrid& grid);
Figure path_length_figure(const RunGrid& grid);

/// A row an instance, in as many figures as they need.
std::vector<Figure> range_figures(const RunGrid& grid, const Measure& measure);

Figure step_region_figure(const RunGrid& grid);
/// A line plot if one key varies, else a heat map.
Figure sweep_figure(const TableSource& source, const Sweep& sweep, const Measure& measure);

/// The characters that the longest of these methods' labels takes in a figure.
int label_width(const RunGrid& grid, const std::vector<std::size_t>& methods);

}  // namespace ipmbench
