#include "ipmbench/instances/model.hpp"

#include <algorithm>
#include <cmath>
#include <string_view>
#include <tuple>

#include <fmt/core.h>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

[[noreturn]] void refuse(std::string_view cause) {
  throw InputError(fmt::format("invalid model: {}", cause));
}

void check_size(std::string_view field, std::size_t size, int expected) {
  if (size != static_cast<std::size_t>(expected)) {
    refuse(fmt::format("{} has {} entries, not {}", field, size, expected));
  }
}

void check_bounds(std::string_view field, const std::vector<double>& bounds, int expected,
                  double unreachable) {
  check_size(field, bounds.size(), expected);
  const auto bad =
      std::ranges::find_if(bounds, [&](double bound) { return std::isnan(bound) || bound == unreachable; });
  if (bad != bounds.end()) refuse(fmt::format("{}[{}] is {}", field, bad - bounds.begin(), *bad));
}

void check_shape(const SparseMatrix& matrix) {
  if (matrix.rows < 0) refuse("the number of rows is negative");
  if (matrix.start.empty() || matrix.start.front() != 0 || !std::ranges::is_sorted(matrix.start)) {
    refuse("matrix.start must begin at 0 and never fall");
  }
  check_size("matrix.index", matrix.index.size(), matrix.nonzeros());
  check_size("matrix.value", matrix.value.size(), matrix.nonzeros());
}

void check_columns(const Model& model) {
  const SparseMatrix& matrix = model.matrix;
  std::vector<int> last_column(matrix.rows, -1);
  for (int j = 0; j < matrix.columns(); ++j) {
    if (!std::isfinite(model.cost[j])) refuse(fmt::format("the cost of column {} is {}", j, model.cost[j]));
    for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
      const int i = matrix.index[p];
      if (i < 0 || i >= matrix.rows) refuse(fmt::format("column {} names row {} of {}", j, i, matrix.rows));
      if (last_column[i] == j) refuse(fmt::format("column {} names row {} twice", j, i));
      if (!std::isfinite(matrix.value[p])) {
        refuse(fmt::format("the entry in row {} of column {} is {}", i, j, matrix.value[p]));
      }
      last_column[i] = j;
    }
  }
}

}  // namespace

bool Model::operator==(const Model& other) const {
  const auto fields = [](const Model& m) {
    return std::tie(m.name, m.sense, m.constant, m.matrix, m.cost, m.column_lower, m.column_upper,
                    m.row_lower, m.row_upper, m.row_names, m.column_names);
  };
  return fields(*this) == fields(other);
}

void validate(const Model& model) {
  check_shape(model.matrix);
  check_size("cost", model.cost.size(), model.columns());
  check_bounds("column_lower", model.column_lower, model.columns(), kInfinity);
  check_bounds("column_upper", model.column_upper, model.columns(), -kInfinity);
  check_bounds("row_lower", model.row_lower, model.rows(), kInfinity);
  check_bounds("row_upper", model.row_upper, model.rows(), -kInfinity);
  if (!model.row_names.empty()) check_size("row_names", model.row_names.size(), model.rows());
  if (!model.column_names.empty()) check_size("column_names", model.column_names.size(), model.columns());
  if (!std::isfinite(model.constant)) refuse(fmt::format("the constant is {}", model.constant));
  check_columns(model);
}

}  // namespace ipmbench
