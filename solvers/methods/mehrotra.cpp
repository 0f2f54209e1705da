// Saxena's Algorithm 7.
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/predictor_corrector.hpp"

namespace ipmbench::methods {
namespace {

class Mehrotra final : public Method {
 public:
  explicit Mehrotra(const Parameters& parameters) : eta_(parameters.real("eta")) {}

  MethodSetup setup() const override { return MethodSetup{Formulation::direct, Start::mehrotra}.movable(); }
  void begin(Workspace& work) override { mehrotra_.begin(work); }

  StepReport step(Workspace& work) override {
    work.factorize();
    const double sigma = mehrotra_.solve(work);
    // (5.17)
    return take_step(work, mehrotra_.direction, sigma, damped_steps(work, mehrotra_.direction, eta_));
  }

 private:
  double eta_;
  PredictorCorrector mehrotra_;
};

}  // namespace

MethodInfo mehrotra() {
  return {"mehrotra",
          "Mehrotra's predictor-corrector from his own start",
          {real_parameter("eta", 0.99, 0.5, 0.999999, "the fraction of the way to the boundary")},
          create_method<Mehrotra>};
}

}  // namespace ipmbench::methods
