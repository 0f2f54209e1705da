#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/legend.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kCurvesInPanel = 7;
constexpr int kMarkersOnCurve = 5;
constexpr double kRiseShown = 1e3;

using Methods = std::vector<std::size_t>;

/// Shares the methods out over panels, one above the other, and sizes the figure for them and their legends.
class Panels {
 public:
  Panels(Figure& figure, const RunGrid& grid, const Methods& methods)
      : figure_(figure), members_((methods.size() + kCurvesInPanel - 1) / kCurvesInPanel) {
    for (std::size_t place = 0; place < methods.size(); ++place)
      members_[place * members_.size() / methods.size()].push_back(methods[place]);
    const int entry = kKeySample + kCharacterWidth * label_width(grid, methods);
    const int columns = std::max(kFigureWidth / entry, 1);
    key_rows_ = (static_cast<int>(members_.front().size()) + columns - 1) / columns;
    const int count = static_cast<int>(members_.size());
    figure.height = count * ((count == 1 ? 280 : 210) + below_plot());
    figure.add_command(
        "set lmargin at screen 74.0 / width\nset rmargin at screen 1 - 16.0 / width\nset multiplot");
  }

  const std::vector<Methods>& members() const { return members_; }

  /// The legend stands below its panel, where no screen is too narrow for it.
  void plot_next(const std::vector<std::string>& elements) {
    const auto count = static_cast<double>(members_.size());
    const double top = 1 - drawn_ / count, bottom = 1 - (drawn_ + 1) / count;
    figure_.add_command(fmt::format(
        "set tmargin at screen {0:.4f} - 10.0 / height\nset bmargin at screen {1:.4f} + {2}.0 / height\n"
        "set key at screen 0.5, screen {1:.4f} + {3}.0 / height center top vertical maxrows {4}",
        top, bottom, below_plot(), below_plot() - kAxisHeight, key_rows_));
    figure_.add_plot(elements);
    if (++drawn_ == std::ssize(members_)) figure_.add_command("unset multiplot");
  }

 private:
  static constexpr int kKeySample = 66, kCharacterWidth = 8, kKeyRow = 21, kAxisHeight = 72;

  int below_plot() const { return kAxisHeight + kKeyRow * key_rows_ + 8; }

  Figure& figure_;
  std::vector<Methods> members_;
  int key_rows_ = 0, drawn_ = 0;
};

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

DataRows convergence_rows(const Record* run) {
  DataRows rows;
  if (run == nullptr) return rows;
  for (const TracePoint& point : run->trace) {
    const double error = std::fmax(point.gap, std::fmax(point.primal_residual, point.dual_residual));
    if (!std::isfinite(error)) continue;
    rows.push_back({static_cast<double>(point.iteration), std::clamp(error, 1e-16, 1e30),
                    static_cast<double>(point.factorizations), point.mu, point.gap, point.primal_residual,
                    point.dual_residual});
  }
  return rows;
}

/// Logarithmic where one long run would squeeze the others against the axis.
std::string iteration_axis(const std::vector<DataRows>& curves, const Methods& methods) {
  double shortest = HUGE_VAL, longest = 1;
  for (const std::size_t method : methods) {
    shortest = std::min(shortest, curves[method].back().front());
    longest = std::max(longest, curves[method].back().front());
  }
  if (longest > 15 * std::max(shortest, 10.0)) return logarithmic_axis("x", 1, 1.05 * longest);
  return fmt::format("unset logscale x\nset xrange [0:{:g}]\nset xtics {}", std::ceil(1.02 * longest),
                     longest < 8 ? "1" : "autofreq");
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
void plot_by_iteration(Figure& figure, const RunGrid& grid, const Methods& methods,
                       const std::vector<DataRows>& curves, const std::string& columns) {
  const std::vector<MethodStyle> styles = method_styles(grid);
  const Legend legend = make_legend(grid);
  figure.caption += legend.note;
  figure.add_command(iteration_axis(curves, methods));
  Panels panels(figure, grid, methods);
  for (const Methods& panel : panels.members()) {
    std::vector<std::string> elements;
    for (const std::size_t method : panel) {
      const std::string source =
          figure.add_data(grid.methods[method].label + ": iteration, " + columns, curves[method]);
      elements.push_back(fmt::format("{} using 1:2 with linespoints {} pointinterval {} title {}", source,
                                     styles[method].line_and_points(),
                                     curves[method].size() / (kMarkersOnCurve + elements.size() % 3) + 1,
                                     gnuplot_string(legend.labels[method])));
    }
    panels.plot_next(elements);
  }
}

}  // namespace

