#include "ipmbench/solvers/presolve/placeholders.hpp"

namespace ipmbench {
namespace {

template <class Visit>
void for_bounds_and_sides(WorkingModel& model, Visit visit) {
  for (int j = 0; j < model.columns(); ++j) {
    if (model.has_column(j)) visit(model.column_lower[j], model.column_upper[j]);
  }
  for (int i = 0; i < model.rows(); ++i) {
    if (model.has_row(i)) visit(model.row_lower[i], model.row_upper[i]);
  }
}

// Calls visit(room, is_bound) for each finite bound and side, with a lower one negated. A row of one entry is
// a bound too, and without their lengths all rows are taken for such.
template <class Visit>
void for_each_room(const Model& model, const std::vector<int>& row_lengths, Visit visit) {
  const auto visit_both = [&](double lower, double upper, bool is_bound) {
    if (std::isfinite(lower)) visit(-lower, is_bound);
    if (std::isfinite(upper)) visit(upper, is_bound);
  };
  for (int j = 0; j < model.columns(); ++j) visit_both(model.column_lower[j], model.column_upper[j], true);
  for (int i = 0; i < model.rows(); ++i)
    visit_both(model.row_lower[i], model.row_upper[i], row_lengths.empty() || row_lengths[i] == 1);
}

}  // namespace

double least_placeholder_bound(const Model& model) {
  // Such models have uptakes of 10 or 20, and write 1000 or more for no limit.
  constexpr double kLeastPlaceholder = 1e3, kLeastGap = 30;
  std::vector<int> row_lengths;
  const auto are_common = [&](double level) {
    constexpr int kMostColumnsForOne = 5;
    std::int64_t count = 0;
    for_each_room(model, row_lengths,
                  [&](double room, bool is_bound) { count += is_bound && room >= level ? 1 : 0; });
    return count > 0 && kMostColumnsForOne * count >= model.columns();
  };
  if (!are_common(kLeastPlaceholder)) return kInfinity;
  row_lengths.resize(model.rows());
  for (const int row : model.matrix.index) ++row_lengths[row];
  for (double level = kLeastPlaceholder; level < kFarBound && are_common(level); level *= 10) {
    double least_above = kInfinity, largest_other = 0;
    for_each_room(model, row_lengths, [&](double room, bool is_bound) {
      if (is_bound && room >= level) {
        least_above = std::min(least_above, room);
      } else {
        largest_other = std::max(largest_other, std::abs(room));
      }
    });
    // Without any other bound or side, these are what gives the solution its size.
    if (largest_other > 0 && least_above >= kLeastGap * largest_other) return least_above;
  }
  return kInfinity;
}

bool drop_bounds_from(WorkingModel& model, double far) {
  bool dropped = false;
  for_bounds_and_sides(model, [&](double& lower, double& upper) {
    for (double* bound : {&lower, &upper}) {
      if (std::isinf(*bound) || std::abs(*bound) < far) continue;
      *bound *= kInfinity;
      dropped = true;
    }
  });
  return dropped;
}

bool fix_forbidden_columns(WorkingModel& model) {
  double smallest = kInfinity;
  for (const double cost : model.cost) smallest = std::min(smallest, cost == 0 ? kInfinity : std::abs(cost));
  bool fixed = false;
  for (int j = 0; j < model.columns(); ++j) {
    const double favoured = model.cost[j] > 0 ? model.column_lower[j] : model.column_upper[j];
    if (kShortSum * std::abs(model.cost[j]) < std::max(smallest, 1.0) || std::isinf(favoured)) continue;
    model.set_column_bounds(j, favoured, favoured);
    fixed = true;
  }
  return fixed;
}

// A bound is far beside the values that the model demands: a deadline is not, beside its release time.
bool relax_far_bounds(WorkingModel& model) {
  double demanded = 0;
  for_bounds_and_sides(model, [&](double lower, double upper) {
    demanded = std::max({demanded, lower, -upper});
  });
  return drop_bounds_from(model, std::max(kFarBound, 10 * demanded));
}

// The standard form measures a column from one of its bounds, which costs as many digits as that bound has.
bool free_wide_columns(WorkingModel& model) {
  bool relaxed = false;
  for (int j = 0; j < model.columns(); ++j) {
    if (!model.has_column(j) || model.column_lower[j] > -kWideBound || model.column_upper[j] < kWideBound)
      continue;
    relaxed |= std::isfinite(model.column_lower[j]) || std::isfinite(model.column_upper[j]);
    model.column_lower[j] = -kInfinity;
    model.column_upper[j] = kInfinity;
  }
  return relaxed;
}

}  // namespace ipmbench
