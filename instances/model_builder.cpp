#include "ipmbench/instances/model_builder.hpp"

#include <utility>

#include <fmt/core.h>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {

ModelBuilder::ModelBuilder(std::string name, Sense sense) {
  model_.name = std::move(name);
  model_.sense = sense;
}

int ModelBuilder::add_column(double cost, double lower, double upper, std::string name) {
  const int column = static_cast<int>(model_.cost.size());
  model_.cost.push_back(cost);
  model_.column_lower.push_back(lower);
  model_.column_upper.push_back(upper);
  model_.column_names.push_back(name.empty() ? fmt::format("C{}", column + 1) : std::move(name));
  return column;
}

int ModelBuilder::add_row(double lower, double upper, const std::vector<Term>& terms, std::string name) {
  const int row = model_.matrix.rows++;
  model_.row_lower.push_back(lower);
  model_.row_upper.push_back(upper);
  model_.row_names.push_back(name.empty() ? fmt::format("R{}", row + 1) : std::move(name));
  for (const Term& term : terms) add_entry(row, term.column, term.coefficient);
  return row;
}

void ModelBuilder::add_entry(int row, int column, double coefficient) {
  if (row < 0 || row >= model_.rows()) throw InputError(fmt::format("row {} has not been added", row));
  if (column < 0 || column >= std::ssize(model_.cost)) {
    throw InputError(fmt::format("column {} has not been added", column));
  }
  entries_.push_back({row, column, coefficient});
}

Model ModelBuilder::build() const {
  Model model = model_;
  model.matrix = matrix_from_entries(model.rows(), static_cast<int>(model.cost.size()), entries_);
  validate(model);
  return model;
}

}  // namespace ipmbench
