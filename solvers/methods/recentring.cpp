// This project's own method, for the fewest factorizations whatever the solves cost.
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/recentring_step.hpp"

namespace ipmbench::methods {
namespace {

class Recentring final : public Method {
 public:
  explicit Recentring(const Parameters& parameters) : rounds_(parameters.integer("rounds")) {}

  MethodSetup setup() const override { return MethodSetup{Formulation::direct, Start::mehrotra}.movable(); }
  void begin(Workspace& work) override { step_.begin(work); }
  StepReport step(Workspace& work) override {
    return step_.take(work, {.rounds = rounds_, .setbacks = rounds_});
  }

 private:
  int rounds_;
  RecentringStep step_;
};

}  // namespace

MethodInfo recentring() {
  return {"recentring",
          "A second-order step to a low mu, made to fit by weighted recentring; the fewest factorizations",
          {integer_parameter("rounds", 20, 0, 1000, "the most recentring solves an iteration")},
          create_method<Recentring>};
}

}  // namespace ipmbench::methods
