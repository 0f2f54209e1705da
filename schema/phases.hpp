#pragma once

#include <string>
#include <string_view>

#include "ipmbench/schema/names.hpp"

namespace ipmbench {

/// Where the time of a run goes; docs/results-format.md describes each. Those up to `other` share out its
/// `cpu_seconds`, and stand in the order of tables. The time in an `observer` is not reported.
enum class Phase {
  presolve,
  analyse,
  assemble,
  factor,
  triangular,
  solve,
  refine,
  step,
  finish,
  postsolve,
  crossover,
  other,
  read,
  exact,
  screen,
  observer
};

constexpr EnumNames names_of(Phase) {
  return {
      "phase",
      "presolve, analyse, assemble, factor, triangular, solve, refine, step, finish, postsolve, crossover, "
      "other, read, exact, screen, observer"};
}

inline constexpr int kMethodsPhases = static_cast<int>(Phase::other) + 1;

/// Its key in `phase_seconds`.
inline std::string phase_key(Phase phase) {
  return std::string(to_string(phase));
}

/// Whether a phase's time is a part of `cpu_seconds`. That of an unknown phase is.
inline bool is_methods_phase(std::string_view phase) {
  return phase != to_string(Phase::read) && phase != to_string(Phase::exact) &&
         phase != to_string(Phase::screen);
}

}  // namespace ipmbench
