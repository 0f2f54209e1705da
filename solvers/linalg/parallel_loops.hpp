#pragma once

#include <mutex>

#include "ipmbench/solvers/linalg/parallel.hpp"
#include "ipmbench/solvers/linalg/simd.hpp"

// The loops of simd.hpp on up to `threads` threads. Sums are not among them, since their order counts.
namespace ipmbench {

template <class Body>
void for_each_index(std::size_t size, int threads, Body body) {
  for_each_share(size, threads, [&](std::size_t begin, std::size_t end) {
    for_each_index(end - begin, [=](auto at) { body(decltype(at){begin + at.index}); });
  });
}

template <std::size_t Count, class Body>
std::array<double, Count> mins_over(std::size_t size, int threads, double ceiling, Body body) {
  std::array<double, Count> result;
  result.fill(ceiling);
  std::mutex merging;
  for_each_share(size, threads, [&](std::size_t begin, std::size_t end) {
    const auto part = mins_over<Count>(
        end - begin, ceiling, [=](auto at, auto& least) { body(decltype(at){begin + at.index}, least); });
    const std::lock_guard turn(merging);
    for (std::size_t k = 0; k < Count; ++k) result[k] = lesser(part[k], result[k]);
  });
  return result;
}

}  // namespace ipmbench
