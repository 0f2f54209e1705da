// Gonzaga's section 3.2: the exact minimum of the conic function (24) in a ball.
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/primal_method.hpp"

namespace ipmbench::methods {
namespace {

class Conic final : public PrimalMethod {
 public:
  explicit Conic(const Parameters& parameters) : fraction_(parameters.real("fraction")) {}

 private:
  PlaneStep choose(Workspace& /*work*/, const Plane& plane) override {
    const PlaneStep direction = conic_direction(plane);
    return direction * (fraction_ * plane.reach(direction));
  }

  double fraction_;
};

}  // namespace

MethodInfo conic() {
  return {"conic",
          "The direction that minimizes the conic function in a ball",
          {fraction_parameter()},
          create_method<Conic>};
}

}  // namespace ipmbench::methods
