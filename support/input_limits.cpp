#include "ipmbench/support/input_limits.hpp"

#include <fmt/core.h>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {

std::string SizeLimit::text() const {
  const std::string size = bytes % kGiB == 0   ? fmt::format("{} GiB", bytes / kGiB)
                           : bytes % kMiB == 0 ? fmt::format("{} MiB", bytes / kMiB)
                                               : fmt::format("{} bytes", bytes);
  return fmt::format("the limit of {} for {}", size, kind);
}

void SizeLimit::enforce(std::size_t size, std::string_view label) const {
  if (size > bytes) throw InputError(fmt::format("{}: larger than {}", label, text()));
}

}  // namespace ipmbench
