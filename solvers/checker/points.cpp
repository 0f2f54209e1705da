#include <bit>
#include <cstdint>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/drift.hpp"
#include "ipmbench/solvers/checker/sums.hpp"

namespace ipmbench {
namespace {

using checking::kExcusedShare;
using checking::kRounding;
using checking::Sum;

double largest_finite(std::initializer_list<const std::vector<double>*> vectors) {
  double largest = 0;
  for (const std::vector<double>* vector : vectors) {
    for (const double entry : *vector) largest = std::max(largest, std::isinf(entry) ? 0 : std::abs(entry));
  }
  return largest;
}

double largest_entry_or_one(const SparseMatrix& matrix, int column) {
  double largest = 1;
  for (int p = matrix.start[column]; p < matrix.start[column + 1]; ++p)
    largest = std::max(largest, std::abs(matrix.value[p]));
  return largest;
}

// An error counts against the terms of its own sum, but never against more than the largest datum: neither
// a huge bound elsewhere nor a huge point can hide it.
double relative_error(double error, double size, double largest_datum) {
  return (error - kRounding * size) / (1 + std::min(size, largest_datum));
}

// Takes the columns and then the rows, alike as variables with bounds and a multiplier, in a minimization.
class PointJudge {
 public:
  PointJudge(const Model& model, PointCheck& check)
      : check_(check),
        largest_bound_(
            largest_finite({&model.row_lower, &model.row_upper, &model.column_lower, &model.column_upper})),
        largest_cost_(largest_finite({&model.cost})) {}

  void add_value(int variable, const Sum& value, double lower, double upper) {
    double size = value.size();
    const double violation =
        std::isfinite(size) ? std::max(-value.minus(lower), value.minus(upper)) : kInfinity;
    if (violation <= 0) return;
    if (std::isinf(violation)) size = 0;
    check_.primal_residual =
        std::max(check_.primal_residual, relative_error(violation, size, largest_bound_));
    check_.unexcused_violation = std::max(check_.unexcused_violation, violation - kExcusedShare * size);
    if (violation <= check_.violation) return;
    check_.violation = violation;
    most_violated_ = variable;
  }

  // A multiplier is priced at the bound that its sign selects. With no bound there it is a dual residual,
  // as is a negligible one whose bound is so far away that the product would be noise.
  template <class LargestEntry>
  void add_multiplier(double multiplier, double size, const Sum& value, double lower, double upper,
                      LargestEntry largest_entry) {
    constexpr double kFar = 1e3;
    double bound = multiplier > 0 ? lower : upper;
    if (std::isinf(bound) && std::abs(multiplier) > check_.wrong_sign)
      check_.wrong_sign = std::max(check_.wrong_sign, std::abs(multiplier) / largest_entry());
    if (std::abs(multiplier) <= kRounding * size) return;
    if (std::abs(value.minus(bound)) > kFar * (1 + std::abs(value.value()))) {
      const double residual = relative_error(std::abs(multiplier), size, largest_cost_);
      if (std::isinf(bound) || residual <= kCheckTolerance) {
        check_.dual_residual = std::max(check_.dual_residual, residual);
        bound = checking::nearest_to_zero(lower, upper);
      }
    }
    gap_ += multiplier * value.minus(bound);
  }

  /// The primal less the dual objective. Summed this way, large offsets cancel exactly.
  double gap() const { return gap_; }
  /// Whether the errors are small beside the data and the objective, however large the terms are.
  bool primal_error_is_small() const {
    constexpr double kShareOfData = 1e-8;
    return check_.violation <=
           kCheckTolerance + kShareOfData * std::max(largest_bound_, std::abs(check_.objective));
  }
  bool dual_error_is_small() const {
    return check_.wrong_sign <= kCheckTolerance * (1 + std::max(largest_cost_, std::abs(check_.objective)));
  }
  int most_violated() const { return most_violated_; }

