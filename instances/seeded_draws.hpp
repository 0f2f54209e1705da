#pragma once

#include <cstdint>
#include <random>

namespace ipmbench {

/// The standard fixes this engine's output, but not that of its distributions.
class SeededDraws {
 public:
  explicit SeededDraws(std::uint64_t seed) : engine_(seed) {}

  /// Both ends included.
  int between(int lowest, int highest) {
    return lowest + static_cast<int>(engine_() % (highest - lowest + 1));
  }

 private:
  std::mt19937_64 engine_;
};

}  // namespace ipmbench
