#pragma once

#include <string>
#include <vector>

#include "ipmbench/instances/model.hpp"

namespace ipmbench {

struct Term {
  int column = 0;
  double coefficient = 0;
};

/// Builds a model by rows, by columns or both:
///
///   ModelBuilder builder("diet");
///   const int x = builder.add_column(2), y = builder.add_column(3, 0, 4);
///   builder.add_row(1, kInfinity, {{x, 1}, {y, 2}});  // x + 2 y >= 1
///   const Model model = builder.build();
class ModelBuilder {
 public:
  explicit ModelBuilder(std::string name = "", Sense sense = Sense::minimize);

  /// Each returns the new index. Without a name, a column is C1, C2, ... and a row R1, R2, ...
  int add_column(double cost, double lower = 0, double upper = kInfinity, std::string name = "");
  int add_row(double lower, double upper, const std::vector<Term>& terms = {}, std::string name = "");

  /// Entries in the same place are summed. Throws InputError for a row or column not yet added.
  void add_entry(int row, int column, double coefficient);
  void set_constant(double constant) { model_.constant = constant; }

  /// The model, with sorted columns and no zero entries. Throws InputError as `validate` does.
  Model build() const;

 private:
  Model model_;
  std::vector<MatrixEntry> entries_;
};

}  // namespace ipmbench
