#include "ipmbench/solvers/checker/constraints.hpp"

#include "ipmbench/solvers/checker/sums.hpp"

namespace ipmbench::checking {

Constraints Constraints::primal(const Model& model) {
  return {model.matrix, false, model.column_lower, model.column_upper, model.row_lower, model.row_upper};
}

Constraints Constraints::dual(const Model& model) {
  Constraints dual{model.matrix, true, model.row_upper, model.row_lower, model.cost, model.cost};
  for (double& bound : dual.lower) bound = std::isfinite(bound) ? -kInfinity : 0;
  for (double& bound : dual.upper) bound = std::isfinite(bound) ? kInfinity : 0;
  for (int j = 0; j < model.columns(); ++j) {
    const double cost = sign_of(model) * model.cost[j];
    dual.lower_sides[j] = std::isfinite(model.column_lower[j]) ? -kInfinity : cost;
    dual.upper_sides[j] = std::isfinite(model.column_upper[j]) ? kInfinity : cost;
  }
  return dual;
}

Constraints Constraints::dual_at(const Model& model, const AnswerVectors& answer) {
  const auto are_idle = [](double low, double high, double value, double multiplier) {
    constexpr double kShareOfRange = 0.1, kNoMultiplier = 1e-12;
    return std::isfinite(high) && low < high && std::abs(multiplier) < kNoMultiplier &&
           (std::min(value - low, high - value) > kShareOfRange * (high - low));
  };
  Constraints idle = dual(model);
  for (int j = 0; j < std::ssize(answer.reduced_costs); ++j) {
    if (are_idle(model.column_lower[j], model.column_upper[j], answer.values[j], answer.reduced_costs[j]))
      idle.lower_sides[j] = idle.upper_sides[j] = sign_of(model) * model.cost[j];
  }
  return idle;
}

Constraints Constraints::of_ray() && {
  for (auto* const bounds : {&lower, &upper, &lower_sides, &upper_sides})
    std::ranges::replace_if(
        *bounds, [](double bound) { return std::isfinite(bound); }, 0.0);
  return std::move(*this);
}

}  // namespace ipmbench::checking
