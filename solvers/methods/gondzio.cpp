// Mehrotra's direction with weighted multiple centrality correctors.
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/centrality_correctors.hpp"
#include "ipmbench/solvers/methods/parts/predictor_corrector.hpp"

namespace ipmbench::methods {
namespace {

class Gondzio final : public Method {
 public:
  explicit Gondzio(const Parameters& parameters) : correctors_(parameters.integer("correctors")) {}

  MethodSetup setup() const override { return MethodSetup{Formulation::direct, Start::mehrotra}.movable(); }

  void begin(Workspace& work) override {
    mehrotra_.begin(work);
    if (correctors_ < 0) correctors_ = affordable_correctors(work);
  }

  StepReport step(Workspace& work) override {
    work.factorize();
    const double sigma = solve_with_correctors(work, mehrotra_, correctors_);
    return take_step(work, mehrotra_.direction, sigma, mehrotra_steps(work, mehrotra_.direction));
  }

 private:
  int correctors_;
  PredictorCorrector mehrotra_;
};

}  // namespace

MethodInfo gondzio() {
  return {
      "gondzio",
      "Mehrotra with weighted multiple centrality correctors",
      {integer_parameter("correctors", -1, -1, 100, "the most an iteration; -1 sets it by the flop ratio")},
      create_method<Gondzio>};
}

}  // namespace ipmbench::methods
