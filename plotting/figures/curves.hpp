#pragma once

#include <string>
#include <vector>

#include "ipmbench/plotting/figures/gnuplot.hpp"
#include "ipmbench/plotting/figures/legend.hpp"

// What the figures with a curve for each method share.
namespace ipmbench {

inline constexpr int kMarkersOnCurve = 5;

using Methods = std::vector<std::size_t>;

/// Whether the method is not ranked. The caption then says why it is left out.
bool leaves_out_unranked(Figure& figure, const RunGrid& grid, std::size_t method, const Measure& measure);

/// For the caption of a figure of times; empty if all methods are compiled.
std::string interpreters_note(const RunGrid& grid);

/// Those whose figures compare under the measure. Of two kinds of times, the commoner one is
/// drawn. The caption says who is left out, and what the times are of.
Methods comparable_methods(Figure& figure, const RunGrid& grid, const Measure& measure);

/// As in " to 1e-4", for a figure that is printed without its title; empty at the default accuracy.
std::string to_accuracy(const GridMethod& method);

/// Shares the methods out over panels, one above the other, and sizes the figure for them and their legends.
class Panels {
 public:
  Panels(Figure& figure, const Legend& legend, const Methods& methods);

  const std::vector<Methods>& members() const { return members_; }
  /// The legend stands below its panel, where no screen is too narrow for it.
  void plot_next(const std::vector<std::string>& elements);

 private:
  int below_plot() const;

  Figure& figure_;
  std::vector<Methods> members_;
  int key_rows_ = 0, drawn_ = 0;
};

}  // namespace ipmbench
