#pragma once

#include <array>
#include <cstddef>
#include <cstring>
#include <span>
#include <type_traits>
#include <utility>

#include "ipmbench/solvers/linalg/multiply_add.hpp"
#include "register_width.hpp"

// Vector registers for the shared layer's loops. The types depend on the instruction set, so no header
// that a method needs may include this one. No result may depend on the width of a register.
// Summing in one fixed order costs no measurable time.
namespace ipmbench {

#if defined(IPMBENCH_WIDTH)
inline constexpr int kPackSize = IPMBENCH_WIDTH;
#elif defined(__AVX512F__)
inline constexpr int kPackSize = 8;
#elif defined(__AVX__)
inline constexpr int kPackSize = 4;
#else
inline constexpr int kPackSize = 2;
#endif

/// Consecutive entries of one vector.
using Pack = double __attribute__((vector_size(kPackSize * sizeof(double))));

/// The same entry of several right-hand sides.
inline constexpr int kLaneCount = 4;
using Lanes = double __attribute__((vector_size(kLaneCount * sizeof(double))));

template <class T>
inline constexpr int kLanesOf = sizeof(T) / sizeof(double);

inline double lane(double value, int /*which*/) {
  return value;
}
inline double lane(const Lanes& value, int which) {
  return value[which];
}

/// The value whose lane k is `entry(k)`.
template <class T, class Entry>
T from_lanes(Entry entry) {
  if constexpr (std::is_same_v<T, double>) {
    return entry(0);
  } else {
    return T{entry(0), entry(1), entry(2), entry(3)};
  }
}

/// Neither needs an aligned address.
template <class T = Pack>
T load(const double* source) {
  T entries;
  std::memcpy(&entries, source, sizeof entries);
  return entries;
}
template <class T>
void store(double* target, T entries) {
  std::memcpy(target, &entries, sizeof entries);
}

/// The vector of the given entries of [a, b].
template <class Result, int... Index, class T>
Result shuffle(T a, T b) {
#if __has_builtin(__builtin_shufflevector)
  return __builtin_shufflevector(a, b, Index...);
#else
  return Result{(Index < kLanesOf<T> ? a : b)[Index % kLanesOf<T>]...};
#endif
}

/// Combines the entries of a pack, by halves.
template <class T, class Combine>
double fold(T pack, Combine combine) {
  if constexpr (kLanesOf<T> == 8) {
    return fold(combine(shuffle<Lanes, 0, 1, 2, 3>(pack, pack), shuffle<Lanes, 4, 5, 6, 7>(pack, pack)),
                combine);
  } else if constexpr (kLanesOf<T> == 4) {
    using Pair = double __attribute__((vector_size(2 * sizeof(double))));
    return fold(combine(shuffle<Pair, 0, 1>(pack, pack), shuffle<Pair, 2, 3>(pack, pack)), combine);
  } else {
    return combine(pack[0], pack[1]);
  }
}

/// A long sum is kept as this many partial sums, on every processor: term i goes to sum i mod kStrands.
inline constexpr int kStrands = 8;
inline constexpr int kStrandPacks = kStrands / kPackSize;

/// Adds up the partial sums, by halves.
inline double total(std::array<Pack, kStrandPacks> packs) {
  for (int half = kStrandPacks / 2; half > 0; half /= 2) {
    for (int p = 0; p < half; ++p) packs[p] += packs[p + half];
  }
  return fold(packs[0], [](auto a, auto b) { return a + b; });
}

template <class T>
T lesser(T a, T b) {
  return a < b ? a : b;
}
template <class T>
T greater(T a, T b) {
  return a > b ? a : b;
}

inline double square_root(double value) {
  return __builtin_sqrt(value);
}
inline Pack square_root(Pack pack) {
  for (int k = 0; k < kPackSize; ++k) pack[k] = __builtin_sqrt(pack[k]);
  return pack;
}

/// A position in a loop over vectors, of one entry or of a pack: `at(v)` reads v there.
template <class T>
struct Position {
  std::size_t index;

