// Karmarkar's algorithm without the projective transformation: Gonzaga's section 3.3.
#include "ipmbench/solvers/methods/builtin.hpp"
#include "ipmbench/solvers/methods/parts/primal_method.hpp"

namespace ipmbench::methods {
namespace {

class Karmarkar final : public PrimalMethod {
 public:
  explicit Karmarkar(const Parameters& parameters)
      : PrimalMethod(parameters.integer("reuse")), monotone_(parameters.choice("monotone") == "true") {}

 private:
  PlaneStep choose(Workspace& /*work*/, const Plane& plane) override {
    PlaneStep direction = karmarkar_direction(plane, gap());
    // (21): v is raised until the cost does not rise.
    if (monotone_ && plane.cost_change(direction) > 0) direction = {plane.ce / plane.cc, 1};
    return search_line(plane, Criterion::potential(plane, gap()), direction);
  }

  bool accepts(double cost_change) const override { return !monotone_ || cost_change <= 0; }

  bool monotone_;
};

}  // namespace

MethodInfo karmarkar() {
  return {
      "karmarkar",
      "Karmarkar's direction, with Todd and Burrell's bound and a line search on the potential",
      {choice_parameter("monotone", {"false", "true"}, "never let the cost rise"),
       integer_parameter("reuse", 0, 0, 1000, "the most further steps on one projection, by (22) and (23)")},
      create_method<Karmarkar>};
}

}  // namespace ipmbench::methods
