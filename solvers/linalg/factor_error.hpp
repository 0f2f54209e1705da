#pragma once

#include <new>
#include <stdexcept>
#include <string>

#include "ipmbench/schema/status.hpp"

namespace ipmbench {

/// Why a matrix cannot be factored, and the status that the solve ends with. Nearly every cause is one of
/// size, so a handler of std::bad_alloc takes it too.
class FactorError : public std::bad_alloc {
 public:
  FactorError(Status status, const std::string& message) : status_(status), message_(message) {}

  static FactorError index_overflow(const std::string& what) {
    return {Status::memory_limit, "index overflow: " + what + " has more entries than 32-bit indices reach"};
  }

  Status status() const { return status_; }
  const char* what() const noexcept override { return message_.what(); }

 private:
  Status status_;
  std::runtime_error message_;  ///< A string that is copied without throwing.
};

/// For messages: "12 MiB", rounded up.
inline std::string in_mebibytes(double bytes) {
  constexpr long long kMebibyte = 1 << 20;
  return std::to_string((static_cast<long long>(bytes) + kMebibyte - 1) / kMebibyte) + " MiB";
}

}  // namespace ipmbench
