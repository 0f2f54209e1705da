#pragma once

#include <functional>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "ipmbench/instances/basis.hpp"
#include "ipmbench/schema/summary.hpp"
#include "ipmbench/schema/trace.hpp"

namespace ipmbench {

/// In the user's model and sense: reduced_costs = cost - A' duals. A vector that does not apply is empty.
struct Solution {
  std::vector<double> values, reduced_costs;  ///< By column; for `unbounded`, a feasible point.
  std::vector<double> activities, duals;      ///< By row.
  std::vector<double> row_ray;                ///< For `infeasible`: Farkas multipliers of the rows.
  std::vector<double> column_ray;             ///< For `unbounded`: an improving direction.
  std::optional<Basis> basis = {};            ///< After a crossover that has found a vertex.
};

/// A hash of every bit of the values, duals and rays; empty without any.
std::string fingerprint(const Solution& solution);

/// An answer with its point or ray, as the checker, the crossover and the exact solver hand it on.
struct Answer : CheckedAnswer {
  Solution solution;
  std::optional<double> exact_seconds;  ///< The exact solver's CPU time, if it ran.
};

/// All that a solve gives. schema/summary.hpp describes the fields.
struct Outcome : Answer, ChoicesInForce<Always>, Accounts<Always> {
  Work work;
};

/// An iterate in the user's model.
struct CheckedPoint : Solution {
  double error = kUnknown;  ///< The largest of the checker's residuals and gap: the accuracy that it meets.
};

/// What an observer is shown. A copy that is to outlive the call is an IterationSummary.
class Iteration : public IterationSummary {
 public:
  Iteration(IterationSummary summary, std::function<CheckedPoint()> point)
      : IterationSummary(std::move(summary)), point_(std::move(point)) {}
  Iteration(const Iteration&) = delete;
  Iteration& operator=(const Iteration&) = delete;

  /// It costs a postsolve and a check, so it is worked out only on request.
  CheckedPoint point() const { return point_(); }

 private:
  std::function<CheckedPoint()> point_;
};

/// Called at the start and after each iteration, outside the timers.
using Observer = std::function<void(const Iteration&)>;

}  // namespace ipmbench
