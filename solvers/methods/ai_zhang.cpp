// Ai and Zhang's method. Newton's direction for the target tau mu is split in two: one part lowers the
// products above the target, and one raises those below. With a step length for each, it keeps to the wide
// neighbourhood  ||(tau mu - xz)+|| <= beta tau mu  and still needs only O(sqrt(n) L) iterations.
#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"

namespace ipmbench::methods {
namespace {

class AiZhang final : public Method {
 public:
  explicit AiZhang(const Parameters& parameters)
      : tau_(parameters.real("tau")), beta_(parameters.real("beta")) {}

  MethodSetup setup() const override {
    return MethodSetup{Formulation::embedding, Start::centred, kPathFollowingLimit}.pinned(
        "we have it only on the embedding");
  }

  void begin(Workspace& work) override {
    lowering_ = raising_ = direction_ = work.new_direction();
    above_ = below_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    const IterateViews now(work);
    work.factorize();
    above_ = (tau_ * work.mu() - now.xz).min(0.0);
    below_ = (tau_ * work.mu() - now.xz).max(0.0);
    work.solve({{lowering_, above_}, {raising_, below_}});

    // mu falls with the step along the lowering part, so bisection looks for the longest.
    constexpr int kHalvings = 20;
    double inside = stays_inside(work, 1) ? 1 : 0, outside = 1;
    for (int k = 0; k < kHalvings && inside < outside; ++k) {
      const double alpha = (inside + outside) / 2;
      (stays_inside(work, alpha) ? inside : outside) = alpha;
    }
    if (!stays_inside(work, inside)) return {tau_, {}, "no step stays in the neighbourhood"};
    work.move(direction_, 1);
    return {tau_, {inside, inside}};
  }

 private:
  // Sets the direction to all of the raising part and this share of the lowering one.
  bool stays_inside(const Workspace& work, double alpha) {
    direction_.assign(raising_, 1);
    direction_.add(lowering_, alpha);
    const IterateViews now(work);
    const auto [dx, dz] = pairs_of(direction_);
    const auto x = now.x + dx, z = now.z + dz;
    const double target = tau_ * mu_after(work, direction_, {1, 1});
    const auto [shortfall] = sums_of((1 - x * z / target).max(0.0).square());
    return least_of(x.min(z), 1) > 0 && shortfall <= beta_ * beta_;
  }

  double tau_, beta_;
  Direction lowering_, raising_, direction_;
  PairArray above_, below_;
};

}  // namespace

MethodInfo ai_zhang() {
  return {
      "ai-zhang",
      "Splits Newton's direction into the parts that lower and raise products, with a step length for each",
      {real_parameter("tau", 0.1, 1e-6, 0.25, "the share of mu that is the target"),
       real_parameter("beta", 0.5, 0.01, 0.5, "how far the products may fall short of it, in the 2-norm")},
      create_method<AiZhang>};
}

}  // namespace ipmbench::methods
