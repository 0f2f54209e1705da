#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"

namespace ipmbench {

struct MethodStyle {
  std::string_view colour, dash;
  int marker = 0;

  /// As the options of a plot command.
  std::string line() const;
  std::string points(double size = 0.75) const;
  std::string line_and_points() const;
};

/// By method of the grid. The study's six methods have the same style in every report; no two of the first
/// 35 methods share both colour and dash.
std::vector<MethodStyle> method_styles(const RunGrid& grid);

}  // namespace ipmbench
