#pragma once

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/methods/parts/plane_search.hpp"

namespace ipmbench::methods {

/// What Gonzaga's methods share: they differ only in the step that they choose in the plane.
///
/// They need an interior point and a bounded region, so they work on
///
///     min c'x + M t   subject to   A x + r t = b,   e'x + s = K,   x, t, s >= 0.
///
/// The column r follows the residual that is left at each iteration, so rounding errors do not pile up.
/// The extra column and row stay out of the factor; they cost two more right-hand sides in the same pass.
class PrimalMethod : public Method {
 public:
  MethodSetup setup() const override {
    constexpr int kLimit = 2000;    // These methods take hundreds of iterations.
    constexpr int kPatience = 200;  // The dual estimate can stay poor while the cost falls.
    return {.formulation = Formulation::primal,
            .start = Start::centred,
            .iteration_limit = kLimit,
            .patience = kPatience,
            .from_any_point = true};
  }
  void begin(Workspace& work) final;
  StepReport step(Workspace& work) final;

 protected:
  /// After the step in the plane, up to `reuses` steps lower the potential on the same projection.
  explicit PrimalMethod(int reuses = 0) : reuses_(reuses) {}

  virtual PlaneStep choose(Workspace& work, const Plane& plane) = 0;
  /// Whether such a further step may change the cost in this way.
  virtual bool accepts(double /*cost_change*/) const { return true; }

  /// c'x - v for the best lower bound (33) so far; infinite before the first.
  double gap() const { return cost_ - bound_; }

 private:
  /// A projected vector: as a direction of the problem, with its multipliers, and scaled, with t and s last.
  struct Projection {
    Point direction;
    Vector scaled;

    void add(const Projection& other, double weight);
    void assign(const Projection& other, double weight);
  };

  void project(Workspace& work);
  void set_scaled(const Workspace& work, Projection& projection) const;
  void keep_to_bounding_row(Projection& projection) const;
  void reuse_projection(Workspace& work, const Plane& plane, PlaneStep first);
  void aim_down_the_potential(Workspace& work, const Plane& plane);
  void restore_feasibility();
  void estimate_dual(Workspace& work, const Plane& plane);
  void loosen_artificial_limits(Workspace& work, const Plane& plane);

  int reuses_;
  double big_m_ = 0, t_ = 1, s_ = 0;
  double first_residual_ = 0;
  double own_share_ = 1;  ///< The share of the residual that counts as r t; the rest is rounding.
  double cost_ = 0, bound_ = -kInfinity;
  double unit_ = 0;  ///< The products in the Newton system; it only sets the scale of the solves' errors.
  double beta_ = 0;  ///< Of the dual estimate.

  Projection descent_, centring_, artificial_, bounding_;  ///< -c / unit, e, the column and the row.
  Projection moved_, further_;                             ///< x - e, and the direction (23).
  Point next_;
  Vector reached_;  ///< The next x in the scaled problem.
  Vector line_cost_, line_direction_;
  Vector minus_unit_, unit_change_, zero_, row_change_, c_p_;
};

/// For a step that minimizes the cost, and so would end on the boundary.
inline Parameter fraction_parameter() {
  return real_parameter("fraction", 0.9, 0.01, 0.9999,
                        "of the way to the boundary, where the criterion is the cost");
}

}  // namespace ipmbench::methods
