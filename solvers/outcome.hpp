#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/instances/basis.hpp"
#include "ipmbench/support/exact_verdicts.hpp"
#include "ipmbench/support/status.hpp"

namespace ipmbench {

inline constexpr double kUnknown = std::numeric_limits<double>::quiet_NaN();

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

/// Counted by the shared layer, over every attempt.
struct Work {
  int factorizations = 0;
  int solves = 0;  ///< Right-hand sides, refinement apart.
  int refinement_solves = 0;
  int start_factorizations = 0;  ///< The part of `factorizations` spent on starting points.
  int start_solves = 0;          ///< Likewise of `solves`.
  /// Spent on finishing an answer, after the method has stopped. No other count includes these.
  int finishing_factorizations = 0, finishing_solves = 0;
  int krylov_iterations = 0;  ///< Of an iterative backend, in the solves and their refinement.

  double solves_per_factorization() const {
    const int own = factorizations - start_factorizations;
    return own > 0 ? static_cast<double>(solves - start_solves) / own : 0;
  }
};

/// A number that a method gave to Workspace::record; unknown in an iteration that gave none.
struct Recorded {
  std::string name;
  double value = kUnknown;
};

/// One row of a trace. Iteration 0 is the start; the work is cumulative.
struct IterationSummary {
  int iteration = 0;
  double mu = 0, sigma = 0, primal_step = 0, dual_step = 0;
  double primal_residual = 0, dual_residual = 0, gap = 0;  ///< As the stopping rule measures them.
  double primal_objective = 0, dual_objective = 0;         ///< In the user's units and sense.
  double centrality = 0;                                   ///< The smallest product over mu.
  double proximity = 0;                                    ///< ||xz / mu - e||.
  double path_length = kUnknown;  ///< Of this iteration alone; unknown for a primal method.
  Work work;
  std::vector<Recorded> recorded = {};  ///< Every name so far, in the order of first use.
};

/// Whether a trace, as CSV or as a data frame, has such a column without any Recorded number.
bool is_trace_column(std::string_view name);

/// Called at the start and after each iteration, outside the timers.
using Observer = std::function<void(const IterationSummary&)>;

/// The pairs (alpha, sigma) in [0, 1]^2 whose next iterate lies in the method's neighbourhood.
struct StepRegion {
  int iteration = 0;
  double alpha = 0, sigma = 0;  ///< The pair that the method chose.
  /// cells[i][j] is '1' if alpha = (i + 1) / cells.size(), sigma = (j + 1) / cells[i].size() is inside.
  std::vector<std::string> cells;
};

struct Outcome {
  Status status = Status::numerical_failure;
  std::string message;  ///< Why there is no verified answer; else empty.
  Solution solution;
  /// As the checker recomputes them on the user's model; unknown without a point.
  double objective = kUnknown, primal_residual = kUnknown, dual_residual = kUnknown, gap = kUnknown;

  int iterations = 0;
  Work work;
  int presolved_rows = 0, presolved_columns = 0;
  std::int64_t factor_nonzeros = 0;
  double factor_flops = 0;
  std::string start, ordering, system;    ///< The choices that were in force; empty if presolve sufficed.
  double path_length = kUnknown;          ///< Under Todd's local norm; unknown for a primal method.
  std::map<std::string, int> safeguards;  ///< How often each departure from the method's text acted.
  std::map<std::string, int> events;      ///< Counts that a method reports of its ordinary working.
  std::optional<StepRegion> step_region;

  /// Presolve to postsolve and check, without the time spent in the observer.
  double cpu_seconds = 0, wall_seconds = 0;
  /// presolve, analyse, assemble, factor, triangular, solve, refine, step, finish, postsolve and other, and
  /// crossover if one ran; they sum to cpu_seconds. `triangular` is the two solves with the factor, and
  /// `solve` the rest of a direction. The phase `exact` lies outside cpu_seconds.
  std::map<std::string, double> phase_seconds;

  /// The most by which the point breaks a bound or a row, and which, as in "row R12"; empty if none is
  /// broken.
  double violation = kUnknown;
  std::string violated;
  std::string note;         ///< What a reader should know about a verified answer; mostly empty.
  int attempts = 0;         ///< Runs from a starting point, with every retry and fallback.
  std::string formulation;  ///< Of the first attempt: direct, embedding or primal.

  std::optional<int> crossover_iterations;  ///< The pivots to the vertex; empty unless the point is one.
  double crossover_wall_seconds = 0;        ///< Its part of wall_seconds.

  std::string doubt;          ///< Why the method's answer was in doubt; mostly empty.
  std::string exact_verdict;  ///< One of exact_verdicts.hpp; empty if the exact solver was not called for.
};

}  // namespace ipmbench
