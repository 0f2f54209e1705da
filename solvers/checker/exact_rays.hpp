#pragma once

#include <span>

#include "ipmbench/solvers/checker/constraints.hpp"

namespace ipmbench::checking {

/// Whether a ray that holds to within rounding may have no exact ray beside it. Sums with an entry that looks
/// rounded in print take no part, since they are not meant exactly.
bool may_hold_only_in_doubles(const Constraints& cone, std::span<const double> ray);

}  // namespace ipmbench::checking
