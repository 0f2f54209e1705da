// Target following along Todd's geodesic (5.5), from Mehrotra's uncentred point on the embedding.
#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/geodesic.hpp"

namespace ipmbench::methods {
namespace {

class ToddTarget final : public Method {
 public:
  explicit ToddTarget(const Parameters& parameters)
      : radius_(parameters.real("radius")), to_centre_(parameters.choice("end") == "centred") {}

  MethodSetup setup() const override {
    return MethodSetup{Formulation::embedding, Start::mehrotra, 2000}.pinned(
        "its targets are points of the feasible set");
  }

  void begin(Workspace& work) override {
    affine_ = direction_ = work.new_direction();
    towards_.fill(direction_);
    change_ = target_ = work.new_change();
    squares_.fill(change_);

    // The last target has 1e-12 of the first one's gap.
    constexpr double kShrink = 1e-6;
    Vector from(work.pairs());
    std::ranges::transform(work.products(), from.begin(), [](double product) { return std::sqrt(product); });
    Vector to(work.pairs());
    for (int i = 0; i < work.pairs(); ++i) {
      to[i] = kShrink * (to_centre_ ? std::sqrt(work.mu()) : from[i]);
      squares_[0][i] = from[i] * from[i];
      squares_[1][i] = from[i] * to[i];
      squares_[2][i] = to[i] * to[i];
    }
    geodesic_ = Geodesic(from, to);
  }

  // Every target v^2 is a combination of three fixed vectors, so its Newton step is one of four solves.
  StepReport step(Workspace& work) override {
    work.factorize();
    aim_at(change_, 0, work);
    work.solve({{affine_, change_},
                {towards_[0], squares_[0]},
                {towards_[1], squares_[1]},
                {towards_[2], squares_[2]}});

    // As far as one Newton step can track.
    constexpr int kBisections = 10;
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
    const StepLengths longest = damped_steps(work, direction_, 0.9);
    return take_full_step(work, direction_, sigma, std::min(longest.primal, longest.dual));
  }

 private:
  std::array<double, 3> weights(double t) const {
    const auto [a, b] = geodesic_.weights(t);
    return {a * a, 2 * a * b, b * b};
  }

  // Sets the target at t and the step to it. True if every product lands within the radius of its target.
  bool tracks(const Workspace& work, double t) {
    direction_.assign(affine_, 1);
    std::ranges::fill(target_, 0.0);
    const std::array<double, 3> weight = weights(t);
    for (int k = 0; k < 3; ++k) {
      direction_.add(towards_[k], weight[k]);
      add_scaled(target_, weight[k], squares_[k]);
    }
    const double worst = -min_over(work.pairs(), 0,
                                   [x = work.point().x(), z = work.point().z(), dx = direction_.x(),
                                    dz = direction_.z(), target = ConstSpan(target_)](auto at) {
                                     const auto miss = (at(x) + at(dx)) * (at(z) + at(dz)) / at(target) - 1;
                                     return at(x) + at(dx) > 0 ? lesser(miss, -miss) : at.all(-1);
                                   });
    return worst <= radius_;
  }

  double radius_;
  bool to_centre_;
  Geodesic geodesic_;
  double t_ = 0, stride_ = 0.01;
  std::array<Vector, 3> squares_;
  std::array<Point, 3> towards_;
  Point affine_, direction_;
  Vector change_, target_;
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
