#include <algorithm>
#include <cmath>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/solvers/crossover/clp.hpp"
#include "ipmbench/solvers/crossover/stages.hpp"
#include "ipmbench/solvers/tolerances.hpp"

namespace ipmbench {
namespace {

bool is_safe_pivot(const SimplexLp& lp, int variable, int pivot_row) {
  double pivot = 0, largest = 0;
  lp.for_each_entry(variable, [&](int row, double entry) {
    if (row == pivot_row) pivot = std::abs(entry);
    if (lp.row(row).place != Place::superbasic) largest = std::max(largest, std::abs(entry));
  });
  return pivot > tolerances::kAggregationPivot * largest;
}

// A row with only one superbasic variable determines it, so that one is basic at every vertex of the face.
// Returns the rows that still have superbasic variables. A row that is left with none is basic itself.
std::vector<int> take_out_determined_variables(SimplexLp& lp) {
  struct Row {
    int count = 0, members = 0;  ///< The superbasic variables, joined by exclusive or.
    bool is_pivot = false;
  };
  std::vector<Row> rows(lp.rows());
  for (int k = 0; k < lp.size(); ++k) {
    if (lp.variables[k].place != Place::superbasic) continue;
    lp.for_each_entry(k, [&](int i, double /*entry*/) {
      ++rows[i].count;
      rows[i].members ^= k;
    });
  }
  std::vector<int> singletons;
  for (int i = 0; i < lp.rows(); ++i) {
    if (rows[i].count == 1) singletons.push_back(i);
  }
  std::vector<int> determined;
  for (std::size_t next = 0; next < singletons.size(); ++next) {
    Row& row = rows[singletons[next]];
    const int k = row.members;
    if (row.count != 1 || !is_safe_pivot(lp, k, singletons[next])) continue;
    row.is_pivot = true;
    determined.push_back(k);
    lp.for_each_entry(k, [&](int i, double /*entry*/) {
      rows[i].members ^= k;
      if (--rows[i].count == 1) singletons.push_back(i);
    });
  }

  for (const int k : determined) {
    lp.variables[k].place = Place::basic;
    lp.variables[k].multiplier = 0;
  }
  std::vector<int> open;
  for (int i = 0; i < lp.rows(); ++i) {
    if (rows[i].count > 0) open.push_back(i);
    if (rows[i].count == 0 && !rows[i].is_pivot) lp.row(i).place = Place::basic;
  }
  return open;
}

// The rows' bounds are set from the point itself, so that it is feasible whatever the guess has moved. The
// costs are the reduced ones, which are small but lead a variable that was guessed wrong back to its bound.
SubLp primal_face(const SimplexLp& lp, const std::vector<int>& rows) {
  std::vector<int> new_row(lp.rows());
  for (int i = 0; i < std::ssize(rows); ++i) new_row[rows[i]] = i;
  std::vector<double> activities(rows.size());
  SubLp face;
  for (int j = 0; j < lp.columns(); ++j) {
    if (lp.variables[j].place != Place::superbasic) continue;
    Variable column = lp.variables[j];
    column.cost = column.multiplier;
    lp.for_each_entry(j, [&](int i, double entry) {
      face.matrix.push(new_row[i], entry);
      activities[new_row[i]] += entry * column.value;
      if (lp.row(i).place == Place::superbasic) column.cost += entry * lp.row(i).multiplier;
    });
    face.add_column(j, column);
  }
  for (const int i : rows) {
    const Variable& row = lp.row(i);
    const double activity = activities[new_row[i]], shift = activity - row.value;
    face.add_row(
        lp.columns() + i,
        row.place == Place::superbasic
            ? Variable{.lower = row.lower + shift, .upper = row.upper + shift, .value = activity}
            : Variable{.lower = activity, .upper = activity, .value = activity, .place = Place::lower});
  }
  return face;
}

// The variables that are farthest from their bounds are the least likely to leave it.
void choose_first_basis(SimplexLp& face) {
  Candidates candidates;
  for (int k = 0; k < face.size(); ++k) {
    if (face.variables[k].place == Place::superbasic)
      candidates.emplace_back(-face.variables[k].distance(), k);
  }
  keep_least(face.rows(), candidates);
  for (const auto& chosen : candidates) face.variables[chosen.second].place = Place::basic;
}

// Far beyond every bound and value of the face, but short of where Clp takes a bound for none.
double far_away(const SimplexLp& face) {
  constexpr double kOverLargest = 1e5, kFarthest = 1e13;
  double largest = 1;
  for (const Variable& variable : face.variables) {
    for (const double number : {variable.lower, variable.upper, variable.value})
      largest = std::max(largest, std::isinf(number) ? 0 : std::abs(number));
  }
  return std::min(kOverLargest * largest, kFarthest);
}

// Clp can loop for ever on a free variable outside the basis, so each gets one far bound to be pushed to. If
// one arrives there, the other way is tried. If that is open too, it most likely lies on a line, and goes to
// zero.
int push_all(SimplexLp& face) {
  const double far = far_away(face);
  std::vector<int> free;
  for (int k = 0; k < face.size(); ++k) {
    if (face.variables[k].is_free()) free.push_back(k);
  }
  const auto is_basic = [&](int k) { return face.variables[k].place == Place::basic; };
  int pivots = 0;
  for (const double way : {-1, 2, 0}) {
    for (const int k : free) {
      if (way == 0 && is_basic(k)) continue;
      Variable& variable = face.variables[k];
      const double bound = way == 0 ? 0 : variable.value + way * far;
      variable.lower = bound <= variable.value ? bound : -kInfinity;
      variable.upper = bound <= variable.value ? kInfinity : bound;
      if (!is_basic(k)) variable.place = Place::superbasic;
    }
    pivots += run_clp(face, ClpTask::push_primal).pivots;
    if (std::ranges::all_of(free, is_basic)) break;
  }
  return pivots;
}

}  // namespace

int push_primal(SimplexLp& lp) {
  SubLp face = primal_face(lp, take_out_determined_variables(lp));
  const std::vector<Variable> before = face.variables;
  choose_first_basis(face);
  const int pivots = face.matrix.nonzeros() > 0 ? push_all(face) : 0;
  for (int k = 0; k < face.size(); ++k) {
    Variable& variable = lp.variables[face.origins[k]];
    if (variable.place == Place::superbasic) {
      variable.value += face.variables[k].value - before[k].value;
      variable.multiplier = 0;
    }
    variable.follow(face.variables[k]);
  }
  return pivots;
}

}  // namespace ipmbench
