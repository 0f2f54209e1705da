#include "ipmbench/solvers/methods/parts/todd_example.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/path_length.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/methods/parts/short_steps.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench::methods {
namespace {

// (b, c, mu). A cost plays the part for (z, x) that a right-hand side plays for (x, z), and the norm is
// symmetric in x and z, so both are treated as b.
Vector listed(const ExampleParameters& end, const ExampleParameters& other) {
  Vector lambda(end.b.begin(), end.b.end());
  lambda.insert(lambda.end(), end.c.begin(), end.c.end());
  lambda.push_back(end.mu);
  if (lambda.size() == 1 || end.b.size() != other.b.size() || end.c.size() != other.c.size() ||
      !std::ranges::all_of(lambda, [](double value) { return value > 0 && std::isfinite(value); })) {
    throw InputError("the ends of Example 5.1 need positive, finite parameters, and equal sizes above zero");
  }
  return lambda;
}

double distance_between(const Vector& from, const Vector& to) {
  const double by_mu = repeatable::log(from.back() / to.back());
  double squares = 0;
  for (std::size_t i = 0; i + 1 < from.size(); ++i) {
    const double by_b = repeatable::log(from[i] / to[i]);
    squares += (by_mu - by_b) * (by_mu - by_b) + by_b * by_b;
  }
  return std::sqrt(squares);
}

// The parameters 0.04 further along the path from `here` to `to`, or its end.
Vector short_step_towards(const Vector& here, const Vector& to, ExamplePath path) {
  constexpr double kSettled = 1e-6;  // Of a short step: no step is gained or lost.
  if (distance_between(here, to) <= kShortLength) return to;
  Vector next = here;
  for (double low = 0, high = 1, t = 0.5; t > low && t < high; t = (low + high) / 2) {
    for (std::size_t i = 0; i < next.size(); ++i)
      next[i] = path == ExamplePath::straight ? std::lerp(here[i], to[i], t)
                                              : here[i] * repeatable::pow(to[i] / here[i], t);
    const double share = distance_between(here, next) / kShortLength;
    if (std::abs(share - 1) < kSettled) break;
    (share < 1 ? low : high) = t;
  }
  return next;
}

}  // namespace

double example_distance(const ExampleParameters& from, const ExampleParameters& to) {
  return distance_between(listed(from, to), listed(to, from));
}

FollowedPath follow_example(const ExampleParameters& from, const ExampleParameters& to, ExamplePath path) {
  Vector lambda = listed(from, to);
  const Vector end = listed(to, from);
  Point point(0, static_cast<int>(lambda.size()) - 1, 0);
  Point step = point;
  const Span x = point.x(), z = point.z();
  for (int i = 0; i < point.pairs; ++i) z[i] = from.mu / (x[i] = lambda[i]);

  FollowedPath followed;
  for (; lambda != end; ++followed.newton_steps) {
    lambda = short_step_towards(lambda, end, path);
    const double mu = lambda.back();
    const double gap = dot(x, z);
    // Newton's step for (2.3)
    for (int i = 0; i < point.pairs; ++i) {
      step.x()[i] = lambda[i] - x[i];
      step.z()[i] = (mu - x[i] * z[i] - z[i] * step.x()[i]) / x[i];
    }
    point.add(step, 1);
    followed.length += step_path_length(point, step, {1, 1}, dot(x, z) / gap);
    double squares = 0;
    for (int i = 0; i < point.pairs; ++i) squares += repeatable::pow(x[i] * z[i] / mu - 1, 2);
    followed.proximity = std::max(followed.proximity, std::sqrt(squares));
  }
  return followed;
}

}  // namespace ipmbench::methods
