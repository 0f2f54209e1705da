#pragma once

#include <optional>
#include <vector>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/plotting/figures/path_figure.hpp"

namespace ipmbench {

/// The geometry of an LP in two variables.
class PlaneLp {
 public:
  explicit PlaneLp(const Model& model);

  struct Landmarks {
    PlanePoints points;
    bool enclose_the_region;
  };
  /// The region's own corners, which an unbounded one may lack. For an empty one, the point of each
  /// constraint's line that is nearest the origin.
  Landmarks landmarks() const;
  /// The corners of the region's part within the frame, in turn.
  PlanePoints region_in(const Frame& frame) const;
  std::vector<PlanePoints> lines_in(const Frame& frame) const;
  /// The objective's level line through the point; empty for an objective of zero.
  PlanePoints level_in(const Frame& frame, const PlanePoint& point) const;
  /// The minimizers of cost'x - mu sum(log slack) as mu falls. Empty if the LP has no central path, which
  /// needs an interior, and optima that are not endless. `whole` holds the region's corners, and the path is
  /// drawn in `shown`.
  PlanePoints central_path(const Frame& whole, const Frame& shown) const;

 private:
  /// normal'x <= side
  struct HalfPlane {
    PlanePoint normal;
    double side;

    double slack(const PlanePoint& x) const { return side - normal[0] * x[0] - normal[1] * x[1]; }
  };

  void add_range(PlanePoint normal, double lower, double upper);
  static PlanePoints clipped(const PlanePoints& polygon, const HalfPlane& half);
  static PlanePoints on_line(const PlanePoints& polygon, const HalfPlane& half);
  static PlanePoints line_in(const Frame& frame, const HalfPlane& half);
  std::optional<PlanePoint> centre(PlanePoint x, double mu) const;

  std::vector<HalfPlane> inequalities_, equations_;
  PlanePoint cost_;       ///< To be minimized.
  bool is_void_ = false;  ///< Whether an empty row cannot hold.
};

}  // namespace ipmbench
