#include <cmath>
#include <vector>

#include <fmt/core.h>

#include "ipmbench/instances/generators/generators.hpp"
#include "ipmbench/instances/model_builder.hpp"

namespace ipmbench {

// Minimize the sum of over + under, where features' beta + under - over = observation at each point.
Model l1_fit_model(int points, int features, SeededDraws& draws) {
  ModelBuilder builder("l1-fit");
  std::vector<int> truth;
  for (int j = 0; j < features; ++j) {
    builder.add_column(0, -kInfinity, kInfinity, fmt::format("beta{}", j));
    truth.push_back(draws.between(-5, 5));
  }
  for (int i = 0; i < points; ++i) {
    const bool outlier = draws.between(1, 10) == 1;
    int hundredths = draws.between(-50, 50) * (outlier ? 40 : 1);
    std::vector<Term> terms;
    for (int j = 0; j < features; ++j) {
      const int feature = j == 0 ? 100 : draws.between(-100, 100);
      terms.push_back({j, feature / 100.0});
      hundredths += truth[j] * feature;
    }
    terms.push_back({builder.add_column(1, 0, kInfinity, fmt::format("under{}", i)), 1});
    terms.push_back({builder.add_column(1, 0, kInfinity, fmt::format("over{}", i)), -1});
    builder.add_row(hundredths / 100.0, hundredths / 100.0, terms, fmt::format("point{}", i));
  }
  return builder.build();
}

// Todd's Example 5.1, with A = [I, 0]. Each side and cost is 2^k, with k from -bits to bits.
Model todd_example_model(int fixed, int others, int bits, SeededDraws& draws) {
  ModelBuilder builder("todd-example");
  const auto power_of_two = [&] { return std::ldexp(1.0, draws.between(-bits, bits)); };
  for (int j = 0; j < fixed + others; ++j)
    builder.add_column(power_of_two(), 0, kInfinity, fmt::format("x{}", j + 1));
  for (int i = 0; i < fixed; ++i) {
    const double side = power_of_two();
    builder.add_row(side, side, {{i, 1}}, fmt::format("fix{}", i + 1));
  }
  return builder.build();
}

// Maximize the sum of 2^(d-j) x[j], where x[i] + sum over j < i of 2^(i-j+1) x[j] <= 5^i. The optimum is 5^d.
Model klee_minty_model(int dimension) {
  ModelBuilder builder("klee-minty", Sense::maximize);
  double limit = 1;
  for (int i = 0; i < dimension; ++i) {
    builder.add_column(1 << (dimension - 1 - i), 0, kInfinity, fmt::format("x{}", i + 1));
    limit *= 5;
    const int row = builder.add_row(-kInfinity, limit, {{i, 1}}, fmt::format("face{}", i + 1));
    for (int j = 0; j < i; ++j) builder.add_entry(row, j, 1 << (i - j + 1));
  }
  return builder.build();
}

}  // namespace ipmbench
