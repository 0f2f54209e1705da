// Renegar's method of centres: Newton's method on Gonzaga's (40), whose bound K on the cost is lowered
// each time that the iterate is near the centre of the region c'x < K.
#include <cmath>

#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/primal_method.hpp"

namespace ipmbench::methods {
namespace {

class Renegar final : public PrimalMethod {
 public:
  explicit Renegar(const Parameters& parameters) : theta_(parameters.real("theta")) {}

 private:
  PlaneStep choose(Workspace& /*work*/, const Plane& plane) override {
    // (41), for the epsilon that weighs cost and centring alike.
    if (room_ == 0) room_ = plane.size * std::sqrt(plane.cc / plane.ee);
    // Near means, as for primal-barrier, that Newton's step is at most one long in the Hessian's norm.
    const PlaneStep h = centres_direction(plane, room_);
    const double decrement = plane.ee - h.alpha * plane.ce - plane.size / room_ * plane.cost_change(h);
    if (decrement <= 1) room_ *= 1 - theta_;

    const PlaneStep step =
        search_line(plane, Criterion::centres(plane, room_), centres_direction(plane, room_));
    room_ -= plane.cost_change(step);
    return step;
  }

  double theta_;
  double room_ = 0;  ///< K - c'x, which keeps its digits as K nears the optimum.
};

}  // namespace

MethodInfo renegar() {
  return {
      "renegar",
      "The method of centres: Newton's method on the centre of the region c'x < K",
      {real_parameter("theta", 0.9, 1e-3, 0.999, "the share of the way to the cost by which K is lowered")},
      create_method<Renegar>};
}

}  // namespace ipmbench::methods
