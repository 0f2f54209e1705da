// Target following along Todd's geodesic (5.5), from Mehrotra's uncentred point on the embedding.
#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/geodesic.hpp"

namespace ipmbench::methods {
namespace {

class ToddTarget final : public Method {
 public:
  explicit ToddTarget(const Parameters& parameters)
      : radius_(parameters.real("radius")), to_centre_(parameters.choice("end") == "centred") {}

  MethodSetup setup() const override {
    return MethodSetup{Formulation::embedding, Start::mehrotra, kPathFollowingLimit}.pinned(
        "its targets are points of the feasible set");
  }

  void begin(Workspace& work) override {
    affine_ = direction_ = work.new_direction();
    towards_.fill(direction_);
    change_ = target_ = work.new_change();
    squares_.fill(change_);

    constexpr double kShrink = 1e-6;  // The last target has 1e-12 of the first one's gap.
    PairArray from = work.new_change();
    PairArray to = from;
    from = view(work.products()).sqrt();  // (2.3)
    to = kShrink * from;
    if (to_centre_) to = kShrink * std::sqrt(work.mu());
    squares_[0] = from * from;
    squares_[1] = from * to;
    squares_[2] = to * to;
    geodesic_ = Geodesic(from, to);
  }

  // Every target v^2 is a combination of three fixed vectors, so its Newton step is one of four solves.
  StepReport step(Workspace& work) override {
    work.factorize();
    change_ = -view(work.products());
    work.solve({{affine_, change_},
                {towards_[0], squares_[0]},
                {towards_[1], squares_[1]},
                {towards_[2], squares_[2]}});

    // As far as one Newton step can track.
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
    if (tracked) return take_full_step(work, direction_, sigma);
    work.count_safeguard("damped_steps");
    constexpr double kFraction = 0.9;  // Of the way to the boundary, so that the next step has room.
    const StepLengths longest = damped_steps(work, direction_, kFraction);
    return take_full_step(work, direction_, sigma, std::min(longest.primal, longest.dual));
  }

 private:
  // Sets the target at t and the step to it. True if every product lands within the radius of its target.
  bool tracks(const Workspace& work, double t) {
    const auto [a, b] = geodesic_.weights(t);
    const std::array weight = {a * a, 2 * a * b, b * b};
    target_ = weight[0] * squares_[0] + weight[1] * squares_[1] + weight[2] * squares_[2];
    direction_.assign(affine_, 1);
    for (int k = 0; k < 3; ++k) direction_.add(towards_[k], weight[k]);
    const IterateViews now(work);
    const auto x = now.x + direction_.x();
    const auto miss = x * (now.z + direction_.z()) / target_ - 1.0;
    return least_of(-miss.abs(), 0) >= -radius_ && least_of(x, 1) > 0;
  }

  double radius_;
  bool to_centre_;
  Geodesic geodesic_;
  double t_ = 0, stride_ = 0.01;  // The stride is only a first guess, which the search doubles or halves.
  std::array<PairArray, 3> squares_;
  std::array<Direction, 3> towards_;
  Direction affine_, direction_;
  PairArray change_, target_;
};

}  // namespace

MethodInfo todd_target() {
  return {"todd-target",
          "Target following along a shortest path of Todd's metric",
          {real_parameter("radius", 0.5, 0.01, 0.99,
                          "how far each product may miss its target, as a share of it"),
           choice_parameter("end", {"centred", "weighted"},
                            "end on the central path, or keep the start's weights")},
          create_method<ToddTarget>};
}

}  // namespace ipmbench::methods
