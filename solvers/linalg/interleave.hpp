#pragma once

#include <array>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {

/// Separate vectors, one for each right-hand side.
struct Sides {
  std::array<double*, kLaneCount> vector = {};
  int count = 0;
};

/// lanes[i][side] = vector[side][i], and zero in the lanes past `count`.
void interleave(const Sides& sides, int size, Lanes* lanes);
/// The reverse.
void separate(const Lanes* lanes, int size, const Sides& sides);

}  // namespace ipmbench
