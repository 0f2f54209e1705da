#pragma once

#include <cstddef>
#include <span>
#include <vector>

namespace ipmbench {

/// Memory on a cache-line boundary, in huge pages when it is large.
void* allocate_aligned(std::size_t bytes);
void release_aligned(void* memory, std::size_t bytes);

template <class T>
struct AlignedAllocator {
  using value_type = T;

  AlignedAllocator() = default;
  template <class Other>
  explicit AlignedAllocator(const AlignedAllocator<Other>& /*other*/) {}

  T* allocate(std::size_t count) { return static_cast<T*>(allocate_aligned(count * sizeof(T))); }
  void deallocate(T* memory, std::size_t count) { release_aligned(memory, count * sizeof(T)); }
  bool operator==(const AlignedAllocator&) const = default;
};

template <class T>
using AlignedVector = std::vector<T, AlignedAllocator<T>>;
using Vector = AlignedVector<double>;
using Span = std::span<double>;
using ConstSpan = std::span<const double>;

double dot(ConstSpan a, ConstSpan b);
double norm(ConstSpan a);
/// The largest magnitude; zero for an empty vector.
double max_norm(ConstSpan a);
double sum(ConstSpan a);
/// Infinity for an empty vector.
double smallest(ConstSpan a);
/// Minus infinity for an empty vector.
double largest(ConstSpan a);
/// target += factor * source
void add_scaled(Span target, double factor, ConstSpan source);
/// target = factor * source, which may be the target itself.
void assign_scaled(Span target, double factor, ConstSpan source);

}  // namespace ipmbench
