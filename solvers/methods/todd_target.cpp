// Target following along a shortest path, from Mehrotra's uncentred point. Off the embedding the residuals
// are theta times the start's (Todd, section 2.1), and theta falls as the target's gap does.
#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/core/repeatable.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/geodesic.hpp"
#include "ipmbench/solvers/methods/parts/jansen_geodesic.hpp"
#include "ipmbench/solvers/methods/parts/short_steps.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench::methods {
namespace {

constexpr double kShrink = 1e-6;  // The target at t = 1 has about 1e-12 of the first one's gap.

class TargetFollowing : public Method {
 public:
  explicit TargetFollowing(const Parameters& parameters)
      : by_jansens_norm_(parameters.choice("norm") == "jansen"),
        to_centre_(parameters.choice("end") == "centred") {
    if (by_jansens_norm_ && !to_centre_)
      throw InputError("end=weighted is for norm=todd; under Jansen's norm a shortest path is centred early");
  }

  MethodSetup setup() const override {
    return MethodSetup{Formulation::embedding, Start::mehrotra, kPathFollowingLimit}.movable();
  }

  void begin(Workspace& work) override {
    direction_ = work.new_direction();
    change_ = target_ = work.new_change();
    squares_.fill(change_);
    first_gap_ = sum(work.products());

    PairArray from = work.new_change();
    PairArray to = from;
    from = view(work.products()).sqrt();  // (2.3)
    if (by_jansens_norm_) {
      jansens_geodesic_ = JansenGeodesic(from);
      return;
    }
    to = kShrink * from;
    if (to_centre_) to = kShrink * std::sqrt(work.mu());
    squares_[0] = from * from;
    squares_[1] = from * to;
    squares_[2] = to * to;
    geodesic_ = Geodesic(from, to);
  }

 protected:
  /// On the geodesic (5.5), every target v^2 is this combination of three fixed vectors.
  std::array<double, 3> weights_of_squares(double t) const {
    const auto [a, b] = geodesic_.weights(t);
    return {a * a, 2 * a * b, b * b};
  }

  void set_target(double t) {
    if (by_jansens_norm_) {
      jansens_geodesic_.point_at(-t * std::sqrt(target_.size()) * repeatable::log(kShrink), target_);
      target_ = target_.square();
    } else {
      const std::array weight = weights_of_squares(t);
      target_ = weight[0] * squares_[0] + weight[1] * squares_[1] + weight[2] * squares_[2];
    }
  }

  /// The share of the present residuals that the target has not.
  double residual_share() const { return 1 - sum(target_) / first_gap_ / theta_; }

  StepReport move(Workspace& work, double sigma, double share, double alpha = 1) {
    theta_ *= 1 - alpha * share;
    return take_full_step(work, direction_, sigma, alpha);
  }

  const bool by_jansens_norm_;
  double t_ = 0;
  std::array<PairArray, 3> squares_;
  Direction direction_;
  PairArray change_, target_;

 private:
  bool to_centre_;
  Geodesic geodesic_;
  JansenGeodesic jansens_geodesic_;
  double first_gap_ = 0, theta_ = 1;
};

/// Each step goes as far as one Newton step can track (section 2).
class AdaptiveTargets final : public TargetFollowing {
 public:
  explicit AdaptiveTargets(const Parameters& parameters)
      : TargetFollowing(parameters), radius_(parameters.real("radius")) {}

  void begin(Workspace& work) override {
    TargetFollowing::begin(work);
    affine_ = by_theta_ = direction_;
    towards_.fill(direction_);
    zero_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    work.factorize();
    if (!by_jansens_norm_) solve_for_all_targets(work);

    constexpr int kBisections = 10;  // To a thousandth of the stride.
    double near = 0;
    double far = stride_;
    for (; far < 1 && tracks(work, t_ + far); far *= 2) near = far;
    for (int k = 0; k < kBisections; ++k) {
      const double middle = (near + far) / 2;
      (tracks(work, t_ + middle) ? near : far) = middle;
    }
    t_ += near;
    stride_ = far;

    const bool tracked = tracks(work, t_);
    const double sigma = sum(target_) / work.pairs() / work.mu();
    if (tracked) return move(work, sigma, residual_share());
    work.count_safeguard("damped_steps");
    constexpr double kFraction = 0.9;  // Of the way to the boundary, so that the next step has room.
    const StepLengths longest = damped_steps(work, direction_, kFraction);
    return move(work, sigma, residual_share(), std::min(longest.primal, longest.dual));
  }

