#include "ipmbench/solvers/core/path_length.hpp"

#include <cmath>

#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {

// Three-point Gauss quadrature, in the variable in which mu falls geometrically: along the central path
// the integrand is then constant, however long the step.
double step_path_length(const Point& end, const Point& direction, StepLengths steps, double mu_ratio) {
  constexpr int kNodes = 3;
  constexpr std::array<double, kNodes> kPlaces = {0.1127016653792583, 0.5, 0.8872983346207417};
  constexpr std::array<double, kNodes> kWeights = {5.0 / 18, 8.0 / 18, 5.0 / 18};
  direction.require_shape_of(end);
  if (end.pairs == 0) return 0;
  const double rate = std::abs(mu_ratio - 1) > 1e-6 ? repeatable::log(mu_ratio) : 1e-6;
  std::array<double, kNodes> remaining{};
  std::array<double, kNodes> speed{};
  for (int k = 0; k < kNodes; ++k) {
    const double span = repeatable::expm1(-rate);
    const double grown = repeatable::expm1(rate * (kPlaces[k] - 1));
    remaining[k] = grown / span;
    speed[k] = -rate * (grown + 1) / span;
  }

  // ||step||^2 = sum(dx^2 z / x + dz^2 x / z) / mu
  const auto sums = sums_over<2 * kNodes>(
      end.pairs, [=, x = end.x(), z = end.z(), dx = direction.x(), dz = direction.z()](auto at, auto& total) {
        const auto step_x = steps.primal * at(dx);
        const auto step_z = steps.dual * at(dz);
        for (int k = 0; k < kNodes; ++k) {
          const auto x_k = at(x) - remaining[k] * step_x;
          const auto z_k = at(z) - remaining[k] * step_z;
          total[k] += (step_x * z_k * step_x * z_k + step_z * x_k * step_z * x_k) / (x_k * z_k);
          total[kNodes + k] += x_k * z_k;
        }
      });
  double length = 0;
  for (int k = 0; k < kNodes; ++k)
    length += kWeights[k] * speed[k] * std::sqrt(end.pairs * sums[k] / sums[kNodes + k]);
  return length;
}

}  // namespace ipmbench
