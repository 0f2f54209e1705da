#include <vector>

#include <fmt/core.h>

#include "ipmbench/instances/generators/generators.hpp"
#include "ipmbench/instances/model_builder.hpp"

namespace ipmbench {

// Minimize c'x with Ax + s = b. The point x = e is interior, and the positive first row bounds the region.
Model random_dense_model(int rows, int variables, SeededDraws& draws) {
  constexpr int kLargestEntry = 9;
  constexpr int kLargestSlack = 30;
  ModelBuilder builder("random-dense");
  for (int j = 0; j < variables; ++j)
    builder.add_column(draws.between(-kLargestEntry, kLargestEntry), 0, kInfinity, fmt::format("x{}", j));
  for (int i = 0; i < rows; ++i) {
    int limit = draws.between(1, kLargestSlack);
    std::vector<Term> terms;
    for (int j = 0; j < variables; ++j) {
      const int entry = draws.between(i == 0 ? 1 : -kLargestEntry, kLargestEntry);
      terms.push_back({j, static_cast<double>(entry)});
      limit += entry;
    }
    terms.push_back({builder.add_column(0, 0, kInfinity, fmt::format("slack{}", i)), 1});
    builder.add_row(limit, limit, terms, fmt::format("row{}", i));
  }
  return builder.build();
}

}  // namespace ipmbench
