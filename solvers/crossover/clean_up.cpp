#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/crossover/clp.hpp"
#include "ipmbench/solvers/crossover/stages.hpp"

namespace ipmbench {
namespace {

// The basic columns, and as many of the others as there are rows, by the least reduced costs.
std::vector<bool> likely_columns(const SimplexLp& lp) {
  std::vector<bool> likely(lp.columns());
  Candidates others;
  for (int j = 0; j < lp.columns(); ++j) {
    const Variable& column = lp.variables[j];
    likely[j] = column.place == Place::basic;
    if (!likely[j] && !column.is_fixed()) others.emplace_back(std::abs(column.multiplier), j);
  }
  keep_least(lp.rows(), others);
  for (const auto& chosen : others) likely[chosen.second] = true;
  return likely;
}

// The other columns stay at their values.
SubLp restricted(const SimplexLp& lp, const std::vector<bool>& kept) {
  SubLp part;
  std::vector<double> held(lp.rows());
  for (int j = 0; j < lp.columns(); ++j) {
    const Variable& column = lp.variables[j];
    if (kept[j]) {
      lp.for_each_entry(j, [&](int i, double entry) { part.matrix.push(i, entry); });
      part.add_column(j, column);
    } else if (column.value != 0) {
      lp.for_each_entry(j, [&](int i, double entry) { held[i] += entry * column.value; });
    }
  }
  for (int i = 0; i < lp.rows(); ++i) {
    Variable row = lp.row(i);
    row.lower -= held[i];
    row.upper -= held[i];
    row.value -= held[i];
    part.add_row(lp.columns() + i, row);
  }
  return part;
}

bool would_enter(const SimplexLp& lp, int j) {
  const Variable& column = lp.variables[j];
  double reduced_cost = column.cost;
  lp.for_each_entry(j, [&](int i, double entry) { reduced_cost -= entry * lp.row(i).multiplier; });
  return std::abs(reduced_cost) > kSimplexTolerance &&
         column.value != (reduced_cost > 0 ? column.lower : column.upper);
}

}  // namespace

// Setting up all the columns of a wide LP takes Clp longer than the pivots do, so the likely ones go first.
int clean_up(SimplexLp& lp) {
  const std::vector<bool> likely = likely_columns(lp);
  if (2 * std::ranges::count(likely, true) >= lp.columns()) return run_clp(lp, ClpTask::solve).pivots;
  SubLp part = restricted(lp, likely);
  auto [pivots, optimal] = run_clp(part, ClpTask::solve);
  for (int k = 0; k < part.size(); ++k) {
    Variable& variable = lp.variables[part.origins[k]];
    variable.place = part.variables[k].place;
    variable.value = part.variables[k].value;
    variable.multiplier = part.variables[k].multiplier;
  }
  for (int j = 0; j < lp.columns() && optimal; ++j) optimal = likely[j] || !would_enter(lp, j);
  return optimal ? pivots : pivots + run_clp(lp, ClpTask::solve).pivots;
}

}  // namespace ipmbench
