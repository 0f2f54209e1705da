#include "ipmbench/solvers/driver/finishing.hpp"

#include <cmath>

namespace ipmbench {
namespace {

constexpr int kMostRounds = 8;
// Beyond this change of the objective the answer would be the finisher's, and not the method's.
constexpr double kLargestObjectiveChange = 1e-5;

}  // namespace

void Finisher::report(const Point& point) {
  const Projected candidate(work_.iterate(), point, kkt_, ledger_);
  candidates_.offer_point(candidate.x, candidate.y, false);
}

bool Finisher::confirms_optimum(const Point& point) {
  const Ledger::Finishing finishing(ledger_);
  if (&point != &work_.point()) work_.jump(point);
  Projected candidate(work_.iterate(), point, kkt_, ledger_);
  const double objective = candidate.objective();
  candidate.correct(work_.iterate());
  for (int round = 0; round < kMostRounds && candidate.row_excess > 1; ++round) {
    const double before = candidate.row_excess;
    candidate.restore_rows();
    const bool stuck = round > 0 && candidate.row_excess > before / 2;
    if (stuck && rays_.explain(candidate.row_residual) == RayVerdict::rounding) candidate.measure_rows();
  }
  for (int round = 0; round < kMostRounds && candidate.row_excess <= 1 && candidate.column_excess > 1;
       ++round)
    candidate.restore_columns();

  const double unit = 1 + std::abs(objective);
  const bool near = std::abs(candidate.objective() - objective) <= kLargestObjectiveChange * unit &&
                    candidate.complementarity() <= kCheckTolerance * unit;
  if (candidate.settled() && near && candidates_.offer_point(candidate.x, candidate.y, true)) return true;
  // The method goes on as if nothing had happened, and may count on a factor.
  work_.jump(Point(point));
  work_.factorize();
  return false;
}

}  // namespace ipmbench
