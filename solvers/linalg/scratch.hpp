#pragma once

#include <cstddef>

#include "ipmbench/solvers/linalg/vector.hpp"

namespace ipmbench {

template <class T>
struct UnsetAllocator : AlignedAllocator<T> {
  void construct(T* /*place*/) const {}
};
/// A Vector whose new entries are not set to zero.
using UnsetVector = std::vector<double, UnsetAllocator<double>>;

/// Room for `size` doubles or as many Lanes. It is not initialized, so the part that a method never
/// uses costs no memory.
class Scratch {
 public:
  explicit Scratch(std::size_t size);
  ~Scratch();
  Scratch(const Scratch&) = delete;
  Scratch& operator=(const Scratch&) = delete;

  template <class T>
  T* as() const {
    return static_cast<T*>(memory_);
  }

 private:
  std::size_t bytes_;
  void* memory_;
};

}  // namespace ipmbench
