#include "ipmbench/solvers/linalg/factor/panel_update.hpp"

#include <algorithm>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {
namespace {

// A tile fills the vector registers but for those that hold its operands.
constexpr int kTilePacks = 3;
constexpr int kTileRows = kTilePacks * kPackSize;
constexpr int kTileColumns = kPackSize == 8 ? 8 : 4;
constexpr int kLineSize = 8;

struct Tile {
  alignas(64) double entry[kTileColumns][kTileRows];
};

template <int Packs, int Columns>
void multiply_tile(const double* left, std::ptrdiff_t stride, const double* right, int depth, Tile& tile) {
  Pack sums[Columns][Packs] = {};
  for (int k = 0; k < depth; ++k, left += stride, right += kTileColumns) {
    Pack rows[Packs];
#pragma GCC unroll 8
    for (int p = 0; p < Packs; ++p) rows[p] = load(left + p * kPackSize);
#pragma GCC unroll 8
    for (int c = 0; c < Columns; ++c) {
#pragma GCC unroll 8
      for (int p = 0; p < Packs; ++p) add_product(sums[c][p], rows[p], right[c]);
    }
  }
#pragma GCC unroll 8
  for (int c = 0; c < Columns; ++c) {
#pragma GCC unroll 8
    for (int p = 0; p < Packs; ++p) store(&tile.entry[c][p * kPackSize], sums[c][p]);
  }
}

// Rows [row, row + packs * kPackSize) of the source, of which [low, high) are wanted.
struct Strip {
  int row, packs, low, high;
};

template <int Columns>
void subtract_tile(const Tile& tile, const Strip& strip, int column, const UpdateTarget& target) {
  double* columns[Columns];
  for (int c = 0; c < Columns; ++c) {
    columns[c] = target.values + std::ptrdiff_t{target.place[column + c]} * target.stride;
  }
  for (int p = 0; p < strip.packs; ++p) {
    const int row = strip.row + p * kPackSize;
    const int low = std::max({row, strip.low, column});
    const int high = std::min(row + kPackSize, strip.high);
    if (high - low == kPackSize && target.place[high - 1] - target.place[low] == kPackSize - 1) {
      const int place = target.place[low];
#pragma GCC unroll 8
      for (int c = 0; c < Columns; ++c) {
        store(columns[c] + place, load(columns[c] + place) - load(&tile.entry[c][p * kPackSize]));
      }
      continue;
    }
    for (int i = low; i < high; ++i) {
      const int place = target.place[i];
#pragma GCC unroll 8
      for (int c = 0; c < Columns; ++c) columns[c][place] -= tile.entry[c][i - strip.row];
    }
  }
}

// With one or two columns there is nothing to keep in registers.
template <int Width>
void subtract_directly(const UpdateSource& source, int begin, int end, const UpdateTarget& target) {
  const double* __restrict left = source.values;
  for (int c = begin; c < end; ++c) {
    double* __restrict column = target.values + std::ptrdiff_t{target.place[c]} * target.stride;
    double right[Width];
    for (int k = 0; k < Width; ++k) right[k] = left[k * source.stride + c] * source.pivots[k];
    for (int i = c; i < source.height; ++i) {
      double& entry = column[target.place[i]];
      for (int k = 0; k < Width; ++k) add_product(entry, -left[k * source.stride + i], right[k]);
    }
  }
}

void pack_right(const UpdateSource& source, int begin, int end, double* __restrict right) {
  for (int column = begin; column < end; column += kTileColumns) {
    const double* left = source.values + column;
    with_constant<kTileColumns>(std::min(kTileColumns, end - column), [&](auto count) {
      for (int k = 0; k < source.width; ++k, left += source.stride, right += kTileColumns) {
#pragma GCC unroll 8
        for (int c = 0; c < decltype(count)::value; ++c) right[c] = left[c] * source.pivots[k];
      }
    });
  }
}

void pack_strip(const UpdateSource& source, const Strip& strip, double* packed) {
  const double* left = source.values + strip.row;
  for (int k = 0; k < source.width; ++k, left += source.stride, packed += kTileRows) {
    for (int p = 0; p < strip.packs; ++p) store(packed + p * kPackSize, load(left + p * kPackSize));
  }
}

// A strip's columns are too many streams for the hardware to foresee.
void prefetch_columns(const double* top, std::ptrdiff_t stride, int count) {
  for (int k = 0; k < count; ++k) {
    for (int i = 0; i < kTileRows; i += kLineSize) __builtin_prefetch(top + k * stride + i, 0, 2);
  }
}

}  // namespace

PanelUpdater::PanelUpdater(int widest_panel)
    : right_(static_cast<std::size_t>(widest_panel) * (widest_panel + kTileColumns)),
      strip_(static_cast<std::size_t>(widest_panel) * kTileRows) {}

void PanelUpdater::subtract(const UpdateSource& source, int begin, int end, const UpdateTarget& target) {
  if (source.width <= 2 && end - begin < 8) {
    with_constant<2>(source.width, [&](auto width) { subtract_directly<width>(source, begin, end, target); });
    return;
  }
  pack_right(source, begin, end, right_.data());
  const int groups = (end - begin + kTileColumns - 1) / kTileColumns;
  const bool large = groups >= 4 && source.width >= 32;
  const int prefetch_share = (source.width + groups - 1) / groups;

  Tile tile;
  for (int row = begin - begin % kPackSize; row < source.height; row += kTileRows) {
    const int high = std::min(row + kTileRows, source.height);
    const Strip strip{row, (high - row + kPackSize - 1) / kPackSize, begin, high};
    if (large) pack_strip(source, strip, strip_.data());
    const double* left = large ? strip_.data() : source.values + row;
    const std::ptrdiff_t stride = large ? kTileRows : source.stride;

    for (int group = 0, column = begin; column < std::min(end, high); ++group, column += kTileColumns) {
      const int count = std::min(kTileColumns, end - column);
      if (large && high < source.height) {
        const int first = std::min(group * prefetch_share, source.width - 1);
        prefetch_columns(source.values + std::ptrdiff_t{first} * source.stride + high, source.stride,
                         std::min(prefetch_share, source.width - first));
        const int top = target.place[std::max(row, begin)];
        for (int c = 0; c < count; ++c) {
          prefetch_columns(target.values + std::ptrdiff_t{target.place[column + c]} * target.stride + top, 0,
                           1);
        }
      }
      const double* right = right_.data() + std::ptrdiff_t{group} * kTileColumns * source.width;
      with_constant<kTileColumns>(count, [&](auto columns) {
        with_constant<kTilePacks>(strip.packs, [&](auto packs) {
          multiply_tile<packs, decltype(columns)::value>(left, stride, right, source.width, tile);
        });
        subtract_tile<columns>(tile, strip, column, target);
      });
    }
  }
}

}  // namespace ipmbench
