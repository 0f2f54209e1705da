// The triangular solves. Several right-hand sides are interleaved, so that one pass over L serves them all.
#include <algorithm>

#include "ipmbench/solvers/linalg/factor/cholesky.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {
namespace {

constexpr int kColumnsAtOnce = 4;
constexpr int kAllThreads = -1;

static_assert(kRowBlock % kStrands == 0, "a panel's columns are padded to whole rounds of the partial sums");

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
    for (int k = 0; k < j; ++k) add_product(unknowns[j], -block.at(block.begin + j, k), unknowns[k]);
    x[j] = unknowns[j];
  }
}

template <int Width, class T>
void backward_triangle(const Block& block, T (&unknowns)[Width], T* x) {
  for (int j = Width - 1; j >= 0; --j) {
    for (int k = Width - 1; k > j; --k) add_product(unknowns[j], -block.at(block.begin + k, j), unknowns[k]);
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
      for (int j = 0; j < Width; ++j) add_product(entry, -block.at(i, j), unknowns[j]);
      x[rows[i]] = entry;
    }
  }

  template <int Width>
  void backward(const Block& block) const {
    T unknowns[Width];
    std::copy_n(x + panel.first + block.begin, Width, unknowns);
    for (int i = panel.height - 1; i >= block.begin + Width; --i) {
      const T entry = x[rows[i]];
      for (int j = 0; j < Width; ++j) add_product(unknowns[j], -block.at(i, j), entry);
    }
    backward_triangle(block, unknowns, x + panel.first + block.begin);
  }
};

// A part of a large panel: one that holds the triangle, or a rectangle under it.
struct Piece {
  IndexRange rows, columns;

  bool has_triangle() const { return rows.begin == 0; }
  int first_aligned(int row, int size) const { return std::max(row, rows.begin) / size * size; }
};

