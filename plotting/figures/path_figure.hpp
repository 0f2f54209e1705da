#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "ipmbench/plotting/figures/gnuplot.hpp"
#include "ipmbench/results/tables/formulas.hpp"

namespace ipmbench {

using PlanePoint = std::array<double, 2>;
using PlanePoints = std::vector<PlanePoint>;

struct Frame {
  PlanePoint low, high;
};

struct MethodsPath {
  std::string spec, label;
  Formulas formulas;
  PlanePoints iterates;
};

/// An LP in two variables.
struct PathPicture {
  std::array<std::string, 2> variables;
  Frame frame;
  PlanePoints region;  ///< Its corners within the frame, in turn; empty if it is infeasible.
  std::vector<PlanePoints> constraints;  ///< The two ends of each line that crosses the frame.
  PlanePoints central_path;
  std::optional<PlanePoint> optimum;
  PlanePoints optimal_level;  ///< The two ends of the objective's level line through the optimum.
  std::vector<MethodsPath> methods;
};

Figure path_figure(const PathPicture& picture);

}  // namespace ipmbench
