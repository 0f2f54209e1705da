#pragma once

#include <vector>

namespace ipmbench {

/// Values, row duals and reduced costs of a minimization. As rays, x and (y, z) are two separate ones.
struct PrimalDual {
  std::vector<double> x, y, z;

  static PrimalDual zero(int rows, int columns) {
    return {std::vector<double>(columns), std::vector<double>(rows), std::vector<double>(columns)};
  }
};

enum class Meaning { point, ray };
enum class Side { primal, dual };

}  // namespace ipmbench
