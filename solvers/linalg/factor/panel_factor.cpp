#include "ipmbench/solvers/linalg/factor/panel_factor.hpp"

#include <algorithm>
#include <numeric>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {
namespace {

int widest_panel(const FactorLayout& layout) {
  return layout.panels.empty() ? 0 : std::ranges::max(layout.panels, {}, &Panel::width).width;
}

// Factors `Width` columns whose diagonal block starts at `block`, on a row that begins a cache line.
template <int Width>
void factor_narrow(double* block, std::ptrdiff_t stride, int rows, Pivots& pivots, int first) {
  double multiplier[Width][Width] = {};
  double inverse[Width];
  for (int j = 0; j < Width; ++j) {
    double* column = block + j * stride;
    inverse[j] = pivots.take(first + j, column[j]);
    for (int k = j + 1; k < Width; ++k) multiplier[j][k] = column[k] * inverse[j];
    for (int i = 0; i < kRowBlock; i += kPackSize) {
      const Pack entries = load(column + i);
      for (int k = j + 1; k < Width; ++k) {
        store(block + k * stride + i, multiply_add(-entries, multiplier[j][k], load(block + k * stride + i)));
      }
      store(column + i, entries * inverse[j]);
    }
  }
  // The solves multiply these by zero, so they must be finite.
  for (int j = 0; j < Width; ++j) {
    for (int i = 0; i <= j; ++i) block[j * stride + i] = 0;
  }

  for (int i = kRowBlock; i < rows; i += kPackSize) {
    Pack entries[Width];
#pragma GCC unroll 8
    for (int j = 0; j < Width; ++j) entries[j] = load(block + j * stride + i);
#pragma GCC unroll 8
    for (int j = 0; j < Width; ++j) {
#pragma GCC unroll 8
      for (int k = j + 1; k < Width; ++k) add_product(entries[k], -entries[j], multiplier[j][k]);
      store(block + j * stride + i, entries[j] * inverse[j]);
    }
  }
}

}  // namespace

PanelFactorizer::PanelFactorizer(const FactorLayout& layout, Span values, Pivots& pivots)
    : layout_(layout),
      values_(values),
      pivots_(pivots),
      updater_(widest_panel(layout)),
      place_of_row_(layout.size()),
      places_(layout.tallest_stride),
      identity_(layout.tallest_stride) {
  std::iota(identity_.begin(), identity_.end(), 0);
}

void PanelFactorizer::open(const Panel& panel) {
  panel_ = panel;
  constexpr int kSmallPanel = 8192;
  const int entries = panel.width * panel.stride;
  if (layout_.exceeds_caches() && entries < kSmallPanel) {
    // The next panel follows this one, and is likely of its size.
    for (int i = entries; i < 2 * entries; i += kRowBlock)
      __builtin_prefetch(values_.data() + panel.values + i, 1);
  }
  int place = 0;
  for (const int row : layout_.rows(panel)) place_of_row_[row] = place++;
}

void PanelFactorizer::receive(const PanelUpdate& update) {
  const Panel& source = layout_.panels[update.source];
  const std::span<const int> rows = layout_.rows(source);
  for (int i = update.begin; i < source.height; ++i) places_[i] = place_of_row_[rows[i]];
  updater_.subtract(
      {&values_[source.values], source.stride, source.width, source.height, &pivots_.value[source.first]},
      update.begin, update.end, {&values_[panel_.values], panel_.stride, places_.data()});
}

void PanelFactorizer::finish() {
  factor_columns(0, panel_.width);
}

// Halving puts most of the panel's own work into the update kernel too.
void PanelFactorizer::factor_columns(int begin, int end) {
  double* const values = &values_[panel_.values];
  double* const columns = values + std::ptrdiff_t{begin} * panel_.stride;
  if (end - begin <= kRowBlock) {
    with_constant<kRowBlock>(end - begin, [&](auto width) {
      factor_narrow<width>(columns + begin, panel_.stride, panel_.height - begin, pivots_,
                           panel_.first + begin);
    });
    return;
  }
  const int middle = begin + (end - begin + kRowBlock - 1) / kRowBlock / 2 * kRowBlock;
  factor_columns(begin, middle);
  updater_.subtract(
      {columns, panel_.stride, middle - begin, panel_.height, &pivots_.value[panel_.first + begin]}, middle,
      end, {values, panel_.stride, identity_.data()});
  factor_columns(middle, end);
}

}  // namespace ipmbench
