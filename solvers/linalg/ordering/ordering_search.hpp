#pragma once

#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/linalg/ordering/elimination.hpp"

namespace ipmbench {

/// Replaces AMD's elimination in `best` with that of the wanted ordering, and sets `used`. For `automatic` it
/// tries dearer orderings while they are likely to repay their time. The result does not depend on `threads`.
void improve_ordering(const Pattern& graph, Ordering wanted, int threads, Elimination& best, Ordering& used);

}  // namespace ipmbench
