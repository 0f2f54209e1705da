#include "ipmbench/plotting/figures/specification_figure.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <vector>

namespace ipmbench {
namespace {

/// By where a cell's interval lies: below 1, around it, above it. Shapes differ too, for print.
constexpr std::array kSideStyles{"pointtype 11 linecolor \"#0072b2\"", "pointtype 7 linecolor \"#777777\"",
                                 "pointtype 9 linecolor \"#d55e00\""};

/// The two panels' points, by side.
struct CurvePoints {
  std::array<DataRows, kSideStyles.size()> ratios, choices;
  double least = 1, most = 1;
};

/// One for each value of each key, as "key=value".
std::vector<std::string> choice_rows(const Sensitivity& sensitivity) {
  std::vector<std::string> rows;
  for (std::size_t key = 0; key < sensitivity.keys.size(); ++key) {
    for (const SensitivityCell& cell : sensitivity.cells) {
      const std::string row = sensitivity.keys[key] + "=" + cell.values[key];
      if (std::ranges::count(rows, row) == 0) rows.push_back(row);
    }
  }
  return rows;
}

CurvePoints curve_points(const std::vector<SensitivityCell>& cells, const std::vector<std::string>& keys,
                         const std::vector<std::string>& rows) {
  CurvePoints points;
  double rank = 0;
  for (const SensitivityCell& cell : cells) {
    const RatioEstimate& estimate = cell.duel.estimate;
    const std::size_t side = estimate.high < 1 ? 0 : estimate.low > 1 ? 2 : 1;
    const double low = estimate.low > 0 ? estimate.low : estimate.ratio,
                 high = std::fmax(estimate.high, estimate.ratio);
    points.ratios[side].push_back({++rank, estimate.ratio, low, high});
    points.least = std::min(points.least, low);
    points.most = std::max(points.most, high);
    for (std::size_t key = 0; key < keys.size(); ++key) {
      const auto row = std::ranges::find(rows, keys[key] + "=" + cell.values[key]) - rows.begin();
      points.choices[side].push_back({rank, static_cast<double>(row)});
    }
  }
  return points;
}

std::vector<std::string> plots_by_side(Figure& figure, const std::array<DataRows, kSideStyles.size()>& points,
                                       std::string_view heading, std::string_view style) {
  std::vector<std::string> elements;
  for (std::size_t side = 0; side < points.size(); ++side) {
    if (points[side].empty()) continue;
    elements.push_back(fmt::format("{} with {} {} pointsize 0.55", figure.add_data(heading, points[side]),
                                   style, kSideStyles[side]));
  }
  return elements;
}

}  // namespace

Figure specification_figure(const Sensitivity& sensitivity) {
  constexpr int kCurveHeight = 250, kRowHeight = 17, kFootHeight = 30, kLetterWidth = 9, kShortestLabel = 9;
  const SensitivityQuestion& question = sensitivity.question;
  const std::vector<std::string> rows = choice_rows(sensitivity);
  const int row_count = static_cast<int>(rows.size());
  Figure figure{
      .name = "sensitivity",
      .title = fmt::format("{} over {}", question.first, question.second),
      .caption =
          "A column is one combination of settings: its ratio with the 95% interval, and its choices below.",
      .height = kCurveHeight + kRowHeight * row_count + kFootHeight};
  std::vector<SensitivityCell> cells = sensitivity.cells;
  std::erase_if(cells, [](const SensitivityCell& cell) { return !(cell.duel.estimate.ratio > 0); });
  if (cells.empty()) return figure;
  std::ranges::stable_sort(cells, {}, [](const SensitivityCell& cell) { return cell.duel.estimate.ratio; });
  const CurvePoints points = curve_points(cells, sensitivity.keys, rows);

  std::vector<std::string> tics;
  std::size_t longest = kShortestLabel;
  for (const std::string& row : rows) {
    tics.push_back(fmt::format("{} {}", gnuplot_string(row), tics.size()));
    longest = std::max(longest, std::min(row.size(), kLongestLabel));
  }
  const double left = std::min(0.6, static_cast<double>(kLetterWidth * (longest + 4)) / figure.width);
  const double foot = 1.0 * kFootHeight / figure.height, seam = 1 - 1.0 * kCurveHeight / figure.height;
  const auto margins = [&](double bottom, double top) {
    return fmt::format("set margins at screen {:.3f}, at screen 0.98, at screen {:.3f}, at screen {:.3f}",
                       left, bottom, top);
  };
  figure.add_command(
      fmt::format("set multiplot\nunset key\nunset xtics\nset errorbars 0\nset xrange [0.4:{}.6]\n{}\n"
                  "set title {} noenhanced offset 0, -0.6\nset ylabel \"Ratio in {}\"",
                  cells.size(), margins(seam + foot / 3, 1 - foot), gnuplot_string(figure.title),
                  question.measure.in_sentence));
  figure.add_command(logarithmic_axis("y", points.least / 1.04, points.most * 1.04));
  // The round tics of a logarithmic axis have none just below 1.
  if (points.most / points.least < 2) figure.add_command("unset logscale y\nset ytics autofreq");
  std::vector<std::string> curve =
      plots_by_side(figure, points.ratios, "rank, ratio, low, high", "yerrorbars");
  curve.insert(curve.begin(), "1 with lines linecolor \"black\"");
  figure.add_plot(curve);
  if (!rows.empty()) {
    figure.add_command(
        fmt::format("unset title\nset ylabel \"Settings\"\nunset logscale y\n{}\nset yrange [{}:-0.6]\n"
                    "set ytics noenhanced ({})\nset xlabel \"Combinations of settings, ordered by their "
                    "ratio\" offset 0, 0.3",
                    margins(foot, seam), row_count - 0.4, fmt::join(tics, ", ")));
    figure.add_plot(plots_by_side(figure, points.choices, "rank, row of a choice", "points"));
  }
  figure.add_command("unset multiplot");
  return figure;
}

}  // namespace ipmbench
