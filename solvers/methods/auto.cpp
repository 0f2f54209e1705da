// The default: whatever is fastest here, and the embedding when that fails.
#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/centrality_correctors.hpp"
#include "ipmbench/solvers/methods/parts/predictor_corrector.hpp"

namespace ipmbench::methods {
namespace {

class Automatic final : public Method {
 public:
  explicit Automatic(Formulation formulation) : formulation_(formulation) {}

  MethodSetup setup() const override { return {formulation_, Start::mehrotra, embedded() ? 500 : 200}; }
  std::unique_ptr<Method> fallback() const override {
    return embedded() ? nullptr : std::make_unique<Automatic>(Formulation::embedding);
  }

  void begin(Workspace& work) override {
    mehrotra_.begin(work);
    correctors_ = std::clamp(static_cast<int>(std::log2(1 + work.factor_cost())), embedded() ? 2 : 0, 8);
  }

  StepReport step(Workspace& work) override {
    work.factorize();
    const double sigma = mehrotra_.solve(work);
    Point& direction = mehrotra_.direction;
    add_centrality_correctors(work, direction, sigma * work.mu(), correctors_, mehrotra_.affine,
                              mehrotra_.change);
    StepLengths steps = mehrotra_steps(work, direction, 0.9, 0.1);
    if (embedded()) steps.primal = steps.dual = std::min(steps.primal, steps.dual);
    work.move(direction, steps);
    return {sigma, steps};
  }

 private:
  bool embedded() const { return formulation_ == Formulation::embedding; }

  Formulation formulation_;
  int correctors_ = 0;
  PredictorCorrector mehrotra_;
};

}  // namespace

MethodInfo automatic() {
  return {"auto",
          "The fastest method here, with the embedding as its fallback",
          {},
          [](const Parameters& /*none*/) { return std::make_unique<Automatic>(Formulation::direct); }};
}

}  // namespace ipmbench::methods
