#include "ipmbench/results/statistics/noise.hpp"

#include <cmath>
#include <vector>

#include "ipmbench/results/statistics/samples.hpp"

namespace ipmbench {

double median(std::span<const double> values) {
  return sample_quantile(values, 0.5);
}

double robust_deviation(std::span<const double> values) {
  constexpr double kNormalScale = 1.4826;
  if (values.size() < 2) return kUnknown;
  const double centre = median(values);
  std::vector<double> distances;
  for (const double value : values) distances.push_back(std::abs(value - centre));
  return kNormalScale * median(distances);
}

double relative_spread(std::span<const double> values) {
  return robust_deviation(values) / median(values);
}

}  // namespace ipmbench
