// Todd gives no shortest path for (5.6), so this derivation is ours. Where k entries share the least value h,
// the level, the norm is that of a hyperbolic half-space. So in a time that runs at the speed h^2, each other
// entry moves along a straight line, and k h'^2 + (the sum of their squared slopes) = 1 / h^2. The path has
// no corner, so an entry merges with the level where its line is tangent to it, the least entry first.
#include "ipmbench/solvers/methods/parts/jansen_geodesic.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ipmbench/solvers/core/repeatable.hpp"

namespace ipmbench::methods {

// The level of the last merger is found by bisection: traced back from it, the path must just reach the
// start.
JansenGeodesic::JansenGeodesic(ConstSpan from)
    : from_(from.begin(), from.end()), ascending_(from.size()), slopes_(from.size()), arcs_(from.size()) {
  if (from.empty()) return;
  std::iota(ascending_.begin(), ascending_.end(), 0);
  std::ranges::stable_sort(ascending_, {}, [&](int entry) { return from[entry]; });
  constexpr int kBisections = 60;
  constexpr double kLowestShare = 1e-30;
  double low = kLowestShare * from[ascending_.front()], high = from[ascending_.back()];
  for (int k = 0; k < kBisections; ++k) {
    const double middle = std::sqrt(low * high);
    (trace_back(middle) ? low : high) = middle;
  }
  trace_back(low);
}

// False if the level would pass above the first value of an entry.
bool JansenGeodesic::trace_back(double last_level) {
  const int last = static_cast<int>(from_.size()) - 1;
  double level = last_level_ = last_level;
  double slope = slopes_[last] = -1 / (std::sqrt(last + 1.0) * level);
  double time = (level - from_[ascending_[last]]) / slope;
  double squares = 0, length = 0;
  for (int rank = last - 1; rank >= 0; --rank) {
    squares += slope * slope;
    const double root = std::sqrt(rank + 1.0), speed = std::sqrt(squares), width = root / squares;
    // The ellipse is level = cos / speed and time = middle + width sin, where tan is the sinh of the phase.
    const double end_tangent = -slope * root / speed;
    const double middle = time - width * end_tangent * level * speed;
    // The tangent from the entry's first value.
    const double height = from_[ascending_[rank]] * speed, shift = middle / width;
    const double distance = height * height + shift * shift;
    if (!(distance >= 1)) return false;
    const double cosine = (height + shift * std::sqrt(distance - 1)) / distance;
    const double sine = (height * std::sqrt(distance - 1) - shift) / distance;
    const double phase = repeatable::log((1 + sine) / cosine);
    length += root * (repeatable::log(end_tangent + 1 / (level * speed)) - phase);
    arcs_[rank] = {rank + 1.0, speed, middle, phase, length};
    level = cosine / speed;
    time = middle + width * sine;
    slope = slopes_[rank] = -speed * sine / (root * cosine);
  }
  return true;
}

void JansenGeodesic::point_at(double length, Span v) const {
  if (v.empty()) return;
  const double left = arcs_.front().length - length;
  if (left <= 0) {
    std::ranges::fill(v, last_level_ * repeatable::exp(left / std::sqrt(v.size())));
    return;
  }
  const auto next = std::partition_point(arcs_.begin() + 1, arcs_.end(),
                                         [=](const Arc& arc) { return arc.length >= left; });
  const Arc& arc = *std::prev(next);
  const double root = std::sqrt(arc.merged);
  const double growth = repeatable::exp(arc.phase + (arc.length - left) / root);
  const double cosine = 2 / (growth + 1 / growth), sine = 1 - cosine / growth;
  const double time = arc.middle + root / (arc.speed * arc.speed) * sine;
  for (int rank = 0; rank < std::ssize(v); ++rank) {
    const int entry = ascending_[rank];
    v[entry] = rank < arc.merged ? cosine / arc.speed : from_[entry] + time * slopes_[rank];
  }
}

}  // namespace ipmbench::methods
