#pragma once

#include <cstddef>

namespace ipmbench {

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
