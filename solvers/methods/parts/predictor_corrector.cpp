#include "ipmbench/solvers/methods/parts/predictor_corrector.hpp"

#include <algorithm>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"

namespace ipmbench::methods {
namespace {

// One side of the pairs along its direction.
struct Side {
  ConstSpan value, change, inverse;
  double longest;

  double at_full_step(std::size_t i) const { return value[i] + std::min(longest, 1.0) * change[i]; }
};

double blocking_step(const Side& side, const Side& partner, double least_fraction, double product) {
  // Closer than this to the boundary, rounding could cross it.
  constexpr double kMostFraction = 1 - 1e-8;
  if (least_fraction * side.longest >= 1) return 1;
  const std::size_t blocking = blocking_pair(side.inverse, side.change);
  const double other = partner.at_full_step(blocking);
  const double fraction = other > 0 ? 1 - product / other * side.inverse[blocking] : 0;
  return std::min(1.0, std::clamp(fraction, least_fraction, kMostFraction) * side.longest);
}

}  // namespace

double predict(Workspace& work, Point& affine, Span change) {
  // (5.1) with sigma = 0
  view(change) = -view(work.products());
  work.solve(affine, change, 1);
  if (work.pairs() == 0) return 0;
  return std::clamp(mu_after(work, affine, damped_steps(work, affine)) / work.mu(), 0.0, 1.0);
}

void PredictorCorrector::begin(const Workspace& work) {
  affine = direction = work.new_direction();
  change = work.new_change();
}

double PredictorCorrector::solve(Workspace& work) {
  // (5.15)
  const double sigma = repeatable::pow(predict(work, affine, change), 3);

  // (5.16)
  const auto [dx, dz] = pairs_of(affine);
  view(change) = sigma * work.mu() - view(work.products()) - dx * dz;
  work.solve(direction, change, 1);
  return sigma;
}

StepLengths mehrotra_steps(const Workspace& work, const Point& direction, double least_fraction,
                           double share) {
  const StepLengths longest = steps_to_boundary(work, direction);
  const auto [over_x, over_z] = work.present_inverses();
  const Side primal{work.point().x(), direction.x(), over_x, longest.primal};
  const Side dual{work.point().z(), direction.z(), over_z, longest.dual};
  const double product =
      share * mu_after(work, direction, {std::min(longest.primal, 1.0), std::min(longest.dual, 1.0)});
  return {blocking_step(primal, dual, least_fraction, product),
          blocking_step(dual, primal, least_fraction, product)};
}

}  // namespace ipmbench::methods
