#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace ipmbench {

/// A quick hash of lists of numbers, the same on every machine. It tells results apart; it is no defence
/// against forgery.
class Fingerprint {
 public:
  /// Both zeros count as one number, and so do all NaNs, whose bits differ between processors.
  Fingerprint& add(std::span<const double> numbers);
  Fingerprint& add(std::span<const int> numbers);

  /// Sixteen hexadecimal digits.
  std::string text() const;

 private:
  void mix(std::uint64_t word);

  std::uint64_t state_ = 0;
};

}  // namespace ipmbench