// A large panel works on one dense vector for each right-hand side, a pack of L at a time.
template <class T, int Count>
struct LargePanel {
  const Panel& panel;
  Piece piece;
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
    std::copy_n(x + panel.first + block.begin, Width, unknowns);
    if (piece.has_triangle()) {
      for (int j = 0; j < Width; ++j) unknowns[j] -= dense_entry(block.begin + j);
      forward_triangle(block, unknowns, x + panel.first + block.begin);
    }
    for (int i = piece.first_aligned(block.begin + Width, kPackSize), end = piece.rows.end; i < end;
         i += kPackSize) {
      Pack entries[Width];
      for (int j = 0; j < Width; ++j) entries[j] = block.pack_at(i, j);
      for (int side = 0; side < Count; ++side) {
        Pack sum = load(dense(side) + i);
        for (int j = 0; j < Width; ++j) add_product(sum, entries[j], lane(unknowns[j], side));
        store(dense(side) + i, sum);
      }
    }
  }

  // Subtracts from `unknowns` the products of the block's columns [First, Width) with the dense vectors, as
  // many columns at a time as the registers hold partial sums for.
  template <int First, int Width>
  void subtract_products(const Block& block, T (&unknowns)[Width]) const {
    constexpr int kSumRegisters = kPackSize == 4 ? 12 : 16;
    constexpr int kColumns = std::clamp(kSumRegisters / (Count * kStrandPacks), 1, Width - First);
    std::array<Pack, kStrandPacks> sums[kColumns][Count] = {};
    const int top = piece.first_aligned(block.begin + Width, kStrands);
    for (int i = (piece.rows.end - 1) / kStrands * kStrands; i >= top; i -= kStrands) {
#pragma GCC unroll 16
      for (int k = 0; k < kColumns * kStrandPacks; ++k) {
        const int j = k % kColumns, p = k / kColumns, row = i + p * kPackSize;
        const Pack entries = block.pack_at(row, First + j);
#pragma GCC unroll 4
        for (int side = 0; side < Count; ++side)
          add_product(sums[j][side][p], entries, load(dense(side) + row));
      }
    }
#pragma GCC unroll 4
    for (int j = 0; j < kColumns; ++j)
      unknowns[First + j] -=
          from_lanes<T>([&](int side) { return side < Count ? total(sums[j][side]) : 0.0; });
    if constexpr (First + kColumns < Width) subtract_products<First + kColumns>(block, unknowns);
  }

  // The dense vectors hold the unknowns found so far, and zeros for the rest.
  template <int Width>
  void backward(const Block& block) const {
    T unknowns[Width];
    std::copy_n(x + panel.first + block.begin, Width, unknowns);
    subtract_products<0>(block, unknowns);
    if (!piece.has_triangle()) {
      std::copy_n(unknowns, Width, x + panel.first + block.begin);
      return;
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
void sweep_backward(const Kernel& kernel, IndexRange columns, const double* values, std::ptrdiff_t lead) {
  const int last = (columns.end - 1) / kColumnsAtOnce * kColumnsAtOnce;
  for (int begin = last; begin >= columns.begin; begin -= kColumnsAtOnce) {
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

// The sweeps of one solve over parts of L.
template <class T, int Count>
class Sweeps {
 public:
  Sweeps(const FactorLayout& layout, const double* values, std::vector<Vector>& work)
      : layout_(layout), values_(values), work_(work) {}

  int threads() const { return static_cast<int>(work_.size()); }

  // x = inverse(L) x, for the part's columns. `thread` is kAllThreads for the top.
  [[gnu::flatten, gnu::noinline]] void lower(const TreePart& part, T* x, int thread) const {
    const Pattern& sparse = layout_.sparse;
    const double* entries = values_ + sparse.size();
    for (const IndexRange range : part.sparse) {
      for (int j = range.begin; j < range.end; ++j) {
        const T unknown = x[j];
        for (int p = sparse.start[j]; p < sparse.start[j + 1]; ++p)
          add_product(x[sparse.index[p]], -entries[p], unknown);
      }
    }
    for (const int number : part.panels) {
      const Panel& panel = layout_.panels[number];
      if (!is_large<T>(panel)) {
        sweep_forward(SmallPanel<T>{panel, layout_.rows(panel).data(), x}, values_,
                      prefetch_lead(layout_, panel));
      } else if (thread == kAllThreads && threads() > 1 && is_worth_sharing(panel)) {
        // A row's sum is the same in whichever piece it lies.
        forward_piece(panel, {{0, panel.width}, {0, panel.width}}, x, 0);
        for_each_task(threads(), threads(), [&](int share, int worker) {
          forward_piece(panel, {share_of({panel.width, panel.height}, share), {0, panel.width}}, x, worker);
        });
      } else {
        forward_piece(panel, {{0, panel.height}, {0, panel.width}}, x, std::max(thread, 0));
      }
    }
  }

  // x = inverse(D L') x, likewise.
  [[gnu::flatten, gnu::noinline]] void upper(const TreePart& part, const double* inverse_pivots,
                                             const T* from, T* x, int thread) const {
    for (const IndexRange range : part.columns) {
      for (int j = range.begin; j < range.end; ++j) x[j] = from[j] * inverse_pivots[j];
    }
    for (auto number = part.panels.rbegin(); number != part.panels.rend(); ++number) {
      const Panel& panel = layout_.panels[*number];
      if (!is_large<T>(panel)) {
        sweep_backward(SmallPanel<T>{panel, layout_.rows(panel).data(), x}, {0, panel.width}, values_,
                       prefetch_lead(layout_, panel));
      } else if (thread == kAllThreads && is_worth_sharing(panel)) {
        // This cuts a column's sum in two, so one thread does the same.
        for_each_task(threads(), threads(), [&](int share, int worker) {
          backward_piece(panel, {{panel.width, panel.height}, share_of({0, panel.width}, share)}, x, worker);
        });
        backward_piece(panel, {{0, panel.width}, {0, panel.width}}, x, 0);
      } else {
        backward_piece(panel, {{0, panel.height}, {0, panel.width}}, x, std::max(thread, 0));
      }
    }
    const Pattern& sparse = layout_.sparse;
    const double* entries = values_ + sparse.size();
    for (auto range = part.sparse.rbegin(); range != part.sparse.rend(); ++range) {
      for (int j = range->end - 1; j >= range->begin; --j) {
        T unknown = x[j];
        // The nearest row was found last, so taking it last shortens the chain of dependent operations.
        for (int p = sparse.start[j + 1] - 1; p >= sparse.start[j]; --p)
          add_product(unknown, -entries[p], x[sparse.index[p]]);
        x[j] = unknown;
      }
    }
  }

 private:
  static bool is_worth_sharing(const Panel& panel) {
    return threads_for_pass(1.0 * panel.width * (panel.height - panel.width), 2) > 1;
  }

  // The inner boundaries lie on cache lines.
  IndexRange share_of(IndexRange whole, int share) const {
    const auto boundary = [&](int k) {
      const int even = whole.begin + static_cast<int>(std::int64_t{whole.end - whole.begin} * k / threads());
      return k == threads() ? whole.end : std::max(whole.begin, even / kRowBlock * kRowBlock);
    };
    return {boundary(share), boundary(share + 1)};
  }

  [[gnu::flatten, gnu::noinline]] void forward_piece(const Panel& panel, Piece piece, T* x,
                                                     int thread) const {
    const LargePanel<T, Count> kernel{panel, piece, x, work_[thread].data()};
    const int* rows = layout_.rows(panel).data();
    std::fill_n(kernel.work, Count * panel.stride, 0.0);
    sweep_forward(kernel, values_, prefetch_lead(layout_, panel));
    for (int i = std::max(panel.width, piece.rows.begin); i < piece.rows.end; ++i)
      x[rows[i]] -= kernel.dense_entry(i);
  }

  [[gnu::flatten, gnu::noinline]] void backward_piece(const Panel& panel, Piece piece, T* x,
                                                      int thread) const {
    if (piece.columns.begin == piece.columns.end) return;
    const LargePanel<T, Count> kernel{panel, piece, x, work_[thread].data()};
    const int* rows = layout_.rows(panel).data();
    std::fill_n(kernel.work, Count * panel.stride, 0.0);
    for (int i = panel.width; i < piece.rows.end; ++i) kernel.set_dense_entry(i, x[rows[i]]);
    sweep_backward(kernel, piece.columns, values_, prefetch_lead(layout_, panel));
  }

  const FactorLayout& layout_;
  const double* values_;
  std::vector<Vector>& work_;
};

}  // namespace

// Both halves of the tree add to the top, so the second works on a copy, whose sums are added afterwards.
template <class T>
void Cholesky::solve(T* x, int count) {
  with_constant<kLanesOf<T>>(count, [&](auto sides) {
    const Sweeps<T, decltype(sides)::value> sweeps(layout_, values_.data(), solve_work_);
    const auto& halves = solve_schedule_.halves;
    const TreePart& top = solve_schedule_.top;
    T* const copy = second_half_.as<T>();
    if (halves) {
      for_each_task(threads_, 2, [&](int half, int thread) {
        if (half == 1) {
          for (const auto [begin, end] : (*halves)[1].columns) std::copy(x + begin, x + end, copy + begin);
          for (const auto [begin, end] : top.columns) std::fill(copy + begin, copy + end, T{});
        }
        sweeps.lower((*halves)[half], half == 0 ? x : copy, thread);
      });
      for (const auto [begin, end] : top.columns) {
        for (int j = begin; j < end; ++j) x[j] += copy[j];
      }
    }
    sweeps.lower(top, x, kAllThreads);
    sweeps.upper(top, pivots_.inverse.data(), x, x, kAllThreads);
    if (!halves) return;
    for_each_task(threads_, 2, [&](int half, int thread) {
      sweeps.upper((*halves)[half], pivots_.inverse.data(), half == 0 ? x : copy, x, thread);
    });
  });
}

template void Cholesky::solve(double*, int);
template void Cholesky::solve(Lanes*, int);

}  // namespace ipmbench
