#include "ipmbench/solvers/core/steps.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/internal/squared_norm.hpp"
#include "ipmbench/solvers/linalg/parallel_loops.hpp"
#include "ipmbench/support/require.hpp"

namespace ipmbench {
namespace {

// The products along a direction are xz + alpha (x dz + z dx) + alpha^2 dx dz.
struct ProductsAlong {
  ConstSpan x, z, dx, dz;

  ProductsAlong(const Point& point, const Point& direction)
      : x(point.x()), z(point.z()), dx(direction.x()), dz(direction.z()) {
    direction.require_shape_of(point);
  }

  template <class T>
  std::array<T, 3> operator()(Position<T> at) const {
    return {at(x) * at(z), at(x) * at(dz) + at(z) * at(dx), at(dx) * at(dz)};
  }
  template <class T>
  T after(Position<T> at, StepLengths steps) const {
    return (at(x) + steps.primal * at(dx)) * (at(z) + steps.dual * at(dz));
  }
  std::array<double, 3> means() const {
    std::array<double, 3> sums = sums_over<3>(x.size(), [*this](auto at, auto& total) {
      const auto terms = (*this)(at);
      for (int k = 0; k < 3; ++k) total[k] += terms[k];
    });
    for (double& sum : sums) sum /= static_cast<double>(std::max<std::size_t>(x.size(), 1));
    return sums;
  }
};

double step_to_boundary(ConstSpan inverse, ConstSpan change, int threads) {
  constexpr double kEndless = 1e30;
  const auto steepest = [=](auto at, auto& least) { least[0] = lesser(at(change) * at(inverse), least[0]); };
  return -1 / mins_over<1>(change.size(), threads, -1 / kEndless, steepest)[0];
}

constexpr const char* kTooLong = "a right-hand side has more entries than there are pairs";

}  // namespace

void subtract_products(Span change, const Point& primal, const Point& dual, double weight) {
  primal.require_shape_of(dual);
  require(std::ssize(change) <= primal.pairs,
          primal.pairs > 0 ? kTooLong : "a Point has no size: make it with work.new_direction()");
  for_each_index(change.size(), [=, dx = primal.x(), dz = dual.z()](auto at) {
    at.set(change, at(change) - weight * at(dx) * at(dz));
  });
}

StepLengths steps_to_boundary(const Workspace& work, const Point& direction) {
  direction.require_shape_of(work.point());
  const auto [over_x, over_z] = work.present_inverses();
  const int threads = work.iterate().threads;
  return {step_to_boundary(over_x, direction.x(), threads), step_to_boundary(over_z, direction.z(), threads)};
}

std::size_t blocking_pair(ConstSpan inverse, ConstSpan change) {
  require(!change.empty() && inverse.size() == change.size(),
          "blocking_pair needs two vectors of one size, above zero");
  return index_of_min(change.size(), [=](auto at) { return at(change) * at(inverse); });
}

std::array<StepLengths, kTrialWeights> steps_by_weight(const Workspace& work, const Point& direction,
                                                       const Point& corrector,
                                                       const std::array<double, kTrialWeights>& weights) {
  direction.require_shape_of(work.point());
  corrector.require_shape_of(direction);
  const auto steepest_falls = [&](ConstSpan inverse, ConstSpan base, ConstSpan extra) {
    return mins_over<kTrialWeights>(inverse.size(), work.iterate().threads, -1, [=](auto at, auto& least) {
      const auto from = at(base) * at(inverse);
      const auto along = at(extra) * at(inverse);
#pragma GCC unroll 8
      for (std::size_t k = 0; k < kTrialWeights; ++k) least[k] = lesser(from + weights[k] * along, least[k]);
    });
  };
  const auto [over_x, over_z] = work.present_inverses();
  const auto primal = steepest_falls(over_x, direction.x(), corrector.x());
  const auto dual = steepest_falls(over_z, direction.z(), corrector.z());
  std::array<StepLengths, kTrialWeights> steps;
  for (std::size_t k = 0; k < kTrialWeights; ++k) steps[k] = {-1 / primal[k], -1 / dual[k]};
  return steps;
}

StepLengths damped_steps(const Workspace& work, const Point& direction, double fraction) {
  const StepLengths longest = steps_to_boundary(work, direction);
  return {std::min(1.0, fraction * longest.primal), std::min(1.0, fraction * longest.dual)};
}

StepLengths equal_on_embedding(const Workspace& work, StepLengths steps) {
  const double shorter = std::min(steps.primal, steps.dual);
  return work.iterate().embedded ? StepLengths{shorter, shorter} : steps;
}

double mu_after(const Workspace& work, const Point& direction, StepLengths steps) {
  const ProductsAlong along(work.point(), direction);
  return sum_over(work.pairs(), [=](auto at) { return along.after(at, steps); }) / std::max(work.pairs(), 1);
}

double least_product_after(const Workspace& work, const Point& direction, StepLengths steps) {
  const ProductsAlong along(work.point(), direction);
  return min_over(work.pairs(), kInfinity, [=](auto at) { return along.after(at, steps); });
}

double longest_step_in_wide_neighbourhood(const Workspace& work, const Point& direction, double gamma) {
  const ProductsAlong along(work.point(), direction);
  const std::array<double, 3> mean = along.means();
  // The first positive root of c + b alpha + a alpha^2, by the formula without cancellation. Where there is
  // none the square root is NaN or the quotient negative.
  return min_over(work.pairs(), 1, [=](auto at) {
    const auto terms = along(at);
    const auto c = greater(terms[0] - gamma * mean[0], at.all(0));
    const auto b = terms[1] - gamma * mean[1];
    const auto a = terms[2] - gamma * mean[2];
    const auto root = square_root(b * b - 4 * a * c);
    const auto step = (b < 0 ? 2 * c : b + root) / (b < 0 ? root - b : -2 * a);
    return step >= 0 ? step : at.all(1);
  });
}

double longest_step_in_n2(const Workspace& work, const Point& direction, double radius) {
  const ProductsAlong along(work.point(), direction);
  const std::array<double, 3> mean = along.means();
  const auto excess_in = [&](auto variable) {
    const std::array<double, 3> centre = variable(mean);
    return squared_norm<3>(work.pairs(),
                           [=](auto at) {
                             auto deviation = variable(along(at));
                             for (int k = 0; k < 3; ++k) deviation[k] -= centre[k];
                             return deviation;
                           })
        .minus_square_of(Polynomial(centre), radius);
  };
  // A root keeps its digits only near zero: so alpha for a short step, and 1 - alpha for a long one.
  constexpr double kShort = 0.5;
  const Polynomial in_alpha = excess_in([](auto p) { return p; });
  const Roots early = in_alpha.sign_changes(0, kShort);
  if (early.count > 0) return early.values[0];
  if (!(in_alpha(0) <= 0)) return 0;
  const Roots late = excess_in([](auto p) {
                       return decltype(p){p[0] + p[1] + p[2], -p[1] - 2 * p[2], p[2]};
                     }).sign_changes(0, 1);
  return late.count == 0 ? 1 : 1 - late.values[late.count - 1];
}

double proximity(const Workspace& work) {
  return std::sqrt(sum_over(work.pairs(), [xz = work.products(), mu = work.mu()](auto at) {
    const auto deviation = at(xz) / mu - 1;
    return deviation * deviation;
  }));
}

}  // namespace ipmbench
