#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"

namespace ipmbench {

struct Legend {
  /// By method: no longer than kLongestLabel, without what the SPECs share, and no two alike.
  std::vector<std::string> labels;
  std::string note;                 ///< What the labels leave out, in sentences that each begin with a space.
  std::vector<std::string> titles;  ///< The labels as a plot command takes them, with their mathematics.

  /// The characters that the longest of these methods' labels takes.
  std::size_t width(const std::vector<std::size_t>& methods) const;
};

/// That a key below a figure takes for so many labels of that width.
int key_rows(std::size_t width, std::size_t labels);
/// In pixels.
int key_height(int rows);

Legend make_legend(const RunGrid& grid);

}  // namespace ipmbench
