#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/enhanced_text.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"
#include "ipmbench/study/published.hpp"

namespace ipmbench {
namespace {

/// Rows of (published, ours), and for shuffled iterations the ends of our range. Times are from different
/// machines, so each is taken over that of pcx-r.
DataRows paired_points(const RunGrid& grid, std::size_t published, std::size_t method,
                       const Measure& measure) {
  const std::optional<std::size_t> base = find_published_method(grid, kRenditions.front());
  if (measure.is_time && (!base || method == *base)) return {};
  DataRows points;
  for (const PublishedMatch& match : match_published(grid)) {
    const Reading reading = match.ours->read(method, measure);
    double paper = match.paper.iterations[published], ours = reading.value();
    if (measure.is_time) {
      paper = match.paper.cpu_seconds[published] / match.paper.cpu_seconds.front();
      ours /= match.ours->read(*base, measure).value();
    }
    if (!std::isnormal(ours)) continue;
    points.push_back({paper, ours});
    if (!measure.is_time && reading.range.low > 0)
      points.back().insert(points.back().end(), {reading.range.low, reading.range.high});
  }
  return points;
}

}  // namespace

Figure published_figure(const RunGrid& grid, const Measure& measure) {
  const bool time = measure.is_time;
  const char* const quantity = time ? "CPU time over that of pcx-r" : "Iterations";
  Figure figure{time ? "published-cpu" : "published-iterations",
                fmt::format("{}, ours against published", quantity),
                "A point is an instance of the study of Villas-Bôas and Perin. On the line the two agree; "
                "below it ours is lower.",
                kFigureWidth, 500};
  const std::vector<MethodStyle> styles = method_styles(grid);
  std::vector<std::string> elements{"x with lines linecolor \"#888888\" notitle"};
  double least = HUGE_VAL, most = 0;
  bool departs = false, has_bars = false;
  for (const Rendition& rendition : kRenditions) {
    const std::optional<std::size_t> method = find_published_method(grid, rendition);
    const DataRows points = method ? paired_points(grid, rendition.published, *method, measure) : DataRows{};
    if (points.empty()) continue;
    for (const std::vector<double>& point : points) {
      least = std::min(least, std::ranges::min(point));
      most = std::max(most, std::ranges::max(point));
    }
    const std::string departure = departure_from_study(grid, *method);
    const std::string label = grid.methods[*method].label + (departure.empty() ? "" : ", " + departure);
    departs = departs || !departure.empty();
    const bool ranged = std::ranges::all_of(points, [](const auto& point) { return point.size() > 2; });
    has_bars = has_bars || ranged;
    const std::string source =
        figure.add_data(label + ": published, ours" + (ranged ? ", least, most" : ""), points);
    if (ranged) {
      elements.insert(elements.begin(),
                      fmt::format("{} using 1:3:(0):($4 - $3) with vectors nohead linecolor \"{}\" notitle",
                                  source, styles[*method].colour));
    }
    // The open circles of pcx-n2b ring the points of pcx-n2a, on which they often fall.
    elements.push_back(fmt::format("{} with points {} title {}", source,
                                   styles[*method].points(rendition.spec == "pcx-n2b" ? 1.5 : 0.85),
                                   gnuplot_title(label, grid.methods[*method].formulas)));
  }
  if (most == 0) return figure;
  if (has_bars) figure.caption += " Ours is the median over the shuffles, and a bar their range.";
  if (departs)
    figure.caption +=
        " Where the legend names a start, a formulation or an accuracy, the runs are not of the paper's "
        "method.";

  for (const char* const axis : {"x", "y"})
    figure.add_command(logarithmic_axis(axis, least / 1.15, most * 1.15));
  figure.add_command(
      fmt::format("set xlabel \"{0}, published\"\nset ylabel \"{0}, ours\"\n"
                  "set key at screen 0.5, screen 50.0 / height center top vertical maxrows 2 samplen 1\n"
                  "set margins at screen 0.15, at screen 0.95, at screen 124.0 / height, at screen 0.97",
                  quantity));
  figure.add_plot(elements);
  return figure;
}

}  // namespace ipmbench