  T operator()(std::span<const double> vector) const { return load<T>(vector.data() + index); }
  void set(std::span<double> vector, T value) const { store(vector.data() + index, value); }
  static T all(double value) { return value - T{}; }
};

/// Calls `body(at)` over [0, size), by packs and then by single entries.
template <class Body>
[[gnu::flatten]] void for_each_index(std::size_t size, Body body) {
  std::size_t i = 0;
  for (; i + kPackSize <= size; i += kPackSize) body(Position<Pack>{i});
  for (; i < size; ++i) body(Position<double>{i});
}

/// Several sums in one pass: `body(at, sums)` adds its terms to the array `sums`.
template <std::size_t Count, class Body>
[[gnu::flatten]] std::array<double, Count> sums_over(std::size_t size, Body body) {
  std::array<Pack, Count> packs[kStrandPacks] = {};
  std::size_t i = 0;
  for (; i + kStrands <= size; i += kStrands) {
#pragma GCC unroll 4
    for (int p = 0; p < kStrandPacks; ++p) body(Position<Pack>{i + p * kPackSize}, packs[p]);
  }
  std::array<double, Count> sums{};
#pragma GCC unroll 32
  for (std::size_t k = 0; k < Count; ++k) {
    std::array<Pack, kStrandPacks> strands;
    for (int p = 0; p < kStrandPacks; ++p) strands[p] = packs[p][k];
    sums[k] = total(strands);
  }
  for (; i < size; ++i) body(Position<double>{i}, sums);
  return sums;
}

template <class Term>
double sum_over(std::size_t size, Term term) {
  return sums_over<1>(size, [=](auto at, auto& sums) { sums[0] += term(at); })[0];
}

/// Several minima in one pass, each at most `ceiling`: `body(at, least)` lowers the array `least`.
template <std::size_t Count, class Body>
[[gnu::flatten]] std::array<double, Count> mins_over(std::size_t size, double ceiling, Body body) {
  std::array<Pack, Count> packs;
  packs.fill(Position<Pack>::all(ceiling));
  std::size_t i = 0;
  for (; i + kPackSize <= size; i += kPackSize) body(Position<Pack>{i}, packs);
  std::array<double, Count> least{};
#pragma GCC unroll 32
  for (std::size_t k = 0; k < Count; ++k)
    least[k] = fold(packs[k], [](auto a, auto b) { return lesser(a, b); });
  for (; i < size; ++i) body(Position<double>{i}, least);
  // Which of -0 and +0 came first depends on the width.
  for (double& value : least) value += 0.0;
  return least;
}

/// The least of `ceiling` and every `term(at)`. A NaN term is passed over.
template <class Term>
double min_over(std::size_t size, double ceiling, Term term) {
  return mins_over<1>(size, ceiling, [=](auto at, auto& least) { least[0] = lesser(term(at), least[0]); })[0];
}

/// The first index of the least `term(at)`; `size` must be positive.
template <class Term>
[[gnu::flatten]] std::size_t index_of_min(std::size_t size, Term term) {
  Pack least = Position<Pack>::all(__builtin_inf());
  Pack where{};
  Pack here{};
  std::size_t i = 0;
  for (; i + kPackSize <= size; i += kPackSize, here += kPackSize) {
    const Pack terms = term(Position<Pack>{i});
    where = terms < least ? here : where;
    least = lesser(terms, least);
  }
  std::pair<double, std::size_t> best{__builtin_inf(), 0};
  for (int k = 0; k < kPackSize; ++k)
    best = lesser(std::pair{double{least[k]}, static_cast<std::size_t>(where[k]) + k}, best);
  for (; i < size; ++i) {
    if (term(Position<double>{i}) < best.first) best = {term(Position<double>{i}), i};
  }
  return best.second;
}

/// Calls `body` with `value`, which lies in [1, Most], as a compile-time constant.
template <int Most, class Body>
void with_constant(int value, Body body) {
  if constexpr (Most > 1) {
    if (value < Most) return with_constant<Most - 1>(value, body);
  }
  body(std::integral_constant<int, Most>{});
}

}  // namespace ipmbench
