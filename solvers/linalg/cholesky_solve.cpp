// The triangular solves. Several right-hand sides are interleaved, so that one pass over L serves them all.
#include <algorithm>

#include "ipmbench/solvers/linalg/cholesky.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {
namespace {

constexpr int kColumnsAtOnce = 4;

// Up to kColumnsAtOnce columns of a panel, from its column `begin`.
struct Block {
  const double* values;  // Row 0 of the block's first column.
  std::ptrdiff_t stride;
  int begin;

  double at(int row, int column) const { return values[column * stride + row]; }
  Pack pack_at(int row, int column) const { return load(values + column * stride + row); }
};

template <int Width, class T>
void forward_triangle(const Block& block, T (&unknowns)[Width], T* x) {
  for (int j = 0; j < Width; ++j) {
    for (int k = 0; k < j; ++k) unknowns[j] -= block.at(block.begin + j, k) * unknowns[k];
    x[j] = unknowns[j];
  }
}

template <int Width, class T>
void backward_triangle(const Block& block, T (&unknowns)[Width], T* x) {
  for (int j = Width - 1; j >= 0; --j) {
    for (int k = Width - 1; k > j; --k) unknowns[j] -= block.at(block.begin + k, j) * unknowns[k];
    x[j] = unknowns[j];
  }
}

// A small panel works on x in place, one entry of L at a time.
template <class T>
struct SmallPanel {
  const Panel& panel;
  const int* rows;
  T* x;

  template <int Width>
  void forward(const Block& block) const {
    T unknowns[Width];
    std::copy_n(x + panel.first + block.begin, Width, unknowns);
    forward_triangle(block, unknowns, x + panel.first + block.begin);
    for (int i = block.begin + Width; i < panel.height; ++i) {
      T entry = x[rows[i]];
      for (int j = 0; j < Width; ++j) entry -= block.at(i, j) * unknowns[j];
      x[rows[i]] = entry;
    }
  }

  template <int Width>
  void backward(const Block& block) const {
    T unknowns[Width];
    std::copy_n(x + panel.first + block.begin, Width, unknowns);
    for (int i = panel.height - 1; i >= block.begin + Width; --i) {
      const T entry = x[rows[i]];
      for (int j = 0; j < Width; ++j) unknowns[j] -= block.at(i, j) * entry;
    }
    backward_triangle(block, unknowns, x + panel.first + block.begin);
  }
};

// A large panel works on one dense vector for each right-hand side, a pack of L at a time.
template <class T, int Count>
struct LargePanel {
  const Panel& panel;
  T* x;
  double* work;

  double* dense(int side) const { return work + std::ptrdiff_t{side} * panel.stride; }
  T dense_entry(int row) const {
    return from_lanes<T>([&](int side) { return side < Count ? dense(side)[row] : 0.0; });
  }
  void set_dense_entry(int row, T value) const {
    for (int side = 0; side < Count; ++side) dense(side)[row] = lane(value, side);
  }

  // The dense vectors gather L x.
  template <int Width>
  void forward(const Block& block) const {
    T unknowns[Width];
    for (int j = 0; j < Width; ++j)
      unknowns[j] = x[panel.first + block.begin + j] - dense_entry(block.begin + j);
    forward_triangle(block, unknowns, x + panel.first + block.begin);
    for (int i = (block.begin + Width) / kPackSize * kPackSize; i < panel.height; i += kPackSize) {
      Pack entries[Width];
      for (int j = 0; j < Width; ++j) entries[j] = block.pack_at(i, j);
      for (int side = 0; side < Count; ++side) {
        Pack sum = load(dense(side) + i);
        for (int j = 0; j < Width; ++j) sum += entries[j] * lane(unknowns[j], side);
        store(dense(side) + i, sum);
      }
    }
  }

