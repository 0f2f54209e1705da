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

/// A colour and a marker follow from the SPEC alone, so a method keeps them from one report to the next, and
/// at every accuracy. Only the dash depends on the others: it changes where two would else look the same.
std::vector<MethodStyle> method_styles(const std::vector<std::string>& specs);
std::vector<MethodStyle> method_styles(const RunGrid& grid);

/// For a picture whose curves cross too often for markers to tell them apart: a colour that is taken gives
/// way to a free one.
std::vector<MethodStyle> in_distinct_colours(std::vector<MethodStyle> styles);

}  // namespace ipmbench
