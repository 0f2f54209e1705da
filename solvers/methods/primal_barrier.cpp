// Newton's method on the barrier function: Gonzaga's sections 4.2 and 4.3.
#include <cmath>

#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/primal_method.hpp"

namespace ipmbench::methods {
namespace {

class PrimalBarrier final : public PrimalMethod {
 public:
  explicit PrimalBarrier(const Parameters& parameters)
      : short_(parameters.choice("update") == "short"),
        reduction_(short_ ? 1 - parameters.real("sigma") : parameters.real("r")) {}

  MethodSetup setup() const override {
    MethodSetup setup = PrimalMethod::setup();
    constexpr double kFoldings = 100;  // Time for epsilon to fall by e^100, since the rate is fixed.
    if (short_) setup.iteration_limit = setup.patience = static_cast<int>(kFoldings / (1 - reduction_));
    return setup;
  }

 private:
  PlaneStep choose(Workspace& /*work*/, const Plane& plane) override {
    if (epsilon_ == 0) epsilon_ = std::sqrt(plane.cc / plane.ee);
    // ||h||^2 of (44) estimates the distance to the path. The homotopy waits only to get there once.
    const double distance = plane.cc / (epsilon_ * epsilon_) - 2 * plane.ce / epsilon_ + plane.ee;
    near_path_ = distance <= 1 || (short_ && near_path_);
    if (near_path_) epsilon_ *= reduction_;
    return search_line(plane, Criterion::barrier(epsilon_), barrier_direction(epsilon_));
  }

  bool short_;
  double reduction_;
  double epsilon_ = 0;
  bool near_path_ = false;
};

}  // namespace

MethodInfo primal_barrier() {
  return {"primal-barrier",
          "Newton's method with a line search on the logarithmic barrier",
          {choice_parameter("update", {"long", "short"},
                            "cut epsilon by r once near the path, or by 1 - sigma every iteration"),
           real_parameter("r", 0.1, 0.001, 0.999, "the long update's factor"),
           real_parameter("sigma", 0.05, 1e-4, 0.05, "the short update's share")},
          create_method<PrimalBarrier>};
}

}  // namespace ipmbench::methods
