// A path-following method that takes sigma from the iterate's centrality, as in Vanderbei's LOQO.
#include <algorithm>
#include <ipmbench/ipmbench.hpp>
#include <ipmbench/solvers/core/arrays.hpp>

using namespace ipmbench;

class AdaptiveSigma final : public Method {
 public:
  explicit AdaptiveSigma(const Parameters& parameters) : eta_(parameters.real("eta")) {}

  MethodSetup setup() const override { return MethodSetup{Formulation::direct, Start::mehrotra}.movable(); }

  void begin(Workspace& work) override {
    direction_ = work.new_direction();
    change_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    const IterateViews now(work);

    // The further the smallest product lies below the mean, the more the step centres.
    const double xi = least_of(now.xz / work.mu(), 1);
    const double spread = std::min((1 - eta_) * (1 - xi) / xi, 2.0);
    const double sigma = 0.1 * spread * spread * spread;

    // Z dx + X dz = sigma mu e - x z, while a full step removes all of the residuals.
    work.factorize();
    change_ = sigma * work.mu() - now.xz;
    work.solve(direction_, change_, 1);

    return take_step(work, direction_, sigma, damped_steps(work, direction_, eta_));
  }

 private:
  double eta_;
  Direction direction_;
  PairArray change_;
};

int main(int argc, char** argv) {
  register_method({"adaptive-sigma",
                   "One Newton step an iteration, with sigma from the centrality",
                   {real_parameter("eta", 0.95, 0.5, 0.9999, "the fraction of the way to the boundary")},
                   create_method<AdaptiveSigma>});
  return run_command_line(argc, argv);
}
