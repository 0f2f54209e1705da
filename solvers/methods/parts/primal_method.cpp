#include "ipmbench/solvers/methods/parts/primal_method.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/core/arrays.hpp"

namespace ipmbench::methods {
namespace {

double infeasibility(const Iterate& iterate) {
  constexpr double kTiny = 1e-300;  // It is a divisor.
  return std::max(norm(std::array{iterate.row_residual_norm, norm(iterate.upper_residual)}), kTiny);
}

}  // namespace

void PrimalMethod::Projection::add(const Projection& other, double weight) {
  direction.add(other.direction, weight);
  add_scaled(scaled, weight, other.scaled);
}

void PrimalMethod::Projection::assign(const Projection& other, double weight) {
  direction.assign(other.direction, weight);
  assign_scaled(scaled, weight, other.scaled);
}

void PrimalMethod::begin(Workspace& work) {
  next_ = work.point();
  first_residual_ = infeasibility(work.iterate());
  minus_unit_ = unit_change_ = zero_ = row_change_ = work.new_change();
  reached_ = c_p_ = Vector(work.pairs() + 2);
  descent_ = centring_ = artificial_ = bounding_ = {work.new_direction(), c_p_};
  if (reuses_ > 0) {
    moved_ = further_ = descent_;
    line_cost_ = line_direction_ = c_p_;
  }

  // Multiples of the start's gap and size. Modest, since both are raised on need and cost iterations.
  constexpr double kFirstM = 100;
  constexpr double kFirstRoom = 10;
  unit_ = work.pairs() > 0 ? work.mu() : 1;
  big_m_ = kFirstM * (work.pairs() + 1) * unit_;
  s_ = kFirstRoom * (1 + sum(work.point().x().first(work.iterate().nonnegative_count())));
}

StepReport PrimalMethod::step(Workspace& work) {
  project(work);
  const Plane plane(c_p_, centring_.scaled);
  estimate_dual(work, plane);

  const PlaneStep step = choose(work, plane);
  const double share = 1 / plane.reach(step);
  if (!(share < 1)) return {.steps = {}, .gave_up = "the search found no interior point"};
  add_scaled(next_.primal, step.alpha * unit_, descent_.direction.primal);
  add_scaled(next_.primal, step.beta, centring_.direction.primal);
  view(reached_) = 1.0 - step.alpha * view(plane.c_p) + step.beta * view(plane.e_p);  // (42)
  if (reuses_ > 0 && std::isfinite(gap())) reuse_projection(work, plane, step);
  restore_feasibility();
  loosen_artificial_limits(work, plane);
  t_ *= reached_[work.pairs()];
  s_ *= reached_[work.pairs() + 1];
  work.jump(next_);

  if (step.alpha != 0) unit_ = 1 / std::abs(step.alpha);
  return {0, {share, 0}};
}

// With z = unit / x, Newton's equations are those of a projection in the scaled problem.
void PrimalMethod::project(Workspace& work) {
  const Iterate& iterate = work.iterate();
  const int t = work.pairs();
  const int s = t + 1;
  view(next_.z()) = unit_ / view(next_.x());
  work.jump(next_);
  // A step may be many times as long as these directions.
  constexpr double kErrorShare = 1e-5;
  work.factorize(kErrorShare);
  // Once t is tiny, what is left is mostly rounding, which must not grow again with t.
  own_share_ = std::min(1.0, 2 * t_ * first_residual_ / infeasibility(iterate));
  view(minus_unit_) = -unit_;
  view(unit_change_) = unit_;
  assign_scaled(Span(row_change_).first(iterate.nonnegative_count()), unit_ / s_, next_.x());
  work.solve({{descent_.direction, minus_unit_, 0, 1},
              {centring_.direction, unit_change_},
              {artificial_.direction, zero_, -own_share_, 0},
              {bounding_.direction, row_change_}});
  for (Projection* const projection : {&descent_, &centring_, &artificial_, &bounding_})
    set_scaled(work, *projection);
  centring_.scaled[s] = bounding_.scaled[s] = artificial_.scaled[t] = 1;

  // The artificial column adds one direction to the null space, orthogonal to the rest. Its cost is
  // found from the multipliers, which spares it the cancellation in c'dx.
  const Point& descent = descent_.direction;
  const double priced = dot(iterate.row_residual, next_.y()) + dot(iterate.row_residual, descent.y()) -
                        dot(iterate.upper_residual, iterate.slacks(next_.z())) -
                        dot(iterate.upper_residual, iterate.slacks(descent.z()));
  const double reduced_m = big_m_ * t_ - own_share_ * priced;
  const double length = dot(artificial_.scaled, artificial_.scaled);
  descent_.add(artificial_, -reduced_m / unit_ / length);
  centring_.add(artificial_, sum(artificial_.scaled) / length);
  bounding_.add(artificial_, dot(row_change_, artificial_.scaled) / unit_ / length);
  keep_to_bounding_row(descent_);
  keep_to_bounding_row(centring_);
  assign_scaled(c_p_, -unit_, descent_.scaled);
  cost_ = iterate.primal_objective + big_m_ * t_;
}

void PrimalMethod::set_scaled(const Workspace& work, Projection& projection) const {
  view(Span(projection.scaled).first(next_.pairs)) = view(projection.direction.x()) * view(work.inverse_x());
  projection.scaled[next_.pairs] = projection.scaled[next_.pairs + 1] = 0;
}

// That row takes one direction away from the null space.
void PrimalMethod::keep_to_bounding_row(Projection& projection) const {
  projection.add(bounding_,
                 -dot(projection.scaled, bounding_.scaled) / dot(bounding_.scaled, bounding_.scaled));
}

// Section 3.1's steepest descent without scaling.
void PrimalMethod::reuse_projection(Workspace& work, const Plane& plane, PlaneStep first) {
  moved_.assign(descent_, first.alpha * unit_);
  moved_.add(centring_, first.beta);
  double gap_left = gap() + plane.cost_change(first);
  for (int reuse = 0; reuse < reuses_; ++reuse) {
    aim_down_the_potential(work, plane);
    // Scaled about the point that has been reached, the line is a plane whose two directions are parallel.
    const double cost_change = dot(plane.c_p, further_.scaled);
    view(line_direction_) = view(further_.scaled) / view(reached_);
    assign_scaled(line_cost_, cost_change / dot(line_direction_, line_direction_), line_direction_);
    const Plane line(line_cost_, line_direction_);
    const double length = search_line(line, Criterion::potential(line, gap_left), {0, 1}).beta;
    if (!(length > 0) || !accepts(cost_change)) return;
    work.count_event("reused_projections");
    add_scaled(next_.primal, length, further_.direction.primal);
    add_scaled(reached_, length, further_.scaled);
    moved_.add(further_, length);
    gap_left += length * cost_change;
  }
}

void PrimalMethod::aim_down_the_potential(Workspace& work, const Plane& plane) {
  // The projection of 1 / x
  view(unit_change_) = unit_ / view(ConstSpan(reached_).first(next_.pairs));
  work.solve(further_.direction, unit_change_);
  set_scaled(work, further_);
  further_.scaled.back() = 1 / reached_.back();
  const double along_column = sums_of(view(artificial_.scaled) / view(reached_))[0];
  further_.add(artificial_, along_column / dot(artificial_.scaled, artificial_.scaled));
  keep_to_bounding_row(further_);

  // (23), with P(x) = e_p + x - e
  const DescentWeights weights = unscaled_descent(plane, gap(), reached_);
  further_.assign(further_, weights.of_inverse);
  further_.add(descent_, unit_);
  further_.add(centring_, weights.of_x);
  further_.add(moved_, weights.of_x);
}

// Removes the part of the residual that is not r t, as far as that moves no x by much.
void PrimalMethod::restore_feasibility() {
  constexpr double kLargestChange = 0.1;  // Of each x, so that the searched point keeps its quality.
  const auto of_pairs = [&](ConstSpan scaled) { return view(scaled.first(next_.pairs)); };
  const double steepest = least_of(-of_pairs(artificial_.scaled).abs() / of_pairs(reached_), 0);
  add_scaled(next_.primal, -std::min(1 / own_share_ - 1, kLargestChange / std::abs(steepest)),
             artificial_.direction.primal);
}

// The y and z of the next iterate, which serve the stopping rule and the checker.
void PrimalMethod::estimate_dual(Workspace& work, const Plane& plane) {
  // Slacks that are zero at the optimum have signs of rounding.
  constexpr double kNoiseShare = 1e-3;
  const double noise = kNoiseShare * work.tolerance * (1 + std::abs(cost_)) / plane.size;
  const std::optional<double> beta = plane.least_feasible_beta(noise);
  beta_ = beta.value_or(0);
  if (gap() <= noise) {
    bound_ = -kInfinity;
    work.count_safeguard("discarded_bounds");
  }
  if (beta) bound_ = std::max(bound_, cost_ - plane.gap_at(*beta) - noise * plane.size);

  add_scaled(next_.y(), 1, descent_.direction.y());
  add_scaled(next_.y(), beta_ / unit_, centring_.direction.y());
  // (32), with negative slacks set to zero.
  const auto slacks =
      view(plane.c_p.first(work.pairs())) + beta_ * (1.0 - view(plane.e_p.first(work.pairs())));
  view(next_.z()) = slacks.max(0.0) * view(work.inverse_x());
}

// M or K is too small if its share of the cost stays while the gap closes.
void PrimalMethod::loosen_artificial_limits(Workspace& work, const Plane& plane) {
  constexpr double kOutlasts = 100;  // On the path that share is 1 / n of the gap, so this is no accident.
  constexpr double kRaise = 100;     // Each raise costs a recentring, so few should do.
  const double open_gap = std::max(plane.gap_at(beta_), std::sqrt(plane.size * plane.cc));
  const double total = sum(work.point().x().first(work.iterate().nonnegative_count()));
  if (big_m_ * t_ > kOutlasts * open_gap) {
    big_m_ *= kRaise;
    work.count_safeguard("raised_artificial_cost");
  } else if (plane.c_p.back() / s_ * total > kOutlasts * open_gap) {
    s_ += kRaise * total;
    bound_ = -kInfinity;
    work.count_safeguard("raised_bounding_row");
  }
}

}  // namespace ipmbench::methods
