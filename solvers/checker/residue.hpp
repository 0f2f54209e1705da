#pragma once

#include <cmath>
#include <cstdint>
#include <cstdlib>

#include "ipmbench/solvers/checker/written.hpp"

namespace ipmbench::checking {

/// A fraction modulo the prime 2^61 - 31. One whose residue is not zero is not zero, and the reverse fails
/// only if that prime divides its numerator. The prime 2^61 - 1 would, in any chain that doubles 61 times.
class Residue {
 public:
  Residue() = default;
  /// Of the double's own binary value.
  explicit Residue(double number) {
    constexpr int kDigits = 53;
    int exponent = 0;
    const double whole = std::ldexp(std::frexp(number, &exponent), kDigits);
    *this = of_whole(static_cast<std::int64_t>(whole)) * power_of_two(exponent - kDigits);
  }
  explicit Residue(const WrittenNumber& number) {
    static const Residue tenth = of_whole(10).inverse();
    *this =
        of_whole(number.whole) *
        (number.base == 2 ? power_of_two(number.exponent)
                          : (number.exponent < 0 ? tenth : of_whole(10)).power(std::abs(number.exponent)));
  }

  bool is_zero() const { return value_ == 0; }
  Residue operator*(Residue other) const { return times_plus(other, {}); }
  Residue times_plus(Residue factor, Residue added) const {
    const auto sum =
        static_cast<std::uint64_t>(folded(folded(WideProduct{value_} * factor.value_ + added.value_)));
    added.value_ = sum >= kPrime ? sum - kPrime : sum;
    return added;
  }
  Residue negated_inverse() const { return inverse() * of_whole(-1); }

 private:
  __extension__ using WideProduct = unsigned __int128;
  static constexpr int kPrimeBits = 61;
  static constexpr std::uint64_t kPower = std::uint64_t{1} << kPrimeBits, kExcess = 31,
                                 kPrime = kPower - kExcess;

  /// A smaller number with the same residue.
  static WideProduct folded(WideProduct whole) {
    return (whole & (kPower - 1)) + kExcess * (whole >> kPrimeBits);
  }
  static Residue of_whole(std::int64_t whole) {
    Residue residue;
    residue.value_ = whole < 0 ? kPrime + whole : whole;
    return residue;
  }
  static Residue power_of_two(int exponent) {
    constexpr std::int64_t kHalf = (kPrime + 1) / 2;
    return of_whole(exponent < 0 ? kHalf : 2).power(std::abs(exponent));
  }
  Residue power(std::uint64_t exponent) const {
    Residue result = of_whole(1);
    for (Residue base = *this; exponent > 0; exponent /= 2, base = base * base) {
      if (exponent % 2 == 1) result = result * base;
    }
    return result;
  }
  /// By Fermat's little theorem.
  Residue inverse() const { return value_ == 1 || value_ == kPrime - 1 ? *this : power(kPrime - 2); }

  std::uint64_t value_ = 0;
};

}  // namespace ipmbench::checking