  // The dense vectors hold the unknowns found so far, and zeros for the rest.
  template <int Width>
  void backward(const Block& block) const {
    Pack sums[Width][Count] = {};
    const int top = (block.begin + Width) / kPackSize * kPackSize;
    for (int i = (panel.height - 1) / kPackSize * kPackSize; i >= top; i -= kPackSize) {
#pragma GCC unroll 4
      for (int j = 0; j < Width; ++j) {
        const Pack entries = block.pack_at(i, j);
#pragma GCC unroll 4
        for (int side = 0; side < Count; ++side) sums[j][side] += entries * load(dense(side) + i);
      }
    }
    T unknowns[Width];
#pragma GCC unroll 4
    for (int j = 0; j < Width; ++j) {
      unknowns[j] = x[panel.first + block.begin + j] -
                    from_lanes<T>([&](int side) { return side < Count ? total(sums[j][side]) : 0.0; });
    }
    backward_triangle(block, unknowns, x + panel.first + block.begin);
    for (int j = 0; j < Width; ++j) set_dense_entry(block.begin + j, unknowns[j]);
  }
};

Block block_of(const Panel& panel, const double* values, int begin) {
  return {values + panel.values + std::ptrdiff_t{begin} * panel.stride, panel.stride, begin};
}

// A factor beyond the caches is read at the speed of memory only if it is asked for in time: short columns
// are too many streams for the hardware to foresee.
void prefetch(const Block& block, int width, std::ptrdiff_t lead) {
  for (std::ptrdiff_t i = 0; i < width * block.stride; i += kRowBlock)
    __builtin_prefetch(block.values + lead + i, 0, 3);
}

// How many entries ahead; zero where the hardware needs no help.
std::ptrdiff_t prefetch_lead(const FactorLayout& layout, const Panel& panel) {
  constexpr int kLongColumn = 256;
  constexpr int kLead = 512;
  return layout.exceeds_caches() && panel.stride < kLongColumn ? kLead : 0;
}

template <class Kernel>
void sweep_forward(const Kernel& kernel, const double* values, std::ptrdiff_t lead) {
  for (int begin = 0; begin < kernel.panel.width; begin += kColumnsAtOnce) {
    with_constant<kColumnsAtOnce>(std::min(kColumnsAtOnce, kernel.panel.width - begin), [&](auto width) {
      if (lead > 0) prefetch(block_of(kernel.panel, values, begin), width, lead);
      kernel.template forward<width>(block_of(kernel.panel, values, begin));
    });
  }
}

template <class Kernel>
void sweep_backward(const Kernel& kernel, const double* values, std::ptrdiff_t lead) {
  const int last = (kernel.panel.width - 1) / kColumnsAtOnce * kColumnsAtOnce;
  for (int begin = last; begin >= 0; begin -= kColumnsAtOnce) {
    with_constant<kColumnsAtOnce>(std::min(kColumnsAtOnce, kernel.panel.width - begin), [&](auto width) {
      if (lead > 0) prefetch(block_of(kernel.panel, values, begin), width, -lead);
      kernel.template backward<width>(block_of(kernel.panel, values, begin));
    });
  }
}

// Moving entries to the dense vectors and back costs more with more right-hand sides.
template <class T>
bool is_large(const Panel& panel) {
  return kLanesOf<T> == 1 ? panel.width >= 4 && panel.height >= 24 : panel.width >= 12 && panel.height >= 48;
}

// x = inverse(L) x
template <int Count, class T>
[[gnu::flatten]] void solve_lower(const FactorLayout& layout, const double* values, double* work, T* x) {
  const Pattern& sparse = layout.sparse;
  const double* entries = values + sparse.size();
  for (int j = 0; j < sparse.size(); ++j) {
    const T unknown = x[j];
    for (int p = sparse.start[j]; p < sparse.start[j + 1]; ++p) x[sparse.index[p]] -= entries[p] * unknown;
  }
  for (const Panel& panel : layout.panels) {
    const int* rows = layout.rows(panel).data();
    if (!is_large<T>(panel)) {
      sweep_forward(SmallPanel<T>{panel, rows, x}, values, prefetch_lead(layout, panel));
      continue;
    }
    const LargePanel<T, Count> kernel{panel, x, work};
    std::fill_n(work, Count * panel.stride, 0.0);
    sweep_forward(kernel, values, prefetch_lead(layout, panel));
    for (int i = panel.width; i < panel.height; ++i) x[rows[i]] -= kernel.dense_entry(i);
  }
}

// x = inverse(L') x
template <int Count, class T>
[[gnu::flatten]] void solve_upper(const FactorLayout& layout, const double* values, double* work, T* x) {
  for (auto panel = layout.panels.rbegin(); panel != layout.panels.rend(); ++panel) {
    const int* rows = layout.rows(*panel).data();
    if (!is_large<T>(*panel)) {
      sweep_backward(SmallPanel<T>{*panel, rows, x}, values, prefetch_lead(layout, *panel));
      continue;
    }
    const LargePanel<T, Count> kernel{*panel, x, work};
    std::fill_n(work, Count * panel->stride, 0.0);
    for (int i = panel->width; i < panel->height; ++i) kernel.set_dense_entry(i, x[rows[i]]);
    sweep_backward(kernel, values, prefetch_lead(layout, *panel));
  }
  const Pattern& sparse = layout.sparse;
  const double* entries = values + sparse.size();
  for (int j = sparse.size() - 1; j >= 0; --j) {
    T unknown = x[j];
    // The nearest row was found last, so taking it last shortens the chain of dependent operations.
    for (int p = sparse.start[j + 1] - 1; p >= sparse.start[j]; --p)
      unknown -= entries[p] * x[sparse.index[p]];
    x[j] = unknown;
  }
}

}  // namespace

template <class T>
void Cholesky::solve(T* x, int count) {
  with_constant<kLanesOf<T>>(count, [&](auto sides) {
    solve_lower<sides>(layout_, values_.data(), solve_work_.data(), x);
    for (int j = 0; j < layout_.size(); ++j) x[j] *= pivots_.inverse[j];
    solve_upper<sides>(layout_, values_.data(), solve_work_.data(), x);
  });
}

template void Cholesky::solve(double*, int);
template void Cholesky::solve(Lanes*, int);

}  // namespace ipmbench
