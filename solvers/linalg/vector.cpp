#include "ipmbench/solvers/linalg/vector.hpp"

#include <sys/mman.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <new>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kHugePage = std::size_t{2} << 20;
constexpr std::size_t kCacheLine = 64;

std::align_val_t alignment_for(std::size_t bytes) {
  return std::align_val_t{bytes >= 2 * kHugePage ? kHugePage : kCacheLine};
}

}  // namespace

void* allocate_aligned(std::size_t bytes) {
  void* memory = ::operator new(bytes, alignment_for(bytes));
  // Only advice: where the kernel declines it, small pages do the same job.
  if (bytes >= 2 * kHugePage) madvise(memory, bytes, MADV_HUGEPAGE);
  return memory;
}

void release_aligned(void* memory, std::size_t bytes) {
  ::operator delete(memory, alignment_for(bytes));
}

double dot(ConstSpan a, ConstSpan b) {
  return sums_over<1>(a.size(), [=](auto at, auto& sums) { add_product(sums[0], at(a), at(b)); })[0];
}

double norm(ConstSpan a) {
  return std::sqrt(dot(a, a));
}

double max_norm(ConstSpan a) {
  return std::max({largest(a), -smallest(a), 0.0});
}

double sum(ConstSpan a) {
  return sum_over(a.size(), [=](auto at) { return at(a); });
}

double smallest(ConstSpan a) {
  return min_over(a.size(), std::numeric_limits<double>::infinity(), [=](auto at) { return at(a); });
}

double largest(ConstSpan a) {
  return -min_over(a.size(), std::numeric_limits<double>::infinity(), [=](auto at) { return -at(a); });
}

void add_scaled(Span target, double factor, ConstSpan source) {
  for_each_index(target.size(),
                 [=](auto at) { at.set(target, multiply_add(factor, at(source), at(target))); });
}

void assign_scaled(Span target, double factor, ConstSpan source) {
  for_each_index(target.size(), [=](auto at) { at.set(target, factor * at(source)); });
}

}  // namespace ipmbench
