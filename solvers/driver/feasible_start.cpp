// Damped Newton steps towards the centre at the first mu. A full step removes its side's residual. If that
// side has no interior, some of its variables instead fall in step with the residual, and no step is ever
// full.
#include "ipmbench/solvers/driver/feasible_start.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <optional>
#include <utility>

#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

constexpr double kErrorShare = 1e-5;  // Of the residuals, in a solve.

// The primal or the dual constraints.
class SideWatch {
 public:
  /// The arguments are the norms of the side's data and of its first residual.
  SideWatch(double data, double residual) : residual_(residual), scale_(data > 0 ? data : residual) {}

  bool is_feasible() const { return is_feasible_; }

  /// Whether the side proves to have no interior. `size` is the norm of its variables.
  bool is_flat_after(double step, double residual, double size) {
    // Below this share of the data, the factor takes the vanishing variables for zero.
    constexpr double kLeastResidual = 1e-10;
    constexpr double kLeftByAFullStep = 10 * kErrorShare;
    const double before = std::exchange(residual_, residual);
    if (is_feasible_) return false;
    if (step < 1) return residual < kLeastResidual * scale_ && residual > 0;
    is_feasible_ = residual <= kLeftByAFullStep * before + tolerances::kNoise * size;
    return !is_feasible_;
  }

 private:
  double residual_, scale_;
  bool is_feasible_ = false;
};

Ending without_interior(std::string_view side, std::string_view extreme) {
  return {
      Status::numerical_failure,
      fmt::format("start=feasible finds no interior: the {} constraints leave no room, or too little beside "
                  "the size of the data, or the LP is {}",
                  side, extreme)};
}

double primal_residual(const Iterate& iterate) {
  return iterate.row_residual_norm + norm(iterate.upper_residual);
}

std::optional<Ending> centre(Workspace& work, const Settings& settings, const Ledger& ledger) {
  constexpr int kMostSteps = 200;
  constexpr double kRadius = 0.01, kFraction = 0.9;
  const Iterate& now = work.iterate();
  const double target = work.mu();
  Point direction = work.new_direction();
  Vector change = work.new_change();
  SideWatch primal(now.b_norm, primal_residual(now)), dual(now.c_norm, now.dual_residual_norm);
  for (int step = 0; step < kMostSteps && std::isfinite(work.mu()); ++step) {
    if (auto ending = limit_reached(settings, ledger, std::numeric_limits<int>::max())) return ending;
    work.factorize(kErrorShare);
    std::ranges::transform(work.products(), change.begin(), [=](double xz) { return target - xz; });
    work.solve(direction, change, 1);
    const StepLengths steps = damped_steps(work, direction, kFraction);
    work.move(direction, steps);

    if (primal.is_flat_after(steps.primal, primal_residual(now), norm(now.point.primal)))
      return without_interior("primal", "infeasible");
    if (dual.is_flat_after(steps.dual, now.dual_residual_norm, norm(now.point.dual)))
      return without_interior("dual", "unbounded");
    if (primal.is_feasible() && dual.is_feasible() && proximity(work) <= kRadius) return std::nullopt;
  }
  return Ending{Status::numerical_failure,
                "start=feasible finds no centre, so the LP may have no interior or be infeasible"};
}

}  // namespace

std::variant<Point, Ending> find_feasible_start(Workspace& work, const Settings& settings, Ledger& ledger) {
  const Work before = ledger.work;
  const double path_length = ledger.path_length;
  const std::optional<Ending> failure = centre(work, settings, ledger);
  ledger.work.start_factorizations += ledger.work.factorizations - before.factorizations;
  ledger.work.start_solves += ledger.work.solves - before.solves;
  ledger.path_length = path_length;
  if (failure) return *failure;
  return work.point();
}

}  // namespace ipmbench
