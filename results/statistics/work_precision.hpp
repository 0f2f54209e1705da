#pragma once

#include <vector>

#include "ipmbench/results/statistics/totals.hpp"

namespace ipmbench {

struct CostAtAccuracy {
  double accuracy;
  MethodTotals totals;
  bool is_from_traces;  ///< Else runs were made at that accuracy.
};

/// Of one method at all its accuracies.
struct WorkPrecisionCurve {
  std::size_t method;                  ///< Its tightest in the grid.
  std::vector<CostAtAccuracy> points;  ///< The loosest first.
};

/// Every point is what runs at that accuracy cost. A run at a loose one ends at the first iterate that the
/// checker accepts, so the traces of a method's tightest runs tell the cost of each loose power of ten.
std::vector<WorkPrecisionCurve> work_precision(const RunGrid& grid, const std::vector<std::size_t>& methods,
                                               const Measure& measure, double time_shift);

}  // namespace ipmbench
