#pragma once

#include <span>

#include "ipmbench/results/file/record.hpp"

// Statistics of plain numbers. Each gives kUnknown for an empty sample.
namespace ipmbench {

/// exp(mean(log(value + shift))) - shift. A shift of 0 gives the plain geometric mean.
double shifted_geometric_mean(std::span<const double> values, double shift);

/// Interpolates linearly between the order statistics; `fraction` is in [0, 1].
double sample_quantile(std::span<const double> values, double fraction);

struct RatioEstimate {
  double ratio = kUnknown;
  double low = kUnknown, high = kUnknown;  ///< A 95% interval; missing with fewer than two pairs.
};

/// The ratio of two shifted geometric means, with a percentile bootstrap over the pairs (values[i],
/// reference[i]). The seed is fixed, so equal samples give equal intervals.
RatioEstimate estimate_ratio(std::span<const double> values, std::span<const double> reference, double shift);

/// The two-sided p-value of Wilcoxon's signed-rank test. Zero differences are dropped and ties share their
/// mean rank. It is exact up to 50 nonzero differences, and from the normal approximation beyond.
double wilcoxon_p_value(std::span<const double> differences);

}  // namespace ipmbench
