#pragma once

#include <string_view>

// What became of an answer that was due to go to the exact solver, as the solver writes it and tables read
// it.
namespace ipmbench {

inline constexpr std::string_view kExactAgreed = "agreed";
/// The answer is the exact solver's, in place of a false one or of none.
inline constexpr std::string_view kExactAnswered = "answered";
inline constexpr std::string_view kExactRefuted = "refuted";
inline constexpr std::string_view kExactUndecided = "undecided";

inline constexpr std::string_view kExactPhase = "exact";

/// Whether a phase's time is a part of `cpu_seconds`.
inline bool is_methods_phase(std::string_view phase) {
  return phase != "read" && phase != kExactPhase;
}

}  // namespace ipmbench
