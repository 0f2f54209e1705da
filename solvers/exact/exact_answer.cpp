// QSopt_ex prints no ray, and only its optima are sure to be proved. So each ray is the optimum of an LP.
#include "ipmbench/solvers/exact/exact_answer.hpp"

#include <algorithm>
#include <cmath>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/checker/print_errors.hpp"

namespace ipmbench {
namespace {

// Minimizes the total by which the rows are broken. If that is not zero, its duals are a Farkas ray.
Model least_violation_lp(Model model) {
  model.sense = Sense::minimize;
  model.constant = 0;
  std::ranges::fill(model.cost, 0.0);
  for (int i = 0; i < model.rows(); ++i) {
    for (const double entry : {1.0, -1.0}) {
      if (std::isinf(entry > 0 ? model.row_lower[i] : model.row_upper[i])) continue;
      model.matrix.push(i, entry);
      model.matrix.close_column();
      model.cost.push_back(1);
      model.column_lower.push_back(0);
      model.column_upper.push_back(kInfinity);
    }
  }
  model.column_names.clear();
  return model;
}

// Over the directions that no bound or row ends, with entries of at most one.
Model steepest_ray_lp(Model model) {
  model.constant = 0;
  for (auto* const sides : {&model.row_lower, &model.row_upper})
    std::ranges::replace_if(
        *sides, [](double side) { return std::isfinite(side); }, 0.0);
  for (auto* const bounds : {&model.column_lower, &model.column_upper}) {
    for (double& bound : *bounds) bound = std::isfinite(bound) ? 0 : std::copysign(1.0, bound);
  }
  return model;
}

struct AuxiliaryOptimum : ExactOptimum {
  PrintEffect effect;

  bool is_zero_within_rounding() const { return std::abs(objective) <= effect.conflict; }
};

AuxiliaryOptimum solve_auxiliary(const Model& model, Qsopt& solver) {
  ExactOptimum optimum = solver.solve(model);
  if (!optimum.is_whole) throw Undecided("has numbers that are too long to print");
  const PrintEffect effect = effect_of_print_errors(model, optimum.values, optimum.duals);
  return {std::move(optimum), effect};
}

std::optional<ExactAnswer> find_ray(const Model& model, Qsopt& solver) {
  AuxiliaryOptimum nearest = solve_auxiliary(least_violation_lp(model), solver);
  ExactAnswer answer{Status::infeasible, kUnknown, {}};
  if (nearest.objective != 0) {
    answer.hangs_on_rounding = nearest.is_zero_within_rounding();
    answer.solution.row_ray = std::move(nearest.duals);
    return answer;
  }
  AuxiliaryOptimum steepest = solve_auxiliary(steepest_ray_lp(model), solver);
  if (steepest.objective == 0) return std::nullopt;
  answer.status = Status::unbounded;
  answer.hangs_on_rounding = steepest.is_zero_within_rounding() || nearest.effect.made_by_rounding;
  answer.solution.values.assign(nearest.values.begin(), nearest.values.begin() + model.columns());
  answer.solution.column_ray = std::move(steepest.values);
  return answer;
}

ExactAnswer as_answer(const Model& model, ExactOptimum optimum) {
  if (!optimum.is_whole) return {Status::optimal, optimum.objective, {}, false, false};
  const PrintEffect effect = effect_of_print_errors(model, optimum.values, optimum.duals);
  return {Status::optimal,
          optimum.objective,
          {std::move(optimum.values), {}, {}, std::move(optimum.duals), {}, {}, std::move(optimum.basis)},
          effect.made_by_rounding || effect.objective > kCheckTolerance * (1 + std::abs(optimum.objective))};
}

}  // namespace

ExactAnswer find_exact_answer(const Model& model, Status likely, Qsopt& solver) {
  // Bounds that cross need no ray.
  const std::vector<double> no_ray(model.rows());
  if (proves_infeasible(model, no_ray)) return {Status::infeasible, kUnknown, {{}, {}, {}, {}, no_ray, {}}};
  std::optional<ExactOptimum> optimum;
  if (likely != Status::infeasible && likely != Status::unbounded) optimum = solver.try_to_solve(model);
  if (!optimum) {
    if (std::optional<ExactAnswer> ray = find_ray(model, solver)) return std::move(*ray);
    optimum = solver.solve(model);
  }
  return as_answer(model, std::move(*optimum));
}

}  // namespace ipmbench
