#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/curves.hpp"
#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"
#include "ipmbench/results/statistics/work_precision.hpp"

namespace ipmbench {
namespace {

/// One method for each curve, named without its accuracy.
RunGrid grid_of_curves(RunGrid grid, const std::vector<WorkPrecisionCurve>& curves) {
  Methods methods;
  for (const WorkPrecisionCurve& curve : curves) methods.push_back(curve.method);
  grid.keep_methods(methods);
  for (GridMethod& method : grid.methods) {
    method.name = std::string(method.plain_name());
    method.label = method.plain_label();
  }
  return grid;
}

/// Ever tighter to the right.
std::string accuracy_axis(const Range& accuracies) {
  constexpr double kMargin = 1.8;
  const double left = accuracies.high * kMargin, right = accuracies.low / kMargin;
  return fmt::format("set logscale x\nunset mxtics\nset xtics ({})\nset xrange [{:.3g}:{:.3g}]",
                     fmt::join(kAccuracyDecades, ", "), left, right);
}

std::string mean_axis(const Range& means) {
  if (means.low > 0 && means.high > 6 * means.low)
    return logarithmic_axis("y", means.low / 1.2, means.high * 1.2);
  return fmt::format("set yrange [0:{:.4g}]", means.high > 0 ? 1.08 * means.high : 1);
}

}  // namespace

Figure work_precision_figure(const TableSource& source, const Measure& measure) {
  Figure figure{"work-precision-" + measure.file_key(), "Work and precision: " + measure.in_sentence,
                fmt::format("The shifted geometric mean of the {} that each accuracy takes, with failures at "
                            "their penalty, and the share of the instances that reach it.",
                            measure.in_sentence)};
  Methods methods = comparable_methods(figure, source.grid, measure);
  std::erase_if(methods, [&](std::size_t method) {
    const bool lacks_runs = std::ranges::any_of(source.grid.instances, [=](const GridInstance& instance) {
      return instance.runs[method] == nullptr;
    });
    if (lacks_runs)
      figure.caption +=
          " " + source.grid.methods[method].label + " did not run on every instance, and is left out.";
    return lacks_runs;
  });
  const std::vector<WorkPrecisionCurve> curves =
      work_precision(source.grid, methods, measure, source.time_shift);
  if (std::ranges::none_of(curves, [](const WorkPrecisionCurve& curve) { return curve.points.size() > 1; }))
    return figure;

  const RunGrid grid = grid_of_curves(source.grid, curves);
  const std::vector<MethodStyle> styles = method_styles(grid);
  const Legend legend = make_legend(grid);
  Range accuracies, means;
  Methods all;
  std::vector<std::string> costs, shares;
  bool has_traced = false;
  for (std::size_t method = 0; method < curves.size(); ++method) {
    DataRows rows;
    for (const auto& [accuracy, totals, is_from_traces] : curves[method].points) {
      rows.push_back({accuracy, measure.shown(totals.mean),
                      100.0 * totals.solved / static_cast<double>(grid.instances.size())});
      accuracies.widen(accuracy);
      means.widen(rows.back()[1]);
      has_traced |= is_from_traces;
    }
    const std::string data =
        figure.add_data(grid.methods[method].label + ": accuracy, mean, percent solved", rows);
    costs.push_back(
        fmt::format("{} using 1:2 with linespoints {} notitle", data, styles[method].line_and_points()));
    shares.push_back(fmt::format("{} using 1:3 with linespoints {} title {}", data,
                                 styles[method].line_and_points(), legend.titles[method]));
    all.push_back(method);
  }
  if (has_traced)
    figure.caption +=
        " Where no run was made at a loose accuracy, the traces give the first iterate that the checker "
        "accepts.";
  if (!is_loose(accuracies.low))
    figure.caption += " From 1e-6 on, a run goes on to its tolerance, which is tighter.";
  figure.caption += legend.note;

  const int rows = key_rows(legend.width(all), all.size()), key = key_height(rows);
  constexpr int kAxis = 66, kShares = 96, kSeam = 18, kCosts = 240;
  figure.height = key + kAxis + kShares + kSeam + kCosts + 10;
  figure.add_command(
      "set lmargin at screen 84.0 / width\nset rmargin at screen 1 - 16.0 / width\nset multiplot\n" +
      accuracy_axis(accuracies));
  const auto begin_panel = [&](int bottom, int height, const std::string& quantity) {
    figure.add_command(fmt::format(
        "set bmargin at screen {}.0 / height\nset tmargin at screen {}.0 / height\nunset label 1\n"
        "set label 1 {} at screen 14.0 / width, graph 0.5 center rotate noenhanced",
        bottom, bottom + height, gnuplot_string(quantity)));
  };
  begin_panel(key + kAxis + kShares + kSeam, kCosts, measure.quantity() + ", mean");
  figure.add_command("set format x \"\"\n" + mean_axis(means));
  figure.add_plot(costs);
  begin_panel(key + kAxis, kShares, "Solved (%)");
  figure.add_command(
      fmt::format("set format x \"10^{{%T}}\"\nset xlabel \"Accuracy\"\nunset logscale y\nset yrange "
                  "[-5:108]\nset ytics 50\n"
                  "set key at screen 0.5, screen {}.0 / height center top vertical maxrows {}",
                  key, rows));
  figure.add_plot(shares);
  figure.add_command("unset multiplot");
  return figure;
}

}  // namespace ipmbench
