#pragma once

#include <array>
#include <optional>
#include <vector>

#include "ipmbench/solvers/linalg/factor/factor_layout.hpp"
#include "ipmbench/solvers/linalg/parallel.hpp"

// How threads share the elimination tree.
namespace ipmbench {

/// Ranges of panels in an order in which none needs a later one: whole subtrees, then the panels above them.
std::vector<IndexRange> factor_tasks(const FactorLayout& layout, int threads);

/// Some columns of L, ascending.
struct TreePart {
  std::vector<IndexRange> sparse;
  std::vector<int> panels;
  std::vector<IndexRange> columns;  ///< Those of both kinds.
};

/// Two halves made of whole subtrees, and the top that they have in common. A factor that is too small or too
/// narrow to be split is all top.
struct SolveSchedule {
  std::optional<std::array<TreePart, 2>> halves;
  TreePart top;
};

/// The split orders the sums of a solve, so it must not depend on the number of threads.
SolveSchedule schedule_solves(const FactorLayout& layout);

}  // namespace ipmbench
