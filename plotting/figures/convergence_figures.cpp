#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/curves.hpp"
#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/legend.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"

namespace ipmbench {
namespace {

constexpr double kRiseShown = 1e3;

DataRows convergence_rows(const Record* run) {
  DataRows rows;
  if (run == nullptr) return rows;
  for (const TracePoint& point : run->trace) {
    const double error = std::fmax(point.gap, std::fmax(point.primal_residual, point.dual_residual));
    if (!std::isfinite(error)) continue;
    rows.push_back({static_cast<double>(point.iteration), std::clamp(error, 1e-16, 1e30),
                    number_or_missing(point.work.factorizations), point.mu, point.gap, point.primal_residual,
                    point.dual_residual});
  }
  return rows;
}

/// What was spent, and the checker's error.
DataRows cost_rows(const Record* run, const Measure& measure) {
  DataRows rows;
  if (run == nullptr) return rows;
  for (const TracePoint& point : run->trace) {
    const double spent = measure.shown(spent_until(point, measure));
    if (std::isfinite(spent + point.checked_error))
      rows.push_back(
          {spent, std::clamp(point.checked_error, 1e-16, 1e30), static_cast<double>(point.iteration)});
  }
  return rows;
}

/// Logarithmic where one long run would squeeze the others against the axis.
std::string cost_axis(const std::vector<DataRows>& curves, const Methods& methods, const Measure& measure) {
  const double unit = measure.is_time || measure.is_flops ? 0 : 1;
  double shortest = HUGE_VAL, longest = unit, first = HUGE_VAL;
  for (const std::size_t method : methods) {
    shortest = std::min(shortest, curves[method].back().front());
    longest = std::max(longest, curves[method].back().front());
    for (const std::vector<double>& row : curves[method])
      first = std::min(first, row[0] > 0 ? row[0] : HUGE_VAL);
  }
  if (longest > 15 * std::max(shortest, 10 * unit))
    return logarithmic_axis("x", std::max(first, unit), 1.05 * longest);
  if (unit == 0 && longest > 0) return fmt::format("set xrange [0:{:g}]", 1.02 * longest);
  return fmt::format("unset logscale x\nset xrange [0:{:g}]\nset xtics {}",
                     std::ceil(1.02 * std::max(longest, 1.0)), longest < 8 ? "1" : "autofreq");
}

std::string powers_of_ten_axis(double least, double most) {
  return fmt::format("set logscale y\nset format y \"10^{{%T}}\"\nunset mytics\nset yrange [{:.3g}:{:.3g}]",
                     least / 3, most * 3);
}

DataRows recorded_rows(const Record* run, const std::string& name) {
  constexpr double kLargestDrawn = 1e300;  // Beyond it an axis overflows.
  DataRows rows;
  if (run == nullptr) return rows;
  for (const TracePoint& point : run->trace) {
    const auto number = point.recorded.find(name);
    if (number != point.recorded.end() && std::abs(number->second) <= kLargestDrawn)
      rows.push_back({static_cast<double>(point.iteration), number->second});
  }
  return rows;
}

/// Each curve's second column over its first. `columns` names all but the first.
void plot_by(const Measure& measure, Figure& figure, const RunGrid& grid, const Methods& methods,
             const std::vector<DataRows>& curves, const std::string& columns) {
  const bool by_iteration = measure == Measure::iterations;
  figure.add_command("set xlabel " + gnuplot_string(by_iteration ? "Iteration" : measure.quantity()) +
                     " noenhanced");
  const std::vector<MethodStyle> styles = method_styles(grid);
  const Legend legend = make_legend(grid);
  figure.caption += legend.note;
  figure.add_command(cost_axis(curves, methods, measure));
  Panels panels(figure, legend, methods);
  for (const Methods& panel : panels.members()) {
    std::vector<std::string> elements;
    for (const std::size_t method : panel) {
      const std::string source =
          figure.add_data(grid.methods[method].label + ": " +
                              (by_iteration ? "iteration" : measure.quantity()) + ", " + columns,
                          curves[method]);
      elements.push_back(fmt::format("{} using 1:2 with linespoints {} pointinterval {} title {}", source,
                                     styles[method].line_and_points(),
                                     curves[method].size() / (kMarkersOnCurve + elements.size() % 3) + 1,
                                     legend.titles[method]));
    }
    panels.plot_next(elements);
  }
}

/// `curves` has one for each method of the grid, and an error in its second column.
void plot_errors(Figure& figure, const RunGrid& grid, const std::vector<DataRows>& curves,
                 const Measure& measure, const std::string& columns) {
  Methods methods;
  double least = 1e-2, most = 1, highest_start = 1;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    if (curves[method].size() < 2) continue;
    methods.push_back(method);
    highest_start = std::max(highest_start, curves[method].front()[1]);
    for (const std::vector<double>& row : curves[method]) {
      least = std::min(least, row[1]);
      most = std::max(most, row[1]);
    }
  }
  if (methods.empty()) return;
  // One run that diverges would flatten all the others.
  if (most > kRiseShown * highest_start) {
    most = kRiseShown * highest_start;
    figure.caption += " A curve that rises far above the start leaves the frame.";
  }
  figure.add_command("set ylabel \"Largest of residuals and gap\"\n" + powers_of_ten_axis(least, most));
  plot_by(measure, figure, grid, methods, curves, columns);
}

}  // namespace

