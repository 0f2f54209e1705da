#pragma once

#include <span>
#include <string>

#include "ipmbench/instances/model.hpp"

// Signs that an answer which has passed the checker's tests may yet be false. Those tests prove it for data
// within rounding of the model's, and the answer of a stiff LP changes within less than that.
namespace ipmbench {

struct Doubt {
  std::string reason;     ///< Empty if there is no doubt.
  bool is_grave = false;  ///< Whether the answer is worthless unless it is confirmed exactly.
};

/// Exact arithmetic on such an LP takes about a second, so that even slight doubts are worth it.
inline constexpr int kNonzerosOfASmallLp = 20'000;

inline bool is_cheap_to_solve_exactly(const Model& model) {
  return model.matrix.nonzeros() <= kNonzerosOfASmallLp;
}

/// The vectors of an answer, as in a Solution. Those that do not apply are empty.
struct AnswerVectors {
  std::span<const double> values, duals, row_ray, column_ray;
  std::span<const double> activities = {}, reduced_costs = {};
  double primal_residual = 0, dual_residual = 0;
};

/// Looks for the signs that are nearly free to find.
Doubt find_doubt(const Model& model, const AnswerVectors& answer);

/// The same doubt about an optimum, or a grave one after a search for hidden slacks. That search is dear, so
/// it covers the whole model only where that is tiny, or shows a reason, or is small and suspect for another
/// one.
Doubt look_closer(const Model& model, const AnswerVectors& answer, Doubt doubt, bool is_suspect);

}  // namespace ipmbench
