#pragma once

#include <optional>
#include <span>
#include <string_view>

#include "ipmbench/solvers/driver/job.hpp"

namespace ipmbench {

/// A factorization in 32 digits takes some hundredths of a second at this size.
inline constexpr double kMostWideRetryFlops = 1e7;

/// One way to solve a model: presolve, scale, analyse, start and iterate.
struct AttemptPlan {
  const MethodInfo* method;
  Parameters parameters;
  Settings settings;
  std::span<const MethodInfo> fallbacks;  ///< Those that are left.
  const WarmStart* warm_start = nullptr;  ///< Matched to the user's model.
  bool relaxes = true;                    ///< Whether far bounds and tiny entries may be left out.
  bool dualizes = true;                   ///< Whether the dual is solved, where it looks easier.
  bool in_32_digits = false;              ///< Whether the factor and the solves are.
};

/// What an attempt did, as far as it came.
struct AttemptReport {
  struct Factor {
    std::int64_t nonzeros;
    double flops;
    Ordering ordering;
    LinearSystem system;
  };
  struct Beginning {
    std::string_view start;
    Formulation formulation;
  };

  int starts = 1;
  bool presolved = false, relaxed = false, dualized = false;
  std::optional<std::pair<int, int>> rows_and_columns = {};
  std::optional<Factor> factor = {};
  std::optional<double> shared_flops = {};  ///< Of the shared layer's factor and its assembly, if it had one.
  std::optional<Beginning> beginning = {};
};

/// The report is filled in along the way, so it holds even after a FactorError or a lack of memory.
Ending run_attempt(const Job& job, const AttemptPlan& plan, AttemptReport& report);

}  // namespace ipmbench
