#include <cstdio>
#include <ipmbench/ipmbench.hpp>

#ifdef EIGEN_WORLD_VERSION
#error "A method that leaves arrays.hpp out must not pay for compiling Eigen."
#endif

using namespace ipmbench;

// Mehrotra's method in plain loops.
class WithSpans final : public Method {
 public:
  explicit WithSpans(const Parameters& /*none*/) {}

  MethodSetup setup() const override { return {Formulation::direct, Start::mehrotra, 100, 30}; }

  void begin(Workspace& work) override {
    direction_ = work.new_direction();
    change_ = work.new_change();
  }

  StepReport step(Workspace& work) override {
    const std::span<const double> x = work.point().x(), z = work.point().z();
    const std::span<double> dx = direction_.x(), dz = direction_.z().first(x.size());
    work.factorize(std::max(work.tolerance, 1e-2));
    for (std::size_t i = 0; i < x.size(); ++i) change_[i] = -x[i] * z[i];
    work.solve({{direction_, change_, 1}});
    const double ratio = mu_after(work, direction_, damped_steps(work, direction_)) / work.mu();
    const double sigma = ratio * ratio * ratio;
    for (std::size_t i = 0; i < x.size(); ++i) change_[i] = sigma * work.mu() - x[i] * z[i] - dx[i] * dz[i];
    work.solve(direction_, change_, 1);
    const StepLengths steps = damped_steps(work, direction_, 0.99);
    work.move(direction_, steps);
    work.count_event("steps");
    return {sigma, steps};
  }

 private:
  Point direction_;
  Vector change_;
};

int main() {
  register_method({"with-spans", "Mehrotra's method in plain loops", {}, create_method<WithSpans>});
  const Model model = generate_model("staircase");
  const Outcome own = solve(model, "with-spans"), built_in = solve(model, "mehrotra");
  std::printf("with spans: %d iterations, built in: %d\n", own.iterations, built_in.iterations);
  const bool same = own.iterations == built_in.iterations && own.events.at("steps") == own.iterations;
  return own.status == Status::optimal && same ? 0 : 1;
}
