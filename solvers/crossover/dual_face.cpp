#include <algorithm>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/solvers/crossover/clp.hpp"
#include "ipmbench/solvers/crossover/stages.hpp"
#include "ipmbench/solvers/crossover/tied_duals.hpp"

namespace ipmbench {
namespace {

// The vertex becomes the origin and keeps only the bounds that it touches, so no pivot can move it.
Variable seen_from_vertex(const Variable& variable) {
  return {.lower = variable.value - variable.lower < kSimplexTolerance ? 0 : -kInfinity,
          .upper = variable.upper - variable.value < kSimplexTolerance ? 0 : kInfinity,
          .multiplier = variable.multiplier,
          .place = variable.place};
}

// The costs are those under which the multipliers are exact.
SubLp dual_face(const SimplexLp& lp) {
  TiedDuals ties(lp);
  std::vector<int> leaders, new_row(lp.rows());
  for (int i = 0; i < lp.rows(); ++i) {
    new_row[i] = static_cast<int>(leaders.size());
    if (ties.is_leader(i)) leaders.push_back(i);
  }
  SubLp face;
  for (int k = 0; k < lp.size(); ++k) {
    const Variable& variable = lp.variables[k];
    const bool stays_a_row = k >= lp.columns() && ties.is_leader(k - lp.columns());
    if (stays_a_row || ties.is_eliminated(k) || (variable.is_fixed() && variable.place != Place::basic))
      continue;
    const std::vector<TiedDuals::Entry>& entries = ties.grouped_column(k);
    if (entries.empty()) continue;
    Variable column = seen_from_vertex(variable);
    column.cost = variable.multiplier;
    for (const TiedDuals::Entry& entry : entries) {
      face.matrix.push(new_row[entry.leader], entry.value);
      column.cost += entry.value * lp.row(entry.leader).multiplier;
    }
    face.add_column(k, column);
  }
  for (const int i : leaders) face.add_row(lp.columns() + i, seen_from_vertex(lp.row(i)));
  return face;
}

}  // namespace

int push_dual(SimplexLp& lp) {
  const auto needs_push = [](const Variable& row) {
    return row.place == Place::basic && row.multiplier != 0;
  };
  if (std::none_of(lp.variables.begin() + lp.columns(), lp.variables.end(), needs_push)) return 0;
  SubLp face = dual_face(lp);
  const int pivots = run_clp(face, ClpTask::push_dual).pivots;
  for (int k = 0; k < face.size(); ++k) {
    Variable& variable = lp.variables[face.origins[k]];
    variable.multiplier = face.variables[k].multiplier;
    variable.follow(face.variables[k]);
  }
  return pivots;
}

}  // namespace ipmbench
