#pragma once

#include <stdexcept>

namespace ipmbench {

/// Out of line, so that a check costs its caller one comparison.
[[noreturn, gnu::cold, gnu::noinline]] inline void throw_broken_precondition(const char* message) {
  throw std::logic_error(message);
}

/// Checks a precondition, in every build: a broken one is a fault of the calling code, where bad input is
/// an InputError. Throws std::logic_error with the message, which should name the misuse.
inline void require(bool holds, const char* message) {
  if (!holds) throw_broken_precondition(message);
}

}  // namespace ipmbench
