#pragma once

#include <span>

#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// What the data that look rounded in print could change of an exact optimal solution, to first order.
struct PrintEffect {
  double objective = 0;
  /// The same if sides and costs of seven digits or more count as rounded too. This is for a conflict among
  /// them, such as that of 0.33333333 taken three times with 1.
  double conflict = 0;
  /// Whether the values or the duals lie far along a ray that only the rounding has opened or closed.
  bool made_by_rounding = false;
};

PrintEffect effect_of_print_errors(const Model& model, std::span<const double> values,
                                   std::span<const double> duals);

}  // namespace ipmbench
