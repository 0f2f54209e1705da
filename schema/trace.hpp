#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/schema/work.hpp"

namespace ipmbench {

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
  double cpu_seconds = 0, wall_seconds = 0;  ///< Until this iterate.
  std::vector<Recorded> recorded = {};       ///< Every name so far, in the order of first use.
};

void for_each_iteration_field(auto visit, auto&... self) {
  visit({"iteration"}, self.iteration...);
  visit({"mu"}, self.mu...);
  visit({"sigma"}, self.sigma...);
  visit({"primal_step"}, self.primal_step...);
  visit({"dual_step"}, self.dual_step...);
  visit({"primal_residual"}, self.primal_residual...);
  visit({"dual_residual"}, self.dual_residual...);
  visit({"gap"}, self.gap...);
  visit({"primal_objective"}, self.primal_objective...);
  visit({"dual_objective"}, self.dual_objective...);
  visit({"centrality"}, self.centrality...);
  visit({"proximity"}, self.proximity...);
  visit({"path_length"}, self.path_length...);
  for_each_work_field(visit, self.work...);
  visit({"cpu_seconds"}, self.cpu_seconds...);
  visit({"wall_seconds"}, self.wall_seconds...);
}

/// One row of the thinned trace that a record keeps. The work, the times and the path length are cumulative.
struct TracePoint {
  int iteration = 0;
  double mu = kUnknown, gap = kUnknown, primal_residual = kUnknown, dual_residual = kUnknown;
  double path_length = kUnknown;
  WorkCounts<std::optional> work = {};
  std::map<std::string, double> recorded = {};  ///< The method's own numbers.
  double checked_error = kUnknown;              ///< As in CheckedPoint.
  double cpu_seconds = kUnknown, wall_seconds = kUnknown;
};

/// Those before `recorded`, which every stored row has.
inline constexpr std::size_t kLeastTraceFields = 7;

/// A file has them by position.
void for_each_trace_field(auto visit, auto&... self) {
  visit({"iteration"}, self.iteration...);
  visit({"mu", kRough}, self.mu...);
  visit({"gap", kRough}, self.gap...);
  visit({"primal_residual", kRough}, self.primal_residual...);
  visit({"dual_residual", kRough}, self.dual_residual...);
  visit({"path_length", kRough}, self.path_length...);
  visit({"factorizations"}, self.work.factorizations...);
  visit({"recorded", kFine}, self.recorded...);
  visit({"checked_error", kFine}, self.checked_error...);
  visit({"cpu_seconds", kRough}, self.cpu_seconds...);
  visit({"wall_seconds", kRough}, self.wall_seconds...);
  const auto visit_other = [&](Field field, auto&... count) {
    if (field.key != std::string_view("factorizations")) visit(field, count...);
  };
  for_each_work_field(visit_other, self.work...);
}

/// Whether a trace, as CSV or as a data frame, has such a column without any Recorded number.
inline bool is_trace_column(std::string_view name) {
  bool is_column =
      name == "set" || name == "instance" || name == "method" || name == "shuffle" || name == "checked_error";
  for_each_iteration_field([&](Field field) { is_column |= name == field.key; });
  return is_column;
}

}  // namespace ipmbench