 private:
  void solve_for_all_targets(Workspace& work) {
    change_ = -view(work.products());
    work.solve({{affine_, change_},
                {towards_[0], squares_[0]},
                {towards_[1], squares_[1]},
                {towards_[2], squares_[2]}});
    if (!work.iterate().embedded) work.solve(by_theta_, zero_, 1);
  }

  void aim_at_target(Workspace& work, double t) {
    set_target(t);
    if (by_jansens_norm_) {
      change_ = target_ - view(work.products());
      return work.solve(direction_, change_, residual_share());
    }
    const std::array weight = weights_of_squares(t);
    direction_.assign(affine_, 1);
    for (int k = 0; k < 3; ++k) direction_.add(towards_[k], weight[k]);
    if (!work.iterate().embedded) direction_.add(by_theta_, residual_share());
  }

  // Whether every product lands within the radius of its target.
  bool tracks(Workspace& work, double t) {
    aim_at_target(work, t);
    const IterateViews now(work);
    const auto x = now.x + direction_.x();
    const auto miss = x * (now.z + direction_.z()) / target_ - 1.0;
    return least_of(-miss.abs(), 0) >= -radius_ && least_of(x, 1) > 0;
  }

  double radius_;
  double stride_ = 0.01;  // Only a first guess, which the search doubles or halves.
  std::array<Direction, 3> towards_;
  Direction affine_, by_theta_;
  PairArray zero_;
};

/// The steps of Theorem 3.1, with the length that the end of section 6 gives for targets.
class ShortTargets final : public TargetFollowing {
 public:
  using TargetFollowing::TargetFollowing;

  MethodSetup setup() const override { return with_short_steps(TargetFollowing::setup()); }

  void begin(Workspace& work) override {
    TargetFollowing::begin(work);
    onward_ = direction_;
    further_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    // Newton's step to the present target, and what a trial stride adds to it.
    work.factorize();
    set_target(t_);
    change_ = target_ - view(work.products());
    further_ = -target_;
    const double share = residual_share();
    const double centrality = std::sqrt(smallest(target_) * work.pairs() / sum(target_));
    set_target(t_ + stride_);
    further_ += target_;
    const double further_share = residual_share() - share;
    work.solve({{direction_, change_, share}, {onward_, further_, further_share}});

    // By Theorem 4.1 the norm of that addition is (4.11), which on the embedding is (4.12).
    const double multiple = kShortLength * centrality / std::sqrt(local_product(work, onward_, onward_));
    direction_.add(onward_, multiple);
    stride_ *= multiple;
    t_ += stride_;
    const double sigma = 1 + (sum(change_) + multiple * sum(further_)) / (work.pairs() * work.mu());
    return move(work, sigma, share + multiple * further_share);
  }

 private:
  double stride_ = 1e-9;  // The first trial is so short that it gives the tangent.
  Direction onward_;
  PairArray further_;
};

}  // namespace

MethodInfo todd_target() {
  return {"todd-target",
          "Target following along a shortest path of Todd's metric",
          {real_parameter("radius", 0.5, 0.01, 0.99,
                          "how far each product may miss its target in an adaptive step, as a share of it"),
           choice_parameter("end", {"centred", "weighted"},
                            "end on the central path, or keep the start's weights"),
           choice_parameter("norm", {"todd", "jansen"}, "in which the path is shortest: (5.3) or (5.6)"),
           choice_parameter("step", {"adaptive", "short"},
                            "as far as the radius allows, or the length that Todd states to be safe")},
          [](const Parameters& given) {
            return given.choice("step") == "short" ? create_method<ShortTargets>(given)
                                                   : create_method<AdaptiveTargets>(given);
          }};
}

}  // namespace ipmbench::methods
