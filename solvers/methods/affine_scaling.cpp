// Gonzaga's section 4.1.
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/primal_method.hpp"

namespace ipmbench::methods {
namespace {

class AffineScaling final : public PrimalMethod {
 public:
  explicit AffineScaling(const Parameters& parameters) : fraction_(parameters.real("fraction")) {}

 private:
  PlaneStep choose(Workspace& /*work*/, const Plane& plane) override {
    // (34)
    const PlaneStep direction{1, 0};
    return direction * (fraction_ * plane.reach(direction));
  }

  double fraction_;
};

}  // namespace

MethodInfo affine_scaling() {
  return {"affine-scaling",
          "The projected gradient of the cost, in the scaled problem",
          {fraction_parameter()},
          create_method<AffineScaling>};
}

}  // namespace ipmbench::methods
