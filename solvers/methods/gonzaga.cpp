// Gonzaga's Algorithm 6.1, and the other two criteria of his section 5.
#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/primal_method.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench::methods {
namespace {

class Gonzaga final : public PrimalMethod {
 public:
  explicit Gonzaga(const Parameters& parameters)
      : criterion_(parameters.choice("criterion")),
        line_(parameters.choice("search") == "line"),
        is_adaptive_(parameters.choice("adaptive") == "true"),
        reduction_(parameters.real("r")),
        fraction_(parameters.real("fraction")) {
    if (line_ && criterion_ != "barrier") {
      throw InputError(
          "search=line is for the barrier; the other line searches are karmarkar and affine-scaling");
    }
    if (is_adaptive_ && criterion_ != "barrier")
      throw InputError("adaptive=true is for the barrier, since the other criteria have no reduction");
  }

 private:
  PlaneStep choose(Workspace& work, const Plane& plane) override {
    if (criterion_ == "cost") return cheapest_step(work, plane) * fraction_;
    if (criterion_ == "potential") return search_plane(plane, Criterion::potential(plane, gap()));

    // Algorithm 6.2, with (46)
    const double epsilon =
        plane.ce > 0 ? reduction(plane) * plane.cc / plane.ce : std::sqrt(plane.cc / plane.ee);
    const Criterion barrier = Criterion::barrier(epsilon);
    return line_ ? search_line(plane, barrier, barrier_direction(epsilon)) : search_plane(plane, barrier);
  }

  // The remark after Algorithm 6.2: the nearer the central path, the deeper the cut.
  double reduction(const Plane& plane) const {
    if (!is_adaptive_) return reduction_;
    const double distance = std::sqrt(std::max(0.0, plane.ee - plane.ce * plane.ce / plane.cc));  // (45)
    constexpr double kGentlest = 0.9, kHalfWay = 20;  // Chosen on Netlib LPs outside the study.
    return reduction_ + std::max(kGentlest - reduction_, 0.0) * distance / (kHalfWay + distance);
  }

  // A negative beta moves away from the centre, and the iterates then jam on a face that is not optimal.
  static PlaneStep cheapest_step(Workspace& work, const Plane& plane) {
    const PlaneStep vertex = cheapest_in_plane(plane);
    if (vertex.beta >= 0) return vertex;
    work.count_safeguard("beta_held_at_zero");
    return {plane.reach({1, 0}), 0};
  }

  std::string criterion_;
  bool line_, is_adaptive_;
  double reduction_, fraction_;
};

}  // namespace

MethodInfo gonzaga() {
  return {"gonzaga",
          "A primal method that searches the whole plane of the cost's and the centring direction",
          {choice_parameter("criterion", {"barrier", "potential", "cost"}, "what the search minimizes"),
           choice_parameter("search", {"plane", "line"},
                            "line keeps the choice of epsilon but searches along Newton's direction"),
           real_parameter("r", 0.1, 0.001, 0.999, "the barrier's reduction factor"), fraction_parameter(),
           choice_parameter("adaptive", {"false", "true"},
                            "reduce by r near the central path, and less far from it")},
          create_method<Gonzaga>};
}

}  // namespace ipmbench::methods
