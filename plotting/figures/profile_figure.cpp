#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/curves.hpp"
#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"

namespace ipmbench {
namespace {

double share_within(const std::vector<double>& ratios, double ratio, std::size_t instances) {
  const auto within = std::upper_bound(ratios.begin(), ratios.end(), ratio) - ratios.begin();
  return 100.0 * static_cast<double>(within) / static_cast<double>(instances);
}

/// A little beyond the largest ratio of these methods.
double axis_end(const DataRows& ratios, const Methods& methods) {
  double end = 1.25;
  for (const std::size_t method : methods) {
    if (!ratios[method].empty()) end = std::max(end, std::pow(ratios[method].back(), 1.06));
  }
  return end;
}

DataRows profile_steps(const std::vector<double>& ratios, double widest, std::size_t instances) {
  DataRows rows{{1, share_within(ratios, 1, instances)}};
  for (const double ratio : ratios) {
    if (ratio > rows.back().front()) rows.push_back({ratio, share_within(ratios, ratio, instances)});
  }
  rows.push_back({widest, rows.back().back()});
  return rows;
}

/// `offset`, in (0, 1), staggers the markers of curves that lie on one another.
DataRows profile_markers(const std::vector<double>& ratios, double widest, std::size_t instances,
                         double offset) {
  DataRows rows;
  for (int marker = 0; marker < kMarkersOnCurve; ++marker) {
    const double ratio = std::pow(widest, (marker + offset) / kMarkersOnCurve);
    rows.push_back({ratio, share_within(ratios, ratio, instances)});
  }
  return rows;
}

void draw_profiles(Figure& figure, const RunGrid& grid, const Methods& methods, const Measure& measure) {
  DataRows ratios(grid.methods.size());
  for (const std::size_t method : methods) ratios[method] = performance_ratios(grid, method, measure);
  if (std::ranges::all_of(ratios, [](const auto& own) { return own.empty(); })) return;

  figure.add_command(fmt::format(
      "set xlabel {} noenhanced\nset ylabel \"Instances solved{} (%)\"\n"
      "set yrange [-2:103]\nset ytics 20",
      gnuplot_string(fmt::format("Ratio to the best method's {}", measure.in_sentence), kLongestTitle),
      to_accuracy(grid.methods[methods.front()])));
  const std::size_t instances = grid.instances.size();
  const double widest = axis_end(ratios, methods);
  figure.add_command(logarithmic_axis("x", 1, widest));
  std::vector<std::string> steps(grid.methods.size());
  for (const std::size_t method : methods) {
    steps[method] = figure.add_data(grid.methods[method].label + ": ratio, percent",
                                    profile_steps(ratios[method], widest, instances));
  }
  const std::vector<MethodStyle> styles = method_styles(grid);
  const Legend legend = make_legend(grid);
  Panels panels(figure, legend, methods);
  if (panels.members().size() > 1) figure.caption += " Each panel has the methods of the others in grey.";
  figure.caption += legend.note;
  for (const Methods& panel : panels.members()) {
    std::vector<std::string> elements;
    for (const std::size_t method : methods) {
      if (method < panel.front() || method > panel.back())
        elements.push_back(steps[method] + " with steps linecolor \"#d8d8d8\" notitle");
    }
    for (std::size_t place = 0; place < panel.size(); ++place) {
      const std::size_t method = panel[place];
      const double offset = (static_cast<double>(place) + 0.5) / static_cast<double>(panel.size());
      const std::string markers = figure.add_data("markers of " + grid.methods[method].label,
                                                  profile_markers(ratios[method], widest, instances, offset));
      elements.push_back(fmt::format("{} with steps {} notitle", steps[method], styles[method].line()));
      elements.push_back(fmt::format("{} with points {} notitle", markers, styles[method].points()));
      elements.push_back(fmt::format("keyentry with linespoints {} title {}",
                                     styles[method].line_and_points(), legend.titles[method]));
    }
    panels.plot_next(elements);
  }
}

}  // namespace

Figure profile_figure(const RunGrid& grid, const Measure& measure, bool virtual_best) {
  Figure figure{
      fmt::format("profile-{}", measure.file_key()),
      fmt::format("Performance profile: {}", measure.in_sentence),
      fmt::format(
          "The share of the instances that each method solves within a factor of the best method's {} "
          "(Dolan and Moré). Higher is better; a failed or missing run never counts.",
          measure.in_sentence)};
  Methods methods = comparable_methods(figure, grid, measure);
  if (!virtual_best || methods.empty()) {
    draw_profiles(figure, grid, methods, measure);
    return figure;
  }
  figure.caption +=
      " The virtual best takes the best run on each instance, so it is level at the share that any method "
      "solves.";
  methods.push_back(grid.methods.size());
  draw_profiles(figure, with_virtual_best(grid, methods.front(), measure), methods, measure);
  return figure;
}

}  // namespace ipmbench
