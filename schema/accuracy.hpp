#pragma once

#include <array>
#include <string>

// The accuracy is what the checker demands of an optimum's relative residuals and gap, whoever found it.
namespace ipmbench {

inline constexpr double kDefaultAccuracy = 1e-6, kTightestAccuracy = 1e-9;
/// Those whose cost a stored trace tells.
inline constexpr std::array kAccuracyDecades{1e-1, 1e-2, 1e-3, 1e-4, 1e-5, 1e-6, 1e-7, 1e-8, 1e-9};
inline constexpr double kDefaultTolerance = 1e-8;

/// A loose optimum promises its residuals and its gap, and nothing else: it is neither finished nor doubted.
inline bool is_loose(double accuracy) {
  return accuracy > kDefaultAccuracy;
}

/// As in "1e-4" and "2.5e-3".
std::string accuracy_text(double accuracy);

}  // namespace ipmbench
