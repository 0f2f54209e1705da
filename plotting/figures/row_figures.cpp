#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "ipmbench/plotting/figures/curves.hpp"
#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/figures/legend.hpp"
#include "ipmbench/plotting/figures/method_style.hpp"
#include "ipmbench/results/statistics/phase_times.hpp"
#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/results/tables/table.hpp"

namespace ipmbench {
namespace {

// Paul Tol's muted palette, which is colour-blind safe and apart from the methods' colours.
constexpr std::array<std::string_view, kMethodsPhases> kPhaseColours{
    "#ddcc77", "#999933", "#88ccee", "#332288", "#6699cc", "#44aa99",
    "#117733", "#cc6677", "#aa4499", "#882255", "#555555", "#dddddd"};

/// Gives each method a row under its label, the first at the top and at y = 1.
void begin_rows(Figure& figure, const RunGrid& grid, const std::vector<std::size_t>& methods,
                int right_margin) {
  const Legend legend = make_legend(grid);
  figure.caption += legend.note;
  figure.height = 72 + 40 * static_cast<int>(methods.size());
  figure.add_command(
      fmt::format("set lmargin at screen 40.0 / width\nset rmargin at screen 1 - {}.0 / width\n"
                  "set yrange [{}.4:0.3]\nunset ytics\nset ylabel \"Method\"\nset border 1",
                  right_margin, methods.size()));
  for (std::size_t row = 0; row < methods.size(); ++row) {
    figure.add_command(
        fmt::format("set label {} at graph 0, first {}.56 left front", legend.titles[methods[row]], row));
  }
}

std::vector<double> lengths_per_factorization(const RunGrid& grid, std::size_t method) {
  std::vector<double> lengths;
  for (const GridInstance& instance : grid.instances) {
    const Reading factorizations = instance.read(method, Measure::factorizations);
    if (!factorizations.counts()) continue;
    const Record& run = *factorizations.run;
    const double length = run.path_length / (factorizations.figure - run.start_factorizations.value_or(0));
    if (std::isnormal(length) && length > 0) lengths.push_back(length);
  }
  return lengths;
}

}  // namespace

Figure phases_figure(const RunGrid& grid) {
  Figure figure{"phases", "CPU time by phase",
                "Where each method spends its time, summed over the instances that it solved; the total is "
                "at the right, in parentheses if it leaves out instances."};
  for (const std::string& note : phases_notes(grid)) figure.caption += " " + note;
  std::vector<std::size_t> methods;
  const std::vector<std::string_view> phases = shown_phases(grid);
  DataRows rows;  // The row, the bounds between the phases in percent, and the total.
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    const auto seconds = seconds_by_phase(grid, method, phases);
    const double total = std::accumulate(seconds.begin(), seconds.end(), 0.0);
    if (total == 0 || grid.methods[method].peer) continue;
    methods.push_back(method);
    std::vector<double> row{static_cast<double>(methods.size()), 0};
    for (const double phase : seconds) row.push_back(row.back() + 100 * phase / total);
    row.push_back(1e3 * total);
    rows.push_back(row);
  }
  if (methods.empty()) return figure;

  begin_rows(figure, grid, methods, 92);
  figure.height += 64;
  figure.add_command(
      "set xrange [0:100]\nset xlabel \"Share of CPU time (%)\"\nset tmargin at screen 1 - 74.0 / "
      "height\nunset grid\n"
      "set key at screen 0.5, screen 1 - 6.0 / height center top vertical maxrows 3 samplen 1.5");
  for (std::size_t row = 0; row < rows.size(); ++row) {
    const MethodTotals totals = method_totals(grid, methods[row], Measure::cpu, 0);
    const bool partial = totals.counted < std::ssize(grid.instances);
    const std::string total = format_significant(rows[row].back()) + " ms";
    figure.add_command(fmt::format("set label \"{}\" at graph 1, first {} offset 1, 0",
                                   partial ? fmt::format("({})", total) : total, row + 1));
  }
  const std::string source =
      figure.add_data("row, then the percent at which each phase starts, 100, and the total in ms", rows);
  std::vector<std::string> elements;
  for (std::size_t phase = 0; phase < phases.size(); ++phase) {
    elements.push_back(
        fmt::format("{0} using {1}:1:{1}:{2}:($1 - 0.22):($1 + 0.22) with boxxyerror fillstyle solid "
                    "noborder linecolor \"{3}\" title \"{4}\"",
                    source, phase + 2, phase + 3, kPhaseColours[names_of(Phase{}).place_of(phases[phase])],
                    phases[phase]));
  }
  figure.add_plot(elements);
  return figure;
}

Figure path_length_figure(const RunGrid& grid) {
  Figure figure{"path-length", "Path length per factorization",
                "How far a method moves for its work, under Todd's local norm. A point is a solved instance, "
                "and the bar their geometric mean."};
  const std::vector<MethodStyle> styles = method_styles(grid);
  std::vector<std::size_t> methods;
  std::vector<std::string> elements;
  DataRows means;
  double least = HUGE_VAL, most = 0;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    const std::vector<double> lengths = lengths_per_factorization(grid, method);
    if (lengths.empty() || leaves_out_unranked(figure, grid, method, Measure::factorizations)) continue;
    methods.push_back(method);
    const auto row = static_cast<double>(methods.size());
    DataRows points;
    for (const double length : lengths) {
      // An instance keeps one height within the row, so that equal values do not hide each other.
      points.push_back({length, row + 0.06 * (static_cast<double>(points.size() % 5) - 2)});
      least = std::min(least, length);
      most = std::max(most, length);
    }
    elements.push_back(fmt::format("{} with points {} notitle",
                                   figure.add_data(grid.methods[method].label + ": length, height", points),
                                   styles[method].points()));
    means.push_back({shifted_geometric_mean(lengths, 0), row});
  }
  if (methods.empty()) return figure;

  begin_rows(figure, grid, methods, 24);
  figure.add_command(logarithmic_axis("x", least / 1.2, most * 1.2));
  figure.add_command("set xlabel \"Path length per factorization\"");
  elements.push_back(
      figure.add_data("geometric mean, row", means) +
      " using 1:($2 - 0.24):(0):(0.48) with vectors nohead linecolor \"black\" linewidth 2 notitle");
  figure.add_plot(elements);
  return figure;
}

}  // namespace ipmbench
