// Saxena's Algorithm 3, after Mizuno, Todd and Ye. Predictors and correctors are iterations of their own.
#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"

namespace ipmbench::methods {
namespace {

class Mty final : public Method {
 public:
  explicit Mty(const Parameters& parameters) : radius_(parameters.real("radius")) {}

  MethodSetup setup() const override {
    return MethodSetup{Formulation::embedding, Start::centred, kPathFollowingLimit}.movable_if_feasible();
  }

  void begin(Workspace& work) override {
    direction_ = work.new_direction();
    change_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    predicting_ = !predicting_;
    const double sigma = predicting_ ? 0 : 1;
    // (3.5)
    work.factorize();
    change_ = sigma * work.mu() - view(work.products());
    work.solve(direction_, change_, 1);  // The only residuals are those of rounding.
    if (!predicting_) return take_full_step(work, direction_, sigma);

    // (4.7)
    const double alpha = longest_step_in_n2(work, direction_, radius_);
    return take_step(work, direction_, sigma, {alpha, alpha});
  }

 private:
  double radius_;
  bool predicting_ = false;
  Direction direction_;
  PairArray change_;
};

}  // namespace

MethodInfo mty() {
  return {"mty",
          "Mizuno-Todd-Ye: a predictor to the edge of N2 and a corrector, each with a factorization",
          {real_parameter("radius", 0.5, 0.01, 0.7, "of the outer neighbourhood")},
          create_method<Mty>};
}

}  // namespace ipmbench::methods
