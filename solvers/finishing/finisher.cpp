#include "ipmbench/solvers/finishing/finisher.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/finishing/face_projection.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "ipmbench/solvers/linalg/iterative/diagonal_preconditioner.hpp"
#include "ipmbench/solvers/linalg/sparse_products.hpp"
#include "ipmbench/solvers/newton/starts.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

using namespace tolerances;

// A projection gains the digits that the factor has, so two or three take a ray to rounding.
constexpr int kProjections = 3;
// A point needs more where the faces that it suggested at first were wrong.
constexpr int kMostRounds = 8;

}  // namespace

bool Finisher::succeeds_with_some_system(const std::function<bool()>& finish) {
  const Ledger::Finishing finishing(ledger_);
  kkt_ = &shared_;
  if (shared_.is_analysed()) return finish();
  if (!factorless_) {
    factorless_.emplace(form_.by_columns, form_.by_rows, nullptr, DiagonalPreconditioner::info(),
                        Parameters({}), shared_.threads());
  }
  kkt_ = &*factorless_;
  if (finish()) return true;
  if (factor_is_refused_) return false;
  kkt_ = &shared_;
  try {
    return finish();
  } catch (const FactorError&) {  // The method may yet get there without one.
    factor_is_refused_ = true;
    return false;
  }
}

PrimalDual Finisher::unfinished(const Iterate& iterate) const {
  PrimalDual point{std::vector<double>(form_.columns()), std::vector<double>(form_.rows()), {}};
  assign_scaled(point.x, 1 / iterate.tau, ConstSpan(iterate.point.primal).first(point.x.size()));
  assign_scaled(point.y, 1 / iterate.tau, iterate.point.y());
  return restore_(point, Meaning::point);
}

void Finisher::report(const Iterate& iterate) {
  verifier_.submit_point(restore_(FaceProjection(iterate, *kkt_, ledger_).point, Meaning::point),
                         PointKind::unfinished);
}

bool Finisher::confirms_optimum(const Iterate& iterate) {
  return succeeds_with_some_system([&] { return finish_point(iterate); });
}

bool Finisher::finish_point(const Iterate& iterate) {
  FaceProjection projection(iterate, *kkt_, ledger_);
  const double objective = projection.objective();
  for (const Side side : {Side::primal, Side::dual}) projection.correct(side);
  for (const auto& [side, other] : {std::pair(Side::primal, Side::dual), {Side::dual, Side::primal}}) {
    for (int round = 0; projection.excess(side) > 1; ++round) {
      if (round == kMostRounds) return false;
      const double before = projection.excess(side);
      projection.project(side);
      if (round == 0 || projection.excess(side) <= before / 2) continue;
      // Only what is held on its bounds could remove this residual, so the other side's change is a ray.
      Vector ray = solve_for(side, projection.residual(side), other, *kkt_, ledger_);
      for (int pass = 0; pass < kProjections; ++pass) project(other, ray);
      if (balance_if_rounding(other, std::move(ray)) == RayVerdict::rounding) projection.measure(side);
    }
  }
  const double unit = 1 + std::abs(objective);
  const bool outgrown = kRayShare * max_norm(projection.point.x) > 1 + iterate.b_norm ||
                        kRayShare * max_norm(projection.point.y) > 1 + iterate.c_norm;
  const Ledger::Timer timer(ledger_, Phase::postsolve);
  return std::abs(projection.objective() - objective) <= kFinishingMove * unit &&
         projection.complementarity() <= kAnswer * unit &&
         verifier_.submit_point(restore_(projection.point, Meaning::point),
                                outgrown ? PointKind::outgrown : PointKind::finished);
}

bool Finisher::confirms_ray(Side side, ConstSpan entries, std::optional<double> remainder) {
  return succeeds_with_some_system([&] { return finish_ray(side, entries, remainder); });
}

bool Finisher::finish_ray(Side side, ConstSpan entries, std::optional<double> remainder) {
  Vector first(entries.begin(), entries.end());
  if (side == Side::primal) first.resize(form_.columns());  // A bounded column is no part of a ray.
  const auto projected = [&](Vector ray, RayVerdict least_worth_projecting) {
    for (int pass = 0;; ++pass, project(side, ray)) {
      Vector cleaned = ray;
      const RayVerdict verdict = submit(side, cleaned);
      if (verdict >= RayVerdict::rounding || verdict < least_worth_projecting || pass == kProjections)
        return verdict;
    }
  };
  const RayVerdict verdict = projected(first, remainder ? RayVerdict::nothing : RayVerdict::approximate);
  if (verdict >= RayVerdict::rounding || !remainder) return verdict == RayVerdict::proof;
  factor_for_support(side, first,
                     std::sqrt(std::max(*remainder, kRoundoff)));  // Halfway between the ray and the rest.
  return projected(first, RayVerdict::nothing) == RayVerdict::proof;
}

bool Finisher::dependent_rows_contradict() {
  return succeeds_with_some_system(
      [&] { return dependent_rows_contradict(solve_least_squares(form_, *kkt_, ledger_).x); });
}

