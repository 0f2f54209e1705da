#pragma once

#include <vector>

#include "ipmbench/solvers/linalg/vector.hpp"

namespace ipmbench::methods {

/// The shortest path from a target v = sqrt(xz) towards zero under Jansen's norm ||dv|| / min(v), Todd's
/// (5.6). It lifts the least entries, and ends as the central path.
class JansenGeodesic {
 public:
  JansenGeodesic() = default;
  explicit JansenGeodesic(ConstSpan from);

  /// The point that lies this far along the path.
  void point_at(double length, Span v) const;

 private:
  /// Between two mergers, (time, level) runs along an ellipse.
  struct Arc {
    double merged, speed;  ///< How many entries are at the level, and the norm of the others' slopes.
    double middle;         ///< The time at which the ellipse is highest.
    double phase;          ///< At the arc's beginning. It grows by 1 / sqrt(merged) in a unit of length.
    double length;         ///< Of the path from that beginning to the last merger.
  };

  bool trace_back(double last_level);

  Vector from_;
  std::vector<int> ascending_;  ///< The entries, by their first size.
  Vector slopes_;               ///< In that order.
  std::vector<Arc> arcs_;       ///< Likewise: each begins where its entry merges.
  double last_level_ = 0;
};

}  // namespace ipmbench::methods