Figure convergence_figure(const RunGrid& grid, const GridInstance& instance, std::string name) {
  Figure figure{
      std::move(name), "Convergence on " + instance.label,
      "The largest of the relative primal residual, dual residual and gap, which the stopping rule tests."};
  if (std::ranges::any_of(grid.methods, &GridMethod::is_first_order))
    figure.caption += " The steps of a first-order method do not compare with any others.";
  std::vector<DataRows> curves;
  for (const Record* run : instance.runs) curves.push_back(convergence_rows(run));
  plot_errors(figure, grid, curves, Measure::iterations,
              "largest, factorizations, mu, gap, primal residual, dual residual");
  return figure;
}

Figure accuracy_by_cost_figure(const RunGrid& grid, const GridInstance& instance, const Measure& measure,
                               std::string name) {
  Figure figure{std::move(name), fmt::format("Convergence on {} by {}", instance.label, measure.in_sentence),
                "The largest of the relative residuals and the gap of each iterate, as the checker finds "
                "them on the model itself."};
  std::vector<DataRows> curves(grid.methods.size());
  for (std::size_t method = 0; method < curves.size(); ++method) {
    if (!leaves_out_unranked(figure, grid, method, measure))
      curves[method] = cost_rows(instance.runs[method], measure);
  }
  if (measure.is_time) figure.caption += " The times are of the solve alone." + interpreters_note(grid);
  plot_errors(figure, grid, curves, measure, "checked error, iteration");
  return figure;
}

std::set<std::string> recorded_names(const GridInstance& instance) {
  std::set<std::string> names;
  for (const Record* run : instance.runs) {
    if (run == nullptr) continue;
    for (const TracePoint& point : run->trace) {
      for (const auto& number : point.recorded) names.insert(number.first);
    }
  }
  return names;
}

Figure recorded_figure(const RunGrid& grid, const GridInstance& instance, const std::string& recorded,
                       std::string name) {
  Figure figure{std::move(name), fmt::format("{} on {}", recorded, instance.label),
                "A number that the methods recorded themselves."};
  Methods methods;
  std::vector<DataRows> curves;
  double least = HUGE_VAL, most = -HUGE_VAL;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    curves.push_back(recorded_rows(instance.runs[method], recorded));
    if (!curves.back().empty()) methods.push_back(method);
    for (const std::vector<double>& row : curves.back()) {
      least = std::min(least, row[1]);
      most = std::max(most, row[1]);
    }
  }
  if (methods.empty()) return figure;
  figure.add_command("set ylabel " + gnuplot_string(recorded) + " noenhanced");
  if (std::isnormal(least / 10) && least > 0 && most > 100 * least) {
    figure.add_command(powers_of_ten_axis(least, most));
  } else {
    const double margin =
        std::max({0.05 * (most - least), 1e-3 * std::abs(most), most == least && most == 0 ? 1.0 : 0.0});
    figure.add_command(fmt::format("set yrange [{:.6g}:{:.6g}]", least - margin, most + margin));
  }
  plot_by(Measure::iterations, figure, grid, methods, curves, recorded);
  return figure;
}

}  // namespace ipmbench
