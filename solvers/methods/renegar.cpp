// Renegar's method of centres: Newton's method on Gonzaga's (40) or (39), whose bound K on the cost is
// lowered each time that the iterate is near the centre of the region c'x < K.
#include <cmath>

#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/primal_method.hpp"

namespace ipmbench::methods {
namespace {

class Renegar final : public PrimalMethod {
 public:
  explicit Renegar(const Parameters& parameters)
      : theta_(parameters.real("theta")), is_inverse_(parameters.choice("function") == "inverse") {}

 private:
  PlaneStep choose(Workspace& /*work*/, const Plane& plane) override {
    // (41), for the epsilon that weighs cost and centring alike.
    if (room_ == 0) cost_unit_ = room_ = plane.size * std::sqrt(plane.cc / plane.ee);
    // Near means, as for primal-barrier, that Newton's step is at most one long in the Hessian's norm.
    const PlaneStep h = newton_direction(plane);
    const double decrement = plane.ee - h.alpha * plane.ce - weight(plane) / room_ * plane.cost_change(h);
    if (decrement <= 1) room_ *= 1 - theta_;

    const Criterion criterion =
        is_inverse_ ? Criterion::inverse(room_, room_ / weight(plane)) : Criterion::centres(plane, room_);
    const PlaneStep step = search_line(plane, criterion, newton_direction(plane));
    room_ -= plane.cost_change(step);
    return step;
  }

  // The cost's term has the gradient weight c / room.
  double weight(const Plane& plane) const {
    return is_inverse_ ? plane.size * cost_unit_ / room_ : plane.size;
  }

  // At one point, (39) has the derivatives of a (40) with half its room and weight.
  PlaneStep newton_direction(const Plane& plane) const {
    const double share = is_inverse_ ? 0.5 : 1;
    return centres_direction(plane, share * room_, share * weight(plane));
  }

  double theta_;
  bool is_inverse_;
  double cost_unit_ = 0;  ///< Unlike (40), (39) depends on it. With this one, both begin at the same centre.
  double room_ = 0;       ///< K - c'x, which keeps its digits as K nears the optimum.
};

}  // namespace

MethodInfo renegar() {
  return {
      "renegar",
      "The method of centres: Newton's method on the centre of the region c'x < K",
      {real_parameter("theta", 0.9, 1e-3, 0.999, "the share of the way to the cost by which K is lowered"),
       choice_parameter("function", {"log", "inverse"}, "of K - c'x that defines the centre: (40) or (39)")},
      create_method<Renegar>};
}

}  // namespace ipmbench::methods
