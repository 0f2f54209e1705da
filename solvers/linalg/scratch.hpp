#pragma once

#include <memory>

#include "ipmbench/solvers/linalg/simd.hpp"

namespace ipmbench {

/// Room for `size` doubles or as many Lanes. It is not initialized, so the part that a method never
/// uses costs no memory.
class Scratch {
 public:
  explicit Scratch(std::size_t size) : memory_(std::make_unique_for_overwrite<Lanes[]>(size)) {}

  template <class T>
  T* as() const {
    return reinterpret_cast<T*>(memory_.get());
  }

 private:
  std::unique_ptr<Lanes[]> memory_;
};

}  // namespace ipmbench
