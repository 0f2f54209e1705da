// Saxena's Algorithm 2, after Monteiro and Adler.
#include <cmath>

#include "ipmbench/solvers/core/arrays.hpp"
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench::methods {
namespace {

class ShortStep final : public Method {
 public:
  explicit ShortStep(const Parameters& parameters) : delta_(parameters.real("delta")) {
    // (4.6b) for the smallest problem, of two pairs; it then holds for all.
    const double theta = parameters.real("theta");
    if ((theta * theta + delta_ * delta_) / (2 * (1 - theta)) > theta * (1 - delta_ / std::sqrt(2))) {
      throw InputError(
          "theta and delta must satisfy (theta^2 + delta^2) / (2 (1 - theta)) <= theta (1 - delta / "
          "sqrt(2))");
    }
  }

  MethodSetup setup() const override {
    constexpr int kLimit = 100000;  // Twelve digits take 70 sqrt(n) iterations.

    return MethodSetup{Formulation::embedding, Start::centred, kLimit}.movable_if_feasible();
  }

  void begin(Workspace& work) override {
    direction_ = work.new_direction();
    change_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    const double sigma = 1 - delta_ / std::sqrt(work.pairs());
    // (3.5)
    work.factorize();
    change_ = sigma * work.mu() - view(work.products());
    work.solve(direction_, change_, 1);  // The only residuals are those of rounding.
    return take_full_step(work, direction_, sigma);
  }

 private:
  double delta_;
  Direction direction_;
  PairArray change_;
};

}  // namespace

MethodInfo short_step() {
  return {"short-step",
          "Full Newton steps with sigma = 1 - delta / sqrt(n); thousands of iterations by design",
          {real_parameter("delta", 0.4, 0.01, 1, "sets the rate"),
           real_parameter("theta", 0.4, 0.01, 0.499, "the radius of N2 for which delta must be safe")},
          create_method<ShortStep>};
}

}  // namespace ipmbench::methods
