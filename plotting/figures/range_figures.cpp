#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/curves.hpp"
#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/legend.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"

namespace ipmbench {
namespace {

constexpr int kBarPixels = 8, kLinePixels = 22, kLetterPixels = 8;
/// With no more bars than this, a figure fits a page.
constexpr std::size_t kMostBars = 90;

/// Rows of the median, the height, the least and the most. Instance k of the figure is at the height k.
DataRows bars_of(std::span<const GridInstance> instances, std::size_t method, double offset,
                 const Measure& measure) {
  DataRows bars;
  for (std::size_t row = 0; row < instances.size(); ++row) {
    const Reading reading = instances[row].read(method, measure);
    if (reading.counts() && reading.range.low > 0)
      bars.push_back(
          {reading.figure, static_cast<double>(row) + offset, reading.range.low, reading.range.high});
  }
  return bars;
}

Figure range_figure(const RunGrid& grid, std::span<const GridInstance> instances, const Measure& measure) {
  const Legend legend = make_legend(grid);
  Figure figure{
      "", fmt::format("Median and range over the shuffles: {}", measure.in_sentence),
      "A point is the median over the shuffles of an instance, and its bar runs from the least to the "
      "most of the solved ones. A method that failed on half of them or more has no point." +
          legend.note};
  const std::vector<MethodStyle> styles = method_styles(grid);
  const int methods = static_cast<int>(grid.methods.size()), rows = static_cast<int>(instances.size());
  std::vector<std::string> elements;
  double least = HUGE_VAL, most = 0;
  for (int method = 0; method < methods; ++method) {
    const DataRows bars = bars_of(instances, method, (method + 1.0) / (methods + 1), measure);
    if (bars.empty() || leaves_out_unranked(figure, grid, method, measure)) continue;
    for (const std::vector<double>& bar : bars) {
      least = std::min(least, bar[2]);
      most = std::max(most, bar[3]);
    }
    elements.push_back(
        fmt::format("{} with xerrorbars {} title {}",
                    figure.add_data(grid.methods[method].label + ": median, height, least, most", bars),
                    styles[method].points(0.5), legend.titles[method]));
  }
  if (elements.empty()) return figure;

  const bool short_labels =
      std::ranges::all_of(legend.labels, [](const std::string& label) { return label.size() <= 20; });
  const int key_lines = short_labels ? (methods + 1) / 2 : methods,
            key_pixels = kLinePixels * (key_lines + 1);
  figure.height = key_pixels + 3 * kLinePixels + rows * std::max(kLinePixels, kBarPixels * (methods + 1));
  std::size_t longest = 0;
  for (const GridInstance& instance : instances) longest = std::max(longest, instance.label.size());
  const std::size_t margin = kLetterPixels * (5 + std::min(longest, kLongestLabel));
  figure.add_command(logarithmic_axis("x", least / 1.1, most * 1.1));
  figure.add_command(
      fmt::format("set xlabel \"{}\"\nset yrange [{}:0]\nset ytics 1 scale 0 format \"\"\nset errorbars 0.5\n"
                  "set tmargin at screen 1 - {}.0 / height\nset lmargin at screen {}.0 / width\n"
                  "set key at screen 0.5, screen 1 - 6.0 / height center top vertical maxrows {} samplen 1.5",
                  measure_column(measure).name, rows, key_pixels, margin, key_lines));
  figure.add_command("set label \"Instance\" at screen 14.0 / width, graph 0.5 center rotate by 90");
  for (int row = 0; row < rows; ++row) {
    figure.add_command(fmt::format("set label {} at screen 32.0 / width, first {}.5 left noenhanced",
                                   gnuplot_string(instances[row].label), row));
  }
  figure.add_plot(elements);
  return figure;
}

}  // namespace

std::vector<Figure> range_figures(const RunGrid& grid, const Measure& measure) {
  const std::size_t count = grid.instances.size();
  const std::size_t most_rows =
      std::max<std::size_t>(1, kMostBars / std::max<std::size_t>(grid.methods.size(), 3));
  const std::size_t parts = (count + most_rows - 1) / most_rows;
  std::vector<Figure> figures;
  for (std::size_t part = 0; part < parts; ++part) {
    const std::size_t begin = count * part / parts, end = count * (part + 1) / parts;
    Figure& figure = figures.emplace_back(
        range_figure(grid, std::span(grid.instances).subspan(begin, end - begin), measure));
    figure.name = fmt::format("ranges-{}", measure.key);
    if (parts == 1) continue;
    figure.name += fmt::format("-{}", part + 1);
    figure.title += fmt::format(" ({} of {})", part + 1, parts);
  }
  return figures;
}

}  // namespace ipmbench
