#pragma once

#include <span>

// Timings have outliers, so their centre and spread come from medians.
namespace ipmbench {

/// How each warning about the state of the machine ends.
inline constexpr const char* kNoisyTimes = ", so times are noisy";

/// kUnknown for no values.
double median(std::span<const double> values);

/// The median absolute deviation, scaled to estimate a normal standard deviation; kUnknown for under two
/// values.
double robust_deviation(std::span<const double> values);

/// `robust_deviation` over the median.
double relative_spread(std::span<const double> values);

}  // namespace ipmbench
