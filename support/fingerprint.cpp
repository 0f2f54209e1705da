#include "ipmbench/support/fingerprint.hpp"

#include <fmt/core.h>

#include <bit>
#include <cmath>

namespace ipmbench {

// Each step can be undone, so a change of one number always shows. Stored results rely on these constants,
// which are those of SplitMix64.
void Fingerprint::mix(std::uint64_t word) {
  state_ = (state_ ^ word) + 0x9e3779b97f4a7c15;
  state_ = (state_ ^ (state_ >> 30)) * 0xbf58476d1ce4e5b9;
  state_ ^= state_ >> 27;
}

Fingerprint& Fingerprint::add(std::span<const double> numbers) {
  mix(numbers.size());
  for (const double number : numbers)
    mix(std::isnan(number) ? ~std::uint64_t{0} : std::bit_cast<std::uint64_t>(number + 0.0));
  return *this;
}

Fingerprint& Fingerprint::add(std::span<const int> numbers) {
  mix(numbers.size());
  for (const int number : numbers) mix(static_cast<std::uint64_t>(number));
  return *this;
}

std::string Fingerprint::text() const {
  return fmt::format("{:016x}", state_);
}

}  // namespace ipmbench