 private:
  PointCheck& check_;
  double largest_bound_, largest_cost_;
  double gap_ = 0;
  int most_violated_ = -1;
};

// A datum's typical error, relative to itself, once it is a double.
constexpr double kDatumError = 5e-17;

// Whole numbers and short binary fractions were read exactly.
double rounded_part(double datum) {
  constexpr std::uint64_t kLastBits = 0xFF;
  const bool exact = (std::bit_cast<std::uint64_t>(datum) & kLastBits) == 0 || datum == std::trunc(datum);
  return exact ? 0 : datum;
}

// To first order, and with the data's errors independent.
double objective_uncertainty(const Model& model, std::span<const double> values,
                             std::span<const double> duals, const PointCheck& check) {
  double squares = 0;
  const auto add = [&](double datum, double weight) {
    const double shift = rounded_part(datum) * weight;
    squares += shift * shift;
  };
  const auto add_nearer = [&](double lower, double upper, double value, double multiplier) {
    add(value - lower < upper - value ? lower : upper, multiplier);
  };
  const SparseMatrix& matrix = model.matrix;
  for (int j = 0; j < model.columns(); ++j) {
    add(model.cost[j], values[j]);
    add_nearer(model.column_lower[j], model.column_upper[j], values[j], check.reduced_costs[j]);
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p)
      add(matrix.value[p], values[j] * duals[matrix.index[p]]);
  }
  for (int i = 0; i < model.rows(); ++i)
    add_nearer(model.row_lower[i], model.row_upper[i], check.activities[i], duals[i]);
  return kDatumError * std::sqrt(squares);
}

}  // namespace

std::string PointCheck::doubt() const {
  constexpr double kDoubtful = 10 * kCheckTolerance;
  if (violation > kDoubtful) return "only the size of the point excuses what it breaks";
  if (wrong_sign > kDoubtful) return "only the size of the duals excuses their wrong signs";
  return gap_rounding > kDoubtful ? "the multipliers are so large that rounding hides the gap" : "";
}

PointCheck check_point(const Model& model, std::span<const double> values, std::span<const double> duals) {
  PointCheck check;
  if (!checking::is_usable(values, model.columns()) || !checking::is_usable(duals, model.rows())) {
    check.objective = check.primal_residual = check.dual_residual = check.gap = check.violation = kInfinity;
    return check;
  }
  const double sign = checking::sign_of(model);
  PointJudge judge(model, check);
  Sum objective;
  double weighted_terms = 0;
  objective.add(model.constant, 1);
  check.reduced_costs.resize(model.columns());
  for (int j = 0; j < model.columns(); ++j) {
    Sum column = checking::column_sum(model.matrix, j, duals);
    column.add(model.cost[j], 1);
    check.reduced_costs[j] = column.value();
    objective.add(model.cost[j], values[j]);
    weighted_terms += column.size() * std::abs(values[j]);
    const Sum value(values[j]);
    judge.add_value(j, value, model.column_lower[j], model.column_upper[j]);
    judge.add_multiplier(sign * column.value(), column.size(), value, model.column_lower[j],
                         model.column_upper[j], [&] { return largest_entry_or_one(model.matrix, j); });
  }
  const std::vector<Sum> rows = checking::row_sums(model.matrix, values);
  check.activities.resize(model.rows());
  for (int i = 0; i < model.rows(); ++i) {
    check.activities[i] = rows[i].value();
    judge.add_value(model.columns() + i, rows[i], model.row_lower[i], model.row_upper[i]);
    judge.add_multiplier(sign * duals[i], std::abs(duals[i]), rows[i], model.row_lower[i], model.row_upper[i],
                         [] { return 1.0; });
  }
  check.objective = objective.value();
  check.gap = std::abs(judge.gap()) / (1 + std::abs(check.objective));
  // The terms of the sides and bounds are at most those of the matrix and costs again.
  const double unit = 1 + std::abs(check.objective);
  check.gap_rounding = kRounding * weighted_terms / unit;
  check.uncertainty = 3 * kDatumError * weighted_terms / unit;
  if (check.uncertainty > kCheckTolerance)
    check.uncertainty = objective_uncertainty(model, values, duals, check) / unit;
  check.drifted = (!judge.primal_error_is_small() && checking::values_have_drifted(model, values)) ||
                  (!judge.dual_error_is_small() && checking::duals_have_drifted(model, duals));
  if (judge.most_violated() >= 0) check.violated = checking::name_of(model, judge.most_violated());
  return check;
}

}  // namespace ipmbench
