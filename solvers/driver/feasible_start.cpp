// Damped Newton steps towards the centre at the first mu. A full step removes its side's residual. If that
// side has no interior, some of its variables instead fall in step with the residual, and no step is ever
// full.
#include "ipmbench/solvers/driver/feasible_start.hpp"

#include <fmt/core.h>

#include <cmath>
#include <limits>
#include <optional>

#include "ipmbench/solvers/driver/stopping.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

constexpr double kErrorShare = 1e-5;  // Of the residuals, in a solve.

// The primal or the dual constraints.
class SideWatch {
 public:
  bool is_feasible() const { return is_feasible_; }

  /// Whether the side proves to have no interior. `relative` is the residual as the stopping rule measures
  /// it, and `size` the norm of the side's variables.
  bool is_flat_after(double step, double before, double after, double relative, double size) {
    // Below this, the factor takes the vanishing variables for zero, and a full step shows nothing.
    constexpr double kLeastResidual = 1e-7;
    constexpr double kLeftByAFullStep = 10 * kErrorShare;
    if (is_feasible_) return false;
    if (step < 1) return relative < kLeastResidual;
    is_feasible_ = after <= kLeftByAFullStep * before + tolerances::kNoise * size;
    return !is_feasible_;
  }

 private:
  bool is_feasible_ = false;
};

Ending without_interior(std::string_view side) {
  return {Status::numerical_failure,
          fmt::format("the LP has no interior, which start=feasible needs: no point satisfies its {} "
                      "constraints strictly, by more than rounding",
                      side)};
}

std::optional<Ending> centre(Workspace& work, const Settings& settings, const Ledger& ledger) {
  constexpr int kMostSteps = 200;
  constexpr double kRadius = 0.01, kFraction = 0.9;
  const Iterate& now = work.iterate();
  const double target = work.mu();
  Point direction = work.new_direction();
  Vector change = work.new_change();
  SideWatch primal, dual;
  for (int step = 0; step < kMostSteps && std::isfinite(work.mu()); ++step) {
    if (auto ending = limit_reached(settings, ledger, std::numeric_limits<int>::max())) return ending;
    work.factorize(kErrorShare);
    aim_at(change, target, work);
    work.solve(direction, change, 1);
    const StepLengths steps = damped_steps(work, direction, kFraction);
    const double rows = now.row_residual_norm, columns = now.dual_residual_norm;
    work.move(direction, steps);

    const Progress progress = measure_progress(now, settings.stop);
    if (primal.is_flat_after(steps.primal, rows, now.row_residual_norm, progress.primal_residual,
                             norm(now.point.primal)))
      return without_interior("primal");
    if (dual.is_flat_after(steps.dual, columns, now.dual_residual_norm, progress.dual_residual,
                           norm(now.point.dual)))
      return without_interior("dual");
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
