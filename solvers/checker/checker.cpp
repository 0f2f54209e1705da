#include "ipmbench/solvers/checker/checker.hpp"

#include <algorithm>
#include <cmath>

namespace ipmbench {
namespace {

// A ray must be exact for a matrix whose entries each differ from the model's by no more than this share.
constexpr double kRayTolerance = 1e-9;
// What a ray proves must exceed this share of the terms that sum to it; less may be rounding in the data.
constexpr double kLeastRayMargin = 1e-11;
// A ray's sum is uncertain by this share of its terms.
constexpr double kRayRounding = 1e-14;
// The share of a sum's terms that rounding alone may leave as an error.
constexpr double kRounding = 1e-15;

// Sums with the total magnitude of the terms of each.
struct Sums {
  std::vector<double> value, size;

  explicit Sums(int count) : value(count), size(count) {}
  void add(int index, double term) {
    value[index] += term;
    size[index] += std::abs(term);
  }
};

Sums row_sums(const SparseMatrix& matrix, std::span<const double> values) {
  Sums sums(matrix.rows);
  for (int j = 0; j < matrix.columns(); ++j) {
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p)
      sums.add(matrix.index[p], matrix.value[p] * values[j]);
  }
  return sums;
}

// Of -A'y.
Sums column_sums(const SparseMatrix& matrix, std::span<const double> duals) {
  Sums sums(matrix.columns());
  for (int j = 0; j < matrix.columns(); ++j) {
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p)
      sums.add(j, -matrix.value[p] * duals[matrix.index[p]]);
  }
  return sums;
}

bool is_usable(std::span<const double> vector, int size) {
  return std::ssize(vector) == size &&
         std::ranges::all_of(vector, [](double entry) { return std::isfinite(entry); });
}

double largest_finite(std::initializer_list<const std::vector<double>*> vectors) {
  double largest = 0;
  for (const std::vector<double>* vector : vectors) {
    for (const double entry : *vector) largest = std::max(largest, std::isinf(entry) ? 0 : std::abs(entry));
  }
  return largest;
}

// An error counts against the terms of its own sum, but never against more than the largest datum: neither
// a huge bound elsewhere nor a huge point can hide it.
double relative_error(double error, double size, double largest_datum) {
  return (error - kRounding * size) / (1 + std::min(size, largest_datum));
}

// Takes rows and columns alike, as variables with bounds and a multiplier, in a minimization.
class PointJudge {
 public:
  PointJudge(const Model& model, PointCheck& check)
      : check_(check),
        largest_bound_(
            largest_finite({&model.row_lower, &model.row_upper, &model.column_lower, &model.column_upper})),
        largest_cost_(largest_finite({&model.cost})) {}

  void add_value(double value, double size, double lower, double upper) {
    const double violation = std::max(lower - value, value - upper);
    if (violation <= 0) return;
    check_.primal_residual =
        std::max(check_.primal_residual, relative_error(violation, size, largest_bound_));
  }

  // A multiplier is priced at the bound that its sign selects. With no bound there it is a dual residual,
  // as is a negligible one whose bound is so far away that the product would be noise.
  void add_multiplier(double multiplier, double size, double value, double lower, double upper) {
    constexpr double kFar = 1e3;
    if (multiplier == 0) return;
    double bound = multiplier > 0 ? lower : upper;
    if (std::abs(bound - value) > kFar * (1 + std::abs(value))) {
      const double residual = relative_error(std::abs(multiplier), size, largest_cost_);
      if (std::isinf(bound) || residual <= kCheckTolerance) {
        check_.dual_residual = std::max(check_.dual_residual, residual);
        bound = std::max(lower, std::min(upper, 0.0));
      }
    }
    dual_objective_ += multiplier * bound;
  }

  double dual_objective() const { return dual_objective_; }

 private:
  PointCheck& check_;
  double largest_bound_, largest_cost_;
  double dual_objective_ = 0;
};

