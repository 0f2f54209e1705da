#include "ipmbench/solvers/presolve/placeholders.hpp"

namespace ipmbench {
namespace {

// Calls visit(lower, upper, is_bound) for each column and row. A row of one entry is a bound too.
template <class Visit>
void for_bounds_and_sides(WorkingModel& model, Visit visit) {
  for (int j = 0; j < model.columns(); ++j) {
    if (model.has_column(j)) visit(model.column_lower[j], model.column_upper[j], true);
  }
  for (int i = 0; i < model.rows(); ++i) {
    if (model.has_row(i)) visit(model.row_lower[i], model.row_upper[i], model.row_length(i) == 1);
  }
}

double largest_demand(WorkingModel& model) {
  double demanded = 0;
  for_bounds_and_sides(model, [&](double lower, double upper, bool /*is_bound*/) {
    demanded = std::max({demanded, lower, -upper});
  });
  return demanded;
}

bool drop_bounds_from(WorkingModel& model, double far) {
  bool dropped = false;
  for_bounds_and_sides(model, [&](double& lower, double& upper, bool /*is_bound*/) {
    for (double* bound : {&lower, &upper}) {
      if (std::isinf(*bound) || std::abs(*bound) < far) continue;
      *bound *= kInfinity;
      dropped = true;
    }
  });
  return dropped;
}

}  // namespace

bool drop_placeholder_bounds(WorkingModel& model) {
  // Such models have uptakes of 10 or 20, and write 1000 or more for no limit.
  constexpr double kLeastPlaceholder = 1e3, kLeastGap = 30;
  constexpr int kMostColumnsForOne = 5;
  for (double level = kLeastPlaceholder; level < kFarBound; level *= 10) {
    int count = 0;
    double least_above = kInfinity, largest_other = 0;
    for_bounds_and_sides(model, [&](double lower, double upper, bool is_bound) {
      for (const double room : {-lower, upper}) {
        if (std::isinf(room)) continue;
        if (is_bound && room >= level) {
          ++count;
          least_above = std::min(least_above, room);
        } else {
          largest_other = std::max(largest_other, std::abs(room));
        }
      }
    });
    if (kMostColumnsForOne * count < model.columns()) return false;
    // Without any other bound or side, these are what gives the solution its size.
    if (largest_other > 0 && least_above >= kLeastGap * largest_other)
      return drop_bounds_from(model, least_above);
  }
  return false;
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
  return drop_bounds_from(model, std::max(kFarBound, 10 * largest_demand(model)));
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
