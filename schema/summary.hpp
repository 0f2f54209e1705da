#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "ipmbench/schema/accuracy.hpp"
#include "ipmbench/schema/field.hpp"
#include "ipmbench/schema/status.hpp"

// What a solve reports. An Outcome and a Record are both made of these parts.
namespace ipmbench {

struct CheckedAnswer {
  Status status = Status::error;
  std::string message;                 ///< Why there is no verified answer; else empty.
  std::string note;                    ///< What a reader should know about a verified answer; mostly empty.
  double accuracy = kDefaultAccuracy;  ///< That the checker demanded of an optimum.
  /// As the checker recomputes them on the user's model; unknown without a point.
  double objective = kUnknown, primal_residual = kUnknown, dual_residual = kUnknown, gap = kUnknown;
  double violation = kUnknown;              ///< The most by which the point breaks a bound or a row.
  std::string violated;                     ///< Which, as in "row R12"; empty if none is broken.
  std::optional<int> crossover_iterations;  ///< The pivots to the vertex; empty unless the point is one.
  std::string doubt;                        ///< Why the method's answer was in doubt; mostly empty.
  std::string exact_verdict;  ///< One of those in events.hpp; empty if the exact solver was not called for.
};

/// What the first attempt worked on. It is zero or empty if presolve sufficed.
template <template <class> class Known>
struct ChoicesInForce {
  Known<int> presolved_rows{}, presolved_columns{};
  Known<std::int64_t> factor_nonzeros{};
  Known<double> factor_flops{};
  std::string start, formulation, ordering, system;
};

/// The pairs (alpha, sigma) in [0, 1]^2 whose next iterate lies in the method's neighbourhood.
struct StepRegion {
  int iteration = 0;
  double alpha = 0, sigma = 0;  ///< The pair that the method chose.
  /// cells[i][j] is '1' if alpha = (i + 1) / cells.size(), sigma = (j + 1) / cells[i].size() is inside.
  std::vector<std::string> cells;
};

template <template <class> class Known>
struct Accounts {
  Known<int> iterations{};
  Known<int> attempts{};                  ///< Runs from a starting point, with every retry and fallback.
  double path_length = kUnknown;          ///< Under Todd's local norm; unknown for a primal method.
  std::map<std::string, int> safeguards;  ///< How often each departure from the method's text acted.
  std::map<std::string, int> events;      ///< Counts that a method reports of its ordinary working.
  std::optional<StepRegion> step_region;  ///< Only where Settings::region_iteration asks for it.
  /// From presolve to the check, without the time spent in the observer or on screening.
  double cpu_seconds = kUnknown, wall_seconds = kUnknown;
  double crossover_wall_seconds = 0;            ///< Its part of wall_seconds. It is not stored.
  std::map<std::string, double> phase_seconds;  ///< By the names in phases.hpp.
};

void for_each_summary_field(auto visit, auto&... self) {
  visit({"status"}, self.status...);
  visit({"message"}, self.message...);
  visit({"note"}, self.note...);
  visit({"accuracy"}, self.accuracy...);
  visit({"objective"}, self.objective...);
  visit({"primal_residual", kRough}, self.primal_residual...);
  visit({"dual_residual", kRough}, self.dual_residual...);
  visit({"gap", kRough}, self.gap...);
  visit({"violation", kRough}, self.violation...);
  visit({"violated"}, self.violated...);
  visit({"crossover_iterations"}, self.crossover_iterations...);
  visit({"doubt"}, self.doubt...);
  visit({"exact_verdict"}, self.exact_verdict...);
  visit({"presolved_rows"}, self.presolved_rows...);
  visit({"presolved_columns"}, self.presolved_columns...);
  visit({"factor_nonzeros"}, self.factor_nonzeros...);
  visit({"factor_flops", kFine}, self.factor_flops...);
  visit({"start"}, self.start...);
  visit({"formulation"}, self.formulation...);
  visit({"ordering"}, self.ordering...);
  visit({"system"}, self.system...);
  visit({"iterations"}, self.iterations...);
  visit({"attempts"}, self.attempts...);
  visit({"path_length", kFine}, self.path_length...);
  visit({"safeguards"}, self.safeguards...);
  visit({"events"}, self.events...);
  visit({"cpu_seconds", kFine}, self.cpu_seconds...);
  visit({"wall_seconds", kFine}, self.wall_seconds...);
  visit({"phase_seconds", kFine}, self.phase_seconds...);
}

}  // namespace ipmbench
