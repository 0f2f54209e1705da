#include "ipmbench/bench/peers/printed_digits.hpp"

#include <algorithm>
#include <cmath>

namespace ipmbench {
namespace {

/// The share of the objective that all complementary products together may take, a tenth of the checker's.
constexpr double kComplementarity = 1e-7;
constexpr int kGradientSteps = 1000;

struct Interval {
  double lower, upper;

  double nearest(double value) const { return std::max(lower, std::min(upper, value)); }
};

/// The numbers that print as this one does, as far as `allowed` has any.
Interval rounding_interval(double printed, int digits, Interval allowed) {
  const double radius =
      printed == 0 ? 0 : 0.5 * std::pow(10.0, std::floor(std::log10(std::abs(printed))) + 1 - digits);
  const Interval all{printed - radius, printed + radius};
  return {all.nearest(allowed.lower), all.nearest(allowed.upper)};
}

/// Where a bounded quantity must lie for its product with the multiplier to stay within the budget.
Interval primal_range(Interval bounds, double multiplier, double budget) {
  if (multiplier > 0 && std::isfinite(bounds.lower))
    return {bounds.lower, bounds.nearest(bounds.lower + budget / multiplier)};
  if (multiplier < 0 && std::isfinite(bounds.upper))
    return {bounds.nearest(bounds.upper + budget / multiplier), bounds.upper};
  return bounds;
}

/// Likewise for the multiplier, given the quantity.
Interval dual_range(Interval bounds, double value, double budget) {
  const auto most = [&](double slack) {
    if (std::isinf(slack)) return 0.0;
    return slack > 0 ? budget / slack : kInfinity;
  };
  return {-most(bounds.upper - value), most(value - bounds.lower)};
}

double sum_of(const SparseMatrix& sums, int k, const std::vector<double>& unknowns) {
  double sum = 0;
  for (int p = sums.start[k]; p < sums.start[k + 1]; ++p) sum += sums.value[p] * unknowns[sums.index[p]];
  return sum;
}

/// Moves the unknowns within their boxes so that the weighted sums, one a column, come near their targets:
/// Nesterov's projected gradient method on the squared distances, each in units of what the boxes can move
/// it.
void fit_sums(const SparseMatrix& sums, const std::vector<Interval>& targets,
              const std::vector<Interval>& boxes, std::vector<double>& unknowns) {
  const auto width = [&](int i) { return boxes[i].upper - boxes[i].lower; };
  std::vector<double> reach(targets.size()), curvature(unknowns.size());
  for (int k = 0; k < sums.columns(); ++k) {
    for (int p = sums.start[k]; p < sums.start[k + 1]; ++p)
      reach[k] += std::abs(sums.value[p]) * width(sums.index[p]);
    for (int p = sums.start[k]; reach[k] > 0 && p < sums.start[k + 1]; ++p)
      curvature[sums.index[p]] += std::abs(sums.value[p]) / reach[k];
  }
  std::vector<double> ahead = unknowns, gradient(unknowns.size());
  for (int step = 0; step < kGradientSteps; ++step) {
    std::ranges::fill(gradient, 0);
    for (int k = 0; k < sums.columns(); ++k) {
      const double sum = sum_of(sums, k, ahead), miss = sum - targets[k].nearest(sum);
      if (miss == 0 || reach[k] == 0) continue;
      const double weight = miss / reach[k] / reach[k];
      for (int p = sums.start[k]; p < sums.start[k + 1]; ++p)
        gradient[sums.index[p]] += weight * sums.value[p];
    }
    const double momentum = step / (step + 3.0);
    for (int i = 0; i < std::ssize(unknowns); ++i) {
      const double next =
          boxes[i].nearest(ahead[i] - (curvature[i] > 0 ? width(i) * gradient[i] / curvature[i] : 0));
      ahead[i] = next + momentum * (next - unknowns[i]);
      unknowns[i] = next;
    }
  }
}

}  // namespace

PeerAnswer with_unprinted_digits(const Model& model, PeerAnswer answer, int value_digits, int dual_digits) {
  std::vector<double>&values = answer.values, &duals = answer.duals;
  if (std::ssize(values) != model.columns() || std::ssize(duals) != model.rows()) return answer;
  const auto row = [&](int i) { return Interval{model.row_lower[i], model.row_upper[i]}; };
  const auto column = [&](int j) { return Interval{model.column_lower[j], model.column_upper[j]}; };
  double objective = 0;
  for (int j = 0; j < model.columns(); ++j) objective += model.cost[j] * values[j];
  const double budget = kComplementarity * (1 + std::abs(objective)) / (1 + model.rows() + model.columns());

  std::vector<Interval> value_boxes, dual_boxes;
  for (int j = 0; j < model.columns(); ++j) {
    const Interval box = value_boxes.emplace_back(rounding_interval(values[j], value_digits, column(j)));
    // What prints as a bound is taken to be there.
    if (box.upper == column(j).upper) values[j] = box.upper;
    if (box.lower == column(j).lower) values[j] = box.lower;
  }
  for (const double dual : duals)
    dual_boxes.push_back(rounding_interval(dual, dual_digits, {-kInfinity, kInfinity}));

  // The program's own gap may be over the budget, so the second pass asks for feasibility alone.
  const SparseMatrix rows = transpose(model.matrix);
  for (const double allowed : {budget, kInfinity}) {
    std::vector<Interval> activities, prices;
    for (int i = 0; i < model.rows(); ++i) activities.push_back(primal_range(row(i), duals[i], allowed));
    fit_sums(rows, activities, value_boxes, values);
    for (int j = 0; j < model.columns(); ++j) {
      const Interval reduced_cost = dual_range(column(j), values[j], allowed);
      prices.push_back({model.cost[j] - reduced_cost.upper, model.cost[j] - reduced_cost.lower});
    }
    fit_sums(model.matrix, prices, dual_boxes, duals);
  }
  return answer;
}

}  // namespace ipmbench
