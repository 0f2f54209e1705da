#include "ipmbench/plotting/figures/path_figure.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ipmbench/plotting/figures/enhanced_text.hpp"
#include "ipmbench/plotting/figures/legend.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {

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
    widest = std::max(widest, std::min(character_count(with_plain_formulas(label, formulas)), kLongestLabel));
  };

  PlanePoints outline = picture.region;
  if (!outline.empty()) outline.push_back(picture.region.front());
  add(outline, "filledcurves closed fillcolor \"#e9eff5\"", "");
  for (const PlanePoints& line : picture.constraints) add(line, "lines linecolor \"#c8c8c8\"", "");
  add(outline, "lines linecolor \"#5b6b7b\" linewidth 1.5", "");
  add(picture.central_path, "lines linecolor \"#b9c2cc\" linewidth 6", "Central path");
  add(picture.optimal_level, "lines linecolor \"#555555\" dashtype (2,3)", "Optimal objective");
  const std::vector<MethodStyle> styles =
      method_styles(written(picture.methods, [](const MethodsPath& method) { return method.spec; }));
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

  const int rows = std::max(key_rows(widest, keys), 1), key = kKeyRow * rows + 8;
  figure.height = 440 + key;
  const auto& [low, high] = picture.frame;
  figure.add_command(
      fmt::format("unset grid\nset clip two\nset xrange [{:.15g}:{:.15g}]\nset yrange [{:.15g}:{:.15g}]\nset "
                  "xlabel {} noenhanced\nset ylabel {} noenhanced\n"
                  "set bmargin at screen {}.0 / height\nset key at screen 0.5, screen {}.0 / height center "
                  "top vertical maxrows {}",
                  low[0], high[0], low[1], high[1], gnuplot_string(picture.variables[0]),
                  gnuplot_string(picture.variables[1]), key + 66, key, rows));
  figure.add_plot(elements);
  return figure;
}

}  // namespace ipmbench
