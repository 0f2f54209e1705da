#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/curves.hpp"
#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"

namespace ipmbench {

Figure scatter_figure(const TableSource& source, const Measure& measure) {
  const RunGrid& grid = source.grid;
  Figure figure{"scatter-" + measure.file_key(), "Two methods on each instance: " + measure.in_sentence,
                "A point is an instance. Below the diagonal, the method of the vertical axis is the better."};
  Methods methods = comparable_methods(figure, grid, measure);
  std::stable_partition(methods.begin(), methods.end(),
                        [&](std::size_t method) { return method == source.reference; });
  std::erase_if(methods, [&, first = methods.empty() ? 0 : methods.front()](std::size_t method) {
    return grid.methods[method].accuracy != grid.methods[first].accuracy;
  });
  if (methods.size() < 2) return figure;

  const std::array pair{methods[0], methods[1]};
  DataRows solved, failed;
  Range values;
  for (const GridInstance& instance : grid.instances) {
    if (instance.runs[pair[0]] == nullptr || instance.runs[pair[1]] == nullptr) continue;
    std::vector<double> point;
    for (const std::size_t method : pair) {
      const double value = instance.read(method, measure).value();
      point.push_back(measure.shown(std::isnan(value) ? value : std::max(value, measure.least())));
      values.widen(point.back());
    }
    (std::isnan(point[0] + point[1]) ? failed : solved).push_back(point);
  }
  if (std::isnan(values.low)) return figure;

  const double margin = std::max(std::pow(values.high / values.low, 0.06), 1.08),
               edge = values.high * margin * margin;
  for (const char* const axis : {"x", "y"})
    figure.add_command(logarithmic_axis(axis, values.low / margin, edge * (failed.empty() ? 1 : margin)));
  const Legend legend = make_legend(grid);
  figure.caption += legend.note;
  figure.height = kFigureWidth - 40;
  figure.add_command(
      fmt::format("set size square\nunset key\nset title {} noenhanced\nset xlabel {}\nset ylabel {}",
                  gnuplot_string(measure.quantity() + to_accuracy(grid.methods[pair[0]])),
                  legend.titles[pair[0]], legend.titles[pair[1]]));
  const MethodStyle style = method_styles(grid)[pair[1]];
  const std::string heading = grid.methods[pair[0]].label + ", " + grid.methods[pair[1]].label;
  std::vector<std::string> elements{"x with lines linecolor \"#777777\""};
  if (!solved.empty())
    elements.push_back(figure.add_data(heading, solved) + " with points " + style.points());
  if (!failed.empty()) {
    figure.caption += " A failure is a star on the dashed edge.";
    for (std::vector<double>& point : failed)
      std::ranges::replace_if(
          point, [](double value) { return std::isnan(value); }, edge);
    elements.push_back(
        figure.add_data("the edge",
                        {{values.low / margin, edge}, {edge, edge}, {edge, values.low / margin}}) +
        " with lines linecolor \"#777777\" dashtype (5,5)");
    elements.push_back(figure.add_data(heading + ", with the edge for a failure", failed) +
                       " with points linecolor \"black\" pointtype 3");
  }
  figure.add_plot(elements);
  return figure;
}

}  // namespace ipmbench