bool leaves_out_self_counted(Figure& figure, const RunGrid& grid, std::size_t method,
                             const Measure& measure) {
  if (!is_self_counted(grid, method, measure)) return false;
  figure.caption +=
      fmt::format(" {} did linear algebra of its own, and is left out.", grid.methods[method].name);
  return true;
}

Figure profile_figure(const RunGrid& grid, const Measure& measure) {
  const std::string_view what = measure.in_sentence;
  Figure figure{
      fmt::format("profile-{}", measure.file_key()), fmt::format("Performance profile: {}", what),
      fmt::format(
          "The share of the instances that each method solves within a factor of the best method's {} "
          "(Dolan and Moré). Higher is better; a failed or missing run never counts.",
          what)};
  if (!grid.compares(measure)) return figure;
  if (const std::string note = times_note(grid); measure.is_time && !note.empty())
    figure.caption += " " + note;
  Methods methods;
  DataRows ratios;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    ratios.push_back(performance_ratios(grid, method, measure));
    if (!leaves_out_self_counted(figure, grid, method, measure) && reports(grid, method, measure))
      methods.push_back(method);
  }
  if (std::all_of(ratios.begin(), ratios.end(), [](const auto& own) { return own.empty(); })) return figure;

  figure.add_command(
      fmt::format("set xlabel {} noenhanced\nset ylabel \"Instances solved (%)\"\n"
                  "set yrange [-2:103]\nset ytics 20",
                  gnuplot_string(fmt::format("Ratio to the best method's {}", what))));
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
  Panels panels(figure, grid, methods);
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
                                     styles[method].line_and_points(),
                                     gnuplot_string(legend.labels[method])));
    }
    panels.plot_next(elements);
  }
  return figure;
}

Figure convergence_figure(const RunGrid& grid, const GridInstance& instance, std::string name) {
  Figure figure{
      std::move(name), "Convergence on " + instance.label,
      "The largest of the relative primal residual, dual residual and gap, which the stopping rule tests."};
  Methods methods;
  std::vector<DataRows> curves;
  double least = 1e-2, most = 1, highest_start = 1;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    curves.push_back(convergence_rows(instance.runs[method]));
    if (curves.back().size() < 2) continue;
    methods.push_back(method);
    highest_start = std::max(highest_start, curves.back().front()[1]);
    for (const std::vector<double>& row : curves.back()) {
      least = std::min(least, row[1]);
      most = std::max(most, row[1]);
    }
  }
  if (methods.empty()) return figure;
  // One run that diverges would flatten all the others.
  if (most > kRiseShown * highest_start) {
    most = kRiseShown * highest_start;
    figure.caption += " A curve that rises far above the start leaves the frame.";
  }

  figure.add_command("set xlabel \"Iteration\"\nset ylabel \"Largest of residuals and gap\"\n" +
                     powers_of_ten_axis(least, most));
  plot_by_iteration(figure, grid, methods, curves,
                    "largest, factorizations, mu, gap, primal residual, dual residual");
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
  figure.add_command("set xlabel \"Iteration\"\nset ylabel " + gnuplot_string(recorded) + " noenhanced");
  if (std::isnormal(least / 10) && least > 0 && most > 100 * least) {
    figure.add_command(powers_of_ten_axis(least, most));
  } else {
    const double margin =
        std::max({0.05 * (most - least), 1e-3 * std::abs(most), most == least && most == 0 ? 1.0 : 0.0});
    figure.add_command(fmt::format("set yrange [{:.6g}:{:.6g}]", least - margin, most + margin));
  }
  plot_by_iteration(figure, grid, methods, curves, recorded);
  return figure;
}

}  // namespace ipmbench
