#pragma once

#include <cstddef>

namespace ipmbench {

/// What a factor L D L' costs each time. Only the operations on its nonzeros count, however it is stored.
struct FactorFlops {
  double assembly = 0, factorization = 0;
  double solve = 0;  ///< For one right-hand side.
};

/// Two passes with two flops for each entry under the diagonal, and a division by each pivot.
inline double flops_of_passes(double entries_below, std::size_t pivots) {
  return 4 * entries_below + static_cast<double>(pivots);
}

}  // namespace ipmbench
