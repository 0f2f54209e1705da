#pragma once

#include <array>
#include <optional>
#include <string>

#include "ipmbench/solvers/newton/point.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// The floor of every search for sigma. Below it a neighbourhood is narrower than a step's rounding errors.
inline constexpr double kLeastSigma = 1e-6;

/// The next iterate before sigma and alpha are chosen, (10) of Villas-Boas and Perin:
///
///     point + alpha (term[0] + sigma term[1] + sigma^2 term[2]),
///
/// with its products aimed at (1 - alpha) mu + alpha (target_at_zero + sigma (mu - target_at_zero)).
struct Curve {
  const Point& point;
  std::array<const Point*, 3> term;  ///< The last is null for a step that is linear in sigma.
  double mu;
  double target_at_zero = 0;
  bool centred_on_target = false;  ///< As section 8 prints it; else on the mean. They differ if alpha < 1.

  double mean(double alpha, double sigma) const { return mu - alpha * (1 - sigma) * (mu - target_at_zero); }
  double centre(double alpha, double sigma) const { return mean(centred_on_target ? 1 : alpha, sigma); }
  /// direction = term[0] + sigma term[1] + sigma^2 term[2]
  void evaluate(Point& direction, double sigma) const;
};

/// A set of positive points, in terms of v = xz / centre (section 4).
struct Neighbourhood {
  enum class Kind {
    n2,      ///< ||v - e|| <= radius
    wide,    ///< v >= 1 - radius
    inf,     ///< |v - e| <= radius in each entry
    jansen,  ///< ||sqrt(v) - 1 / sqrt(v)|| <= radius
  };
  Kind kind;
  double radius;

  /// From "n2", "wide", "inf" or "jansen".
  static Kind kind_named(const std::string& name);

  bool contains(const Curve& curve, double alpha, double sigma) const;
  /// The smallest sigma in [kLeastSigma, 1] whose point lies inside, if there is any.
  std::optional<double> smallest_sigma(const Curve& curve, double alpha) const;
  /// Which (alpha, sigma) lie inside, for Workspace::wanted_step_region; the arguments label the map.
  StepRegion map(const Curve& curve, int iteration, double alpha, double sigma) const;
};

}  // namespace ipmbench
