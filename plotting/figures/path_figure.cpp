#include "ipmbench/plotting/figures/path_figure.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/enhanced_text.hpp"
#include "ipmbench/plotting/figures/legend.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

/// The region's own edges. Where it goes on beyond the frame, it has none.
std::vector<PlanePoints> edges_of(const PathPicture& picture) {
  const auto& [low, high] = picture.frame;
  std::vector<PlanePoints> runs(1);
  for (std::size_t k = 0; k < picture.region.size(); ++k) {
    const PlanePoint &from = picture.region[k], &to = picture.region[(k + 1) % picture.region.size()];
    bool is_on_frame = false;
    for (int j = 0; j < 2; ++j) {
      for (const double side : {low[j], high[j]})
        is_on_frame |= std::abs(from[j] - side) + std::abs(to[j] - side) < 1e-6 * (high[j] - low[j]);
    }
    if (is_on_frame) {
      runs.emplace_back();
      continue;
    }
    if (runs.back().empty()) runs.back().push_back(from);
    runs.back().push_back(to);
  }
  return runs;
}

/// Few enough tics for long numbers, each with the digits that tell it from the next.
std::string plane_axis(char axis, double low, double high) {
  const double power = std::pow(10.0, std::floor(std::log10((high - low) / 3))),
               share = (high - low) / 3 / power;
  return fmt::format("set {0}range [{1:.15g}:{2:.15g}]\nset {0}tics {3:g}\nset format {0} \"%.10g\"", axis,
                     low, high,
                     power * (share < 2   ? 1
                              : share < 5 ? 2
                                          : 5));
}

}  // namespace

Figure path_figure(const PathPicture& picture) {
  Figure figure{"paths", "The feasible region, the central path and the iterates", ""};
  figure.digits = 15;  // A region may be tiny beside its distance from the origin.
  std::vector<std::string> elements;
  std::size_t keys = 0, widest = 0;
  const auto add = [&](const PlanePoints& points, const std::string& style, const std::string& label,
                       const Formulas& formulas = {}) {
    if (points.empty()) return;
    DataRows rows;
    for (const PlanePoint& point : points) rows.push_back({point[0], point[1]});
    elements.push_back(fmt::format("{} with {} {}", figure.add_data(label, rows), style,
                                   label.empty() ? "notitle" : "title " + gnuplot_title(label, formulas)));
    keys += label.empty() ? 0 : 1;
    widest =
        std::max(widest, std::min(character_count(with_plain_formulas(label, formulas)), kLongestOwnLabel));
  };

  add(picture.region, "filledcurves closed fillstyle solid noborder fillcolor \"#e9eff5\"", "");
  for (const PlanePoints& line : picture.constraints) add(line, "lines linecolor \"#c8c8c8\"", "");
  for (const PlanePoints& edges : edges_of(picture))
    add(edges, "lines linecolor \"#5b6b7b\" linewidth 1.5", "");
  add(picture.central_path, "lines linecolor \"#b9c2cc\" linewidth 6", "Central path");
  add(picture.optimal_level, "lines linecolor \"#555555\" dashtype (2,3)", "Optimal objective");
  const std::vector<MethodStyle> styles = in_distinct_colours(
      method_styles(written(picture.methods, [](const MethodsPath& method) { return method.spec; })));
  for (std::size_t method = 0; method < styles.size(); ++method) {
    const MethodsPath& path = picture.methods[method];
    constexpr std::size_t kManyIterates = 40;
    add(path.iterates,
        fmt::format("linespoints linecolor \"{}\" linewidth 1.3 pointtype {} pointsize {}",
                    styles[method].colour, styles[method].marker,
                    path.iterates.size() > kManyIterates ? 0.35 : 0.7),
        path.label, path.formulas);
  }
  if (picture.optimum) add({*picture.optimum}, "points linecolor \"black\" pointtype 6 pointsize 1.8", "");
  if (elements.empty()) elements.emplace_back("NaN notitle");

  const int rows = std::max(key_rows(widest, keys), 1), key = key_height(rows);
  figure.height = 440 + key;
  const auto& [low, high] = picture.frame;
  figure.add_command(plane_axis('x', low[0], high[0]) + "\n" + plane_axis('y', low[1], high[1]));
  figure.add_command(fmt::format(
      "unset grid\nset clip two\nset xlabel {} noenhanced\nset ylabel {} noenhanced\n"
      "set bmargin at screen {}.0 / height\nset key at screen 0.5, screen {}.0 / height center top vertical "
      "maxrows {}",
      gnuplot_string(picture.variables[0]), gnuplot_string(picture.variables[1]), key + 66, key, rows));
  figure.add_plot(elements);
  return figure;
}

}  // namespace ipmbench
