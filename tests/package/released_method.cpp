// A path-following method that takes sigma from the iterate's centrality, as in Vanderbei's LOQO.
#include <algorithm>
#include <ipmbench/ipmbench.hpp>

using namespace ipmbench;

class AdaptiveSigma final : public Method {
 public:
  explicit AdaptiveSigma(const Parameters& parameters) : eta_(parameters.real("eta")) {}

  MethodSetup setup() const override { return {Formulation::direct, Start::mehrotra}; }

  void begin(Workspace& work) override {
    direction_ = work.new_direction();
    change_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    // The further the smallest product lies below the mean, the more the step centres.
    const double xi = smallest(work.products()) / work.mu();
    const double spread = std::min((1 - eta_) * (1 - xi) / xi, 2.0);
    const double sigma = 0.1 * spread * spread * spread;

    // Z dx + X dz = sigma mu e - x z, while a full step removes all of the residuals.
    work.factorize();
    aim_at(change_, sigma * work.mu(), work);
    work.solve(direction_, change_, 1);

    const StepLengths steps = damped_steps(work, direction_, eta_);
    work.move(direction_, steps);
    return {sigma, steps};
  }

 private:
  double eta_;
  Point direction_;
  Vector change_;
};

int main(int argc, char** argv) {
  register_method({"adaptive-sigma",
                   "One Newton step an iteration, with sigma from the centrality",
                   {real_parameter("eta", 0.95, 0.5, 0.9999, "the fraction of the way to the boundary")},
                   create_method<AdaptiveSigma>});
  return run_command_line(argc, argv);
}
