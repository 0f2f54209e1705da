#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"

namespace ipmbench {

struct Legend {
  /// By method: no longer than kLongestLabel, without what the SPECs share, and no two alike.
  std::vector<std::string> labels;
  std::string note;  ///< What the labels leave out, in sentences that each begin with a space.
};

Legend make_legend(const RunGrid& grid);

}  // namespace ipmbench
