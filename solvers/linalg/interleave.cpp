#include "ipmbench/solvers/linalg/interleave.hpp"

namespace ipmbench {
namespace {

using Square = std::array<Lanes, kLaneCount>;

Square transposed(const Square& in) {
  const Lanes even01 = shuffle<Lanes, 0, 4, 2, 6>(in[0], in[1]);
  const Lanes odd01 = shuffle<Lanes, 1, 5, 3, 7>(in[0], in[1]);
  const Lanes even23 = shuffle<Lanes, 0, 4, 2, 6>(in[2], in[3]);
  const Lanes odd23 = shuffle<Lanes, 1, 5, 3, 7>(in[2], in[3]);
  return {shuffle<Lanes, 0, 1, 4, 5>(even01, even23), shuffle<Lanes, 0, 1, 4, 5>(odd01, odd23),
          shuffle<Lanes, 2, 3, 6, 7>(even01, even23), shuffle<Lanes, 2, 3, 6, 7>(odd01, odd23)};
}

}  // namespace

void interleave(const Sides& sides, int size, Lanes* lanes) {
  with_constant<kLaneCount>(sides.count, [=, vector = sides.vector](auto count) {
    int i = 0;
    for (; i + kLaneCount <= size; i += kLaneCount) {
      Square square{};
      for (int side = 0; side < count; ++side) square[side] = load<Lanes>(vector[side] + i);
      square = transposed(square);
      for (int k = 0; k < kLaneCount; ++k) lanes[i + k] = square[k];
    }
    for (; i < size; ++i)
      lanes[i] = from_lanes<Lanes>([&](int side) { return side < count ? vector[side][i] : 0.0; });
  });
}

void separate(const Lanes* lanes, int size, const Sides& sides) {
  with_constant<kLaneCount>(sides.count, [=, vector = sides.vector](auto count) {
    int i = 0;
    for (; i + kLaneCount <= size; i += kLaneCount) {
      const Square square = transposed({lanes[i], lanes[i + 1], lanes[i + 2], lanes[i + 3]});
      for (int side = 0; side < count; ++side) store(vector[side] + i, square[side]);
    }
    for (; i < size; ++i) {
      for (int side = 0; side < count; ++side) vector[side][i] = lanes[i][side];
    }
  });
}

}  // namespace ipmbench
