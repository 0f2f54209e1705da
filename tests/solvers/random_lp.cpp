#include "random_lp.hpp"

#include <cmath>
#include <numeric>
#include <string>

#include "ipmbench/instances/model_builder.hpp"

namespace ipmbench {
namespace {

struct Placed {
  double lower, upper, multiplier;
};

// Bounds around a value, and a multiplier that is complementary to them.
Placed place(Dice& dice, double value, double degeneracy) {
  const double size = dice.chance(degeneracy) ? 0 : dice.between(1, 4);
  const double below = dice.chance(0.5) ? -kInfinity : value - dice.between(1, 5);
  const double above = dice.chance(0.5) ? kInfinity : value + dice.between(1, 5);
  const int kind = dice.between(0, 9);
  if (kind < 3) return {value, above, size};
  if (kind < 5) return {below, value, -size};
  if (kind < 6) return {value, value, size * dice.coefficient()};
  return {below, above, 0};
}

std::vector<int> shuffled(Dice& dice, int size) {
  std::vector<int> order(size);
  std::iota(order.begin(), order.end(), 0);
  for (int k = size - 1; k > 0; --k) std::swap(order[k], order[dice.between(0, k)]);
  return order;
}

}  // namespace

KnownLp random_lp(unsigned seed, const LpShape& shape) {
  Dice dice(seed);
  const int independent = shape.rows - shape.dependent_rows;
  std::vector<std::vector<double>> dense(shape.rows, std::vector<double>(shape.columns));
  std::vector<bool> equation(shape.rows, false);
  for (int i = 0; i < independent; ++i) {
    for (double& entry : dense[i]) entry = dice.chance(shape.density) ? dice.coefficient() : 0;
    equation[i] = dice.chance(0.3);
  }
  for (int i = independent; i < shape.rows; ++i) {
    const int first = dice.between(0, independent - 1);
    const int second = dice.between(0, independent - 1);
    for (int j = 0; j < shape.columns; ++j) dense[i][j] = dense[first][j] + 2 * dense[second][j];
    equation[i] = equation[first] = equation[second] = true;
  }

  KnownLp lp;
  ModelBuilder builder;
  for (int j = 0; j < shape.columns; ++j) lp.values.push_back(dice.between(-3, 6));
  for (int i = 0; i < shape.rows; ++i) {
    const double activity = std::inner_product(lp.values.begin(), lp.values.end(), dense[i].begin(), 0.0);
    const Placed row = equation[i] ? Placed{activity, activity, dice.coefficient()}
                                   : place(dice, activity, shape.degeneracy);
    builder.add_row(row.lower, row.upper);
    lp.duals.push_back(row.multiplier);
  }
  lp.objective = dice.coefficient();
  builder.set_constant(lp.objective);
  for (int j = 0; j < shape.columns; ++j) {
    const Placed column = place(dice, lp.values[j], shape.degeneracy);
    double cost = column.multiplier;
    for (int i = 0; i < shape.rows; ++i) cost += dense[i][j] * lp.duals[i];
    builder.add_column(cost, column.lower, column.upper);
    for (int i = 0; i < shape.rows; ++i) builder.add_entry(i, j, dense[i][j]);
    lp.objective += cost * lp.values[j];
  }
  lp.model = builder.build();
  return lp;
}

Model random_infeasible_lp(unsigned seed, const LpShape& shape) {
  const KnownLp lp = random_lp(seed, shape);
  Model model = lp.model;
  SparseMatrix rows = transpose(model.matrix);
  for (int j = 0; j < model.columns(); ++j) {
    if (model.cost[j] != 0) rows.push(j, model.cost[j]);
  }
  rows.close_column();
  model.matrix = transpose(rows);
  model.row_lower.push_back(-kInfinity);
  model.row_upper.push_back(lp.objective - model.constant - 1);
  model.row_names.emplace_back("cut");
  return model;
}

Model random_unbounded_lp(unsigned seed, const LpShape& shape) {
  Model model = random_lp(seed, shape).model;
  Dice dice(~seed);
  std::vector<double> total(model.rows());
  for (const double cost : {3.0, 4.0, -8.0}) {
    for (int i = 0; i < model.rows(); ++i) {
      const double entry = cost < 0 ? -total[i] : dice.between(-2, 2);
      if (entry != 0) model.matrix.push(i, entry);
      total[i] += entry;
    }
    model.matrix.close_column();
    model.cost.push_back(cost);
    model.column_lower.push_back(0);
    model.column_upper.push_back(kInfinity);
  }
  model.column_names.clear();
  return model;
}

Model disguised(const Model& model, unsigned seed) {
  Dice dice(seed);
  ModelBuilder builder("disguised", model.sense);
  builder.set_constant(model.constant);
  std::vector<int> new_row(model.rows());
  std::vector<double> row_scale(model.rows());
  for (const int i : shuffled(dice, model.rows())) {
    const double scale = row_scale[i] = std::pow(10, dice.real(-2, 2));
    new_row[i] = builder.add_row(model.row_lower[i] * scale, model.row_upper[i] * scale, {},
                                 "row" + std::to_string(i));
  }
  for (const int j : shuffled(dice, model.columns())) {
    const double scale = std::pow(10, dice.real(-2, 2));
    const int column = builder.add_column(model.cost[j] * scale, model.column_lower[j] / scale,
                                          model.column_upper[j] / scale, "column" + std::to_string(j));
    for (int p = model.matrix.start[j]; p < model.matrix.start[j + 1]; ++p) {
      const int i = model.matrix.index[p];
      builder.add_entry(new_row[i], column, model.matrix.value[p] * row_scale[i] * scale);
    }
  }
  return builder.build();
}

Model bounded_standard_lp(unsigned seed, int rows, int columns) {
  Dice dice(seed);
  ModelBuilder builder;
  for (int j = 0; j < columns; ++j) builder.add_column(dice.real(-5, 5));
  for (int i = 0; i < rows; ++i) {
    std::vector<Term> terms;
    double activity = 0;
    for (int j = 0; j < columns; ++j) {
      terms.push_back({j, dice.real(i == 0 ? 1 : -2, 2)});
      activity += terms.back().coefficient;
    }
    builder.add_row(activity, activity, terms);
  }
  return builder.build();
}

}  // namespace ipmbench
