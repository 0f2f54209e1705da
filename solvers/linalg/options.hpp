#pragma once

#include <cstdint>
#include <string>

namespace ipmbench {

enum class Ordering { automatic, amd, metis, rcm, amf, multisection };
enum class LinearSystem { automatic, normal, augmented };

inline constexpr std::int64_t kDefaultFactorMemoryLimit = std::int64_t{16} << 30;

/// The part of the Settings that the linear algebra reads.
struct KktOptions {
  Ordering ordering = Ordering::automatic;
  LinearSystem system = LinearSystem::automatic;
  std::int64_t factor_memory_limit = kDefaultFactorMemoryLimit;  ///< Bytes.
  int threads = 1;
  std::string backend = "native";
};

}  // namespace ipmbench