// The residual, less its part in the range of A, is a ray.
bool Finisher::dependent_rows_contradict(ConstSpan x) {
  const Ledger::Finishing finishing(ledger_);
  Vector ray = residual_of(x);
  const double first_size = norm(ray);
  if (first_size <= kNoise * norm(form_.b)) return false;
  for (int pass = 0; pass < kProjections; ++pass) {
    project(Side::dual, ray, true);
    if (norm(ray) < kAnswer * first_size) return false;
  }
  if (dot(ray, form_.b) < 0) assign_scaled(ray, -1, ray);
  const RayVerdict verdict = balance_if_rounding(Side::dual, std::move(ray));
  if (verdict != RayVerdict::rounding) return verdict == RayVerdict::proof;

  // The ray may have summed several balances, and closed only their sum.
  Vector nearest(x.begin(), x.end());
  for (int pass = 0; pass < kProjections; ++pass)
    add_scaled(nearest, 1, solve_for(Side::primal, residual_of(nearest), Side::primal, *kkt_, ledger_));
  if (Vector left = residual_of(nearest); norm(left) > kShortSum * norm(form_.b)) {
    assign_scaled(left, -1, left);
    move_data(Side::dual, left);
  }
  return false;
}

// The least change of the sides, or of the costs, after which the ray gains nothing.
RayVerdict Finisher::balance_if_rounding(Side side, Vector ray) {
  const RayVerdict verdict = submit(side, ray);
  if (verdict != RayVerdict::rounding) return verdict;
  double value = dot(side == Side::dual ? form_.b : form_.c, ray);
  if (side == Side::dual) {
    for_each_column_product(form_.by_columns, form_.first_bounded(), form_.columns(), ray.data(),
                            [&](int j, double product) { value -= std::max(product, 0.0) * form_.upper(j); });
  }
  if (side == Side::dual ? value > 0 : value < 0) {
    assign_scaled(ray, -value / dot(ray, ray), ray);
    move_data(side, ray);
  }
  return verdict;
}

// The checker judged the ray after cleaning it, so what it called rounding may not be what we would move.
void Finisher::move_data(Side side, ConstSpan change) {
  Vector& data = side == Side::dual ? form_.b : form_.c;
  for (std::size_t k = 0; k < data.size(); ++k) {
    const double unit = side == Side::dual ? form_.row_scale[k] : std::abs(form_.origins[k].scale);
    if (!(std::abs(change[k]) <= kAnswer * unit + kPrinted * std::abs(data[k]))) return;
  }
  add_scaled(data, 1, change);
  ledger_.count_safeguard("balanced_rounding");
}

RayVerdict Finisher::submit(Side side, Vector& ray) {
  const Ledger::Timer timer(ledger_, Phase::postsolve);
  return verifier_.submit_ray(ray, [&] {
    PrimalDual both = PrimalDual::zero(form_.rows(), form_.columns());
    std::ranges::copy(ray, (side == Side::primal ? both.x : both.y).begin());
    return restore_(both, Meaning::ray);
  });
}

Vector Finisher::residual_of(ConstSpan x, double share_of_b) const {
  ledger_.count_flops_of_products(form_.by_rows);
  Vector residual(form_.rows());
  for_each_column_product(form_.by_rows, x.data(),
                          [&](int i, double product) { residual[i] = share_of_b * form_.b[i] - product; });
  return residual;
}

// Takes out of A x all of it, and out of A'y what must be zero or is nearly so, by least squares under Theta.
void Finisher::project(Side side, Vector& ray, bool onto_equations) {
  Vector error = side == Side::primal ? residual_of(ray, 0) : Vector(form_.columns());
  if (side == Side::dual) {
    ledger_.count_flops_of_products(form_.by_columns);
    const double negligible = kRayRemainder * max_norm(ray);
    for_each_column_product(form_.by_columns, ray.data(), [&](int j, double product) {
      const bool forbidden =
          onto_equations || j < form_.free_count || (j < form_.first_bounded() && product > 0);
      error[j] = forbidden || std::abs(product) < negligible ? -product : 0;
    });
  }
  add_scaled(ray, 1, solve_for(side, error, side, *kkt_, ledger_));
  for (int j = form_.free_count; j < form_.columns() && side == Side::primal; ++j)
    ray[j] = j < form_.first_bounded() ? std::max(ray[j], 0.0) : 0;
}

// Near a ray the run's own Theta has lost its pivots. This one only tells the columns that a primal ray uses,
// or that bind a dual one, from the others.
void Finisher::factor_for_support(Side side, Vector& ray, double least_share) {
  const double least = least_share * max_norm(ray);
  const auto weigh = [&](int j, bool counts) {
    kkt_->theta()[j] = j < form_.free_count || (counts && j < form_.first_bounded()) ? 1 : kNegligible;
  };
  if (side == Side::dual) {
    ledger_.count_flops_of_products(form_.by_columns);
    for_each_column_product(form_.by_columns, ray.data(),
                            [&](int j, double product) { weigh(j, -product < least); });
  }
  for (int j = 0; j < form_.columns() && side == Side::primal; ++j) {
    weigh(j, ray[j] > least);
    if (kkt_->theta()[j] < 1) ray[j] = 0;
  }
  factorize_counted(*kkt_, ledger_);
}

}  // namespace ipmbench
