#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"
#include "ipmbench/results/tables/published.hpp"

namespace ipmbench {
namespace {

/// Rows of (published, ours). Times are from different machines, so each is taken over that of pcx-r.
DataRows paired_points(const RunGrid& grid, std::size_t published, std::size_t method, Measure measure) {
  const std::optional<std::size_t> base = find_published_method(grid, 0);
  if (measure == Measure::cpu && (!base || method == *base)) return {};
  DataRows points;
  for (const PublishedMatch& match : match_published(grid)) {
    double paper = match.paper.iterations[published],
           ours = measured(match.ours->solved_run(method), measure);
    if (measure == Measure::cpu) {
      paper = match.paper.cpu_seconds[published] / match.paper.cpu_seconds.front();
      ours /= measured(match.ours->solved_run(*base), measure);
    }
    if (std::isnormal(ours)) points.push_back({paper, ours});
  }
  return points;
}

}  // namespace

Figure published_figure(const RunGrid& grid, Measure measure) {
  const bool time = measure == Measure::cpu;
  const char* const quantity = time ? "CPU time over that of pcx-r" : "Iterations";
  Figure figure{time ? "published-cpu" : "published-iterations",
                fmt::format("{}, ours against published", quantity),
                "A point is an instance of the study of Villas-Bôas and Perin. On the line the two agree; "
                "below it ours is lower.",
                kFigureWidth, 500};
  const std::vector<MethodStyle> styles = method_styles(grid);
  std::vector<std::string> elements{"x with lines linecolor \"#888888\" notitle"};
  double least = HUGE_VAL, most = 0;
  bool departs = false;
  for (std::size_t published = 0; published < kPublishedMethods.size(); ++published) {
    const std::optional<std::size_t> method = find_published_method(grid, published);
    const DataRows points = method ? paired_points(grid, published, *method, measure) : DataRows{};
    if (points.empty()) continue;
    for (const std::vector<double>& point : points) {
      least = std::min({least, point[0], point[1]});
      most = std::max({most, point[0], point[1]});
    }
    const std::string departure = departure_from_study(grid, *method);
    const std::string label = grid.methods[*method].label + (departure.empty() ? "" : ", " + departure);
    departs = departs || !departure.empty();
    // The open circles of pcx-n2b ring the points of pcx-n2a, on which they often fall.
    elements.push_back(
        fmt::format("{} with points {} title {}", figure.add_data(label + ": published, ours", points),
                    styles[*method].points(kPublishedMethods[published] == "pcx-n2b" ? 1.5 : 0.85),
                    gnuplot_string(label)));
  }
  if (most == 0) return figure;
  if (departs)
    figure.caption +=
        " Where the legend names a start or a formulation, the runs are not of the paper's method.";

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