// What a ray proves, against its violations.
class RayJudge {
 public:
  // `size` is that of the terms which sum to the multiplier: what cancellation left may be pure rounding.
  void add_gain(double multiplier, double size, double price) {
    gain_ += multiplier * price;
    gain_size_ += std::abs(multiplier * price);
    rounding_ += kRayRounding * size * std::abs(price);
  }
  void add_violation(double violation, double size) {
    exact_enough_ = exact_enough_ && violation <= kRayTolerance * size;
    violations_ += violation;
  }
  bool holds() const {
    return exact_enough_ && gain_ > kLeastRayMargin * gain_size_ + rounding_ &&
           violations_ <= kCheckTolerance * gain_;
  }

 private:
  bool exact_enough_ = true;
  double gain_ = 0, gain_size_ = 0, rounding_ = 0, violations_ = 0;
};

double sign_of(const Model& model) {
  return model.sense == Sense::minimize ? 1 : -1;
}

}  // namespace

PointCheck check_point(const Model& model, std::span<const double> values, std::span<const double> duals) {
  PointCheck check;
  if (!is_usable(values, model.columns()) || !is_usable(duals, model.rows())) {
    check.objective = check.primal_residual = check.dual_residual = check.gap = kInfinity;
    return check;
  }
  Sums rows = row_sums(model.matrix, values);
  Sums columns = column_sums(model.matrix, duals);
  const double sign = sign_of(model);
  PointJudge judge(model, check);
  double linear_part = 0;
  for (int j = 0; j < model.columns(); ++j) {
    columns.add(j, model.cost[j]);
    linear_part += model.cost[j] * values[j];
    judge.add_value(values[j], std::abs(values[j]), model.column_lower[j], model.column_upper[j]);
    judge.add_multiplier(sign * columns.value[j], columns.size[j], values[j], model.column_lower[j],
                         model.column_upper[j]);
  }
  for (int i = 0; i < model.rows(); ++i) {
    judge.add_value(rows.value[i], rows.size[i], model.row_lower[i], model.row_upper[i]);
    judge.add_multiplier(sign * duals[i], std::abs(duals[i]), rows.value[i], model.row_lower[i],
                         model.row_upper[i]);
  }
  check.objective = linear_part + model.constant;
  check.gap = std::abs(sign * linear_part - judge.dual_objective()) / (1 + std::abs(check.objective));
  if (!is_usable(rows.size, model.rows())) check.primal_residual = kInfinity;
  check.activities = std::move(rows.value);
  check.reduced_costs = std::move(columns.value);
  return check;
}

// Farkas: the multipliers y and -A'y sum the rows and columns to zero, and their bounds to more than zero.
bool proves_infeasible(const Model& model, std::span<const double> row_ray) {
  if (!is_usable(row_ray, model.rows())) return false;
  RayJudge judge;
  bool crossed = false;
  const auto add = [&](double multiplier, double size, double lower, double upper) {
    crossed = crossed || lower > upper || lower == kInfinity || upper == -kInfinity;
    const double bound = multiplier > 0 ? lower : upper;
    if (std::isinf(bound)) return judge.add_violation(std::abs(multiplier), size);
    judge.add_gain(multiplier, size, bound);
  };
  const Sums columns = column_sums(model.matrix, row_ray);
  for (int j = 0; j < model.columns(); ++j) {
    add(columns.value[j], columns.size[j], model.column_lower[j], model.column_upper[j]);
  }
  for (int i = 0; i < model.rows(); ++i) add(row_ray[i], 0, model.row_lower[i], model.row_upper[i]);
  return crossed || judge.holds();
}

bool is_improving_ray(const Model& model, std::span<const double> column_ray) {
  if (!is_usable(column_ray, model.columns())) return false;
  RayJudge judge;
  const auto add = [&](double change, double size, double lower, double upper) {
    if (std::isfinite(change > 0 ? upper : lower)) judge.add_violation(std::abs(change), size);
  };
  for (int j = 0; j < model.columns(); ++j) {
    judge.add_gain(column_ray[j], 0, -sign_of(model) * model.cost[j]);
    add(column_ray[j], 0, model.column_lower[j], model.column_upper[j]);
  }
  const Sums rows = row_sums(model.matrix, column_ray);
  for (int i = 0; i < model.rows(); ++i)
    add(rows.value[i], rows.size[i], model.row_lower[i], model.row_upper[i]);
  return judge.holds();
}

}  // namespace ipmbench
