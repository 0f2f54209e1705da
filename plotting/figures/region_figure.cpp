#include <fmt/core.h>

#include <algorithm>

#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/legend.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"

namespace ipmbench {
namespace {

struct MappedRun {
  std::size_t method = 0;
  const GridInstance* instance = nullptr;
  DataRows boxes;
};

/// Each run of inside cells as one box around their points: alpha from and to, sigma from and to.
DataRows region_boxes(const StepRegion& region) {
  DataRows boxes;
  const auto columns = static_cast<double>(region.cells.size());
  double alpha = 0;
  for (const std::string& cells : region.cells) {
    ++alpha;
    const auto edge = [&](std::size_t cell) {
      return (static_cast<double>(cell) + 0.5) / static_cast<double>(cells.size());
    };
    for (std::size_t first = cells.find('1'); first != std::string::npos;) {
      const std::size_t end = std::min(cells.find_first_not_of('1', first), cells.size());
      boxes.push_back({(alpha - 0.5) / columns, (alpha + 0.5) / columns, edge(first), edge(end)});
      first = cells.find('1', end);
    }
  }
  return boxes;
}

/// An opaque, light shade: transparent boxes would show their seams.
std::string tint(std::string_view colour) {
  const auto channels = std::stoul(std::string(colour.substr(1)), nullptr, 16);
  return fmt::format("#{:06x}", 0xc0c0c0 + (channels >> 2 & 0x3f3f3f));
}

/// At most two, on the first instance that has any: the study's two neighbourhoods where they were run.
std::vector<MappedRun> mapped_runs(const RunGrid& grid) {
  std::vector<MappedRun> runs;
  for (const GridInstance& instance : grid.instances) {
    for (std::size_t method = 0; method < grid.methods.size(); ++method) {
      const Record* run = instance.runs[method];
      DataRows boxes = run != nullptr && run->step_region ? region_boxes(*run->step_region) : DataRows{};
      if (!boxes.empty()) runs.push_back({method, &instance, std::move(boxes)});
    }
    if (!runs.empty()) break;
  }
  std::stable_partition(runs.begin(), runs.end(), [&](const MappedRun& run) {
    return grid.methods[run.method].spec == "pcx-n2a" || grid.methods[run.method].spec == "pcx-sn";
  });
  runs.resize(std::min<std::size_t>(runs.size(), 2));
  return runs;
}

}  // namespace

Figure step_region_figure(const RunGrid& grid) {
  Figure figure{"step-region", "What postponing means",
                "One factorization gives the next iterate for every step length α and every target σμ. The "
                "shaded pairs keep it in the method's neighbourhood, and the method takes the marked one. "
                "The new gap is 1 − α(1 − σ) times the old; on the dashed curve it equals the chosen one, "
                "and below the curve it is smaller."};
  const std::vector<MappedRun> runs = mapped_runs(grid);
  if (runs.empty()) return figure;

  figure.height = 330 * static_cast<int>(runs.size());
  figure.add_command(
      fmt::format("set xrange [0:1.03]\nset yrange [0:1]\nset xlabel \"Step length α\"\nset ylabel "
                  "\"Centring parameter σ\"\n"
                  "set samples 400\nunset key\nunset grid\nset multiplot layout {}, 1",
                  runs.size()));
  const std::vector<MethodStyle> styles = method_styles(grid);
  const Legend legend = make_legend(grid);
  figure.caption += legend.note;
  for (const MappedRun& run : runs) {
    const StepRegion& region = *run.instance->runs[run.method]->step_region;
    const std::string& label = grid.methods[run.method].label;
    const std::string boxes = figure.add_data(label + ": alpha from, to, sigma from, to", run.boxes);
    const std::string chosen =
        figure.add_data(label + ": chosen alpha, sigma", {{region.alpha, region.sigma}});
    figure.add_command(fmt::format(
        R"(set title {} . " on " . {} . "\nIteration {} chose α = {:.2f}, σ = {:.2f}" noenhanced)",
        gnuplot_string(legend.labels[run.method]), gnuplot_string(run.instance->label), region.iteration,
        region.alpha, region.sigma));
    figure.add_plot(
        {fmt::format(
             R"({0} using 1:3:1:2:3:4 with boxxyerror fillcolor "{1}" fillstyle solid border linecolor "{1}")",
             boxes, tint(styles[run.method].colour)),
         fmt::format("[0.001:1] 1 - {:.6f} / x with lines linecolor \"#333333\" dashtype (5,5)",
                     region.alpha * (1 - region.sigma)),
         fmt::format("{} with points {}", chosen, styles[run.method].points(1.3))});
  }
  figure.add_command("unset multiplot");
  return figure;
}

}  // namespace ipmbench
