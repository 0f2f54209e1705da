#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/results/statistics/marks.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/text.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

// A longer map would not fit a page; the table has every row.
constexpr std::size_t kMostMapRows = 24;

using SweepCells = std::vector<std::vector<Cell>>;

/// Puts the names at 1, 2, ... of the axis "x" or "y".
std::string named_tics(std::string_view axis, const Texts& names) {
  Texts tics;
  for (const std::string& name : names) {
    // gnuplot takes a tic's text as a format.
    tics.push_back(fmt::format("{} {}", gnuplot_string(joined(written(split_at(name, '%'), printable), "%%")),
                               tics.size() + 1));
  }
  return fmt::format("set {}tics ({}) noenhanced", axis, joined(tics, ", "));
}

int longest_of(const Texts& names) {
  std::size_t longest = 0;
  for (const std::string& name : names) longest = std::max(longest, character_count(name));
  return static_cast<int>(std::min(longest, kLongestLabel));
}

void label_cell(Figure& figure, const Cell& cell, double x, double y, std::string_view placement) {
  // Only digits, brackets and the letters of marks stand here, so enhanced text is safe.
  const std::string text = (cell.best ? "{/:Bold " + cell.text + "}" : shown_text(cell)) +
                           (cell.marks.empty() ? "" : "^{" + cell.marks + "}");
  figure.add_command(fmt::format("set label \"{}\" at {:g}, {:g} center front{}", text, x, y, placement));
}

void draw_heat_map(Figure& figure, const Sweep& sweep, const SweepCells& cells, const std::string& quantity) {
  DataRows rows;
  double least = HUGE_VAL, most = 0;
  for (std::size_t row = 0; row < cells.size(); ++row) {
    for (std::size_t column = 0; column < cells[row].size(); ++column) {
      const Cell& cell = cells[row][column];
      if (!(cell.value >= 0)) continue;
      rows.push_back({static_cast<double>(column + 1), static_cast<double>(row + 1), cell.value});
      least = std::min(least, cell.value);
      most = std::max(most, cell.value);
      label_cell(figure, cell, rows.back()[0], rows.back()[1], "");
    }
  }
  if (rows.empty()) return;
  least = std::max(least, 1e-3);
  const int left = 52 + 8 * longest_of(sweep.rows), column = 8 * std::max(longest_of(sweep.columns), 5);
  figure.width = std::max(kFigureWidth, left + column * static_cast<int>(sweep.columns.size()) + 12);
  figure.height = std::max(106 + 34 * static_cast<int>(cells.size()), 214);
  figure.add_command(
      fmt::format("set title {} noenhanced offset 0, -0.5", gnuplot_string(quantity + ", mean")));
  figure.caption += " Lighter is better, on a logarithmic scale, and the best is bold.";
  figure.add_command(
      fmt::format("set xrange [0.5:{}.5]\nset yrange [{}.5:0.5]\nset logscale cb\nset cbrange [{:g}:{:g}]\n"
                  "set palette defined (0 \"#f7fbff\", 1 \"#5ba3d0\")\nunset colorbox\nunset grid\nunset "
                  "border\nset tics scale 0\n"
                  "set xlabel {} noenhanced\nset ylabel {} noenhanced\n{}\n{}",
                  sweep.columns.size(), sweep.rows.size(), least, std::max(most, 1.05 * least),
                  gnuplot_string(sweep.column_key), gnuplot_string(sweep.row_keys),
                  named_tics("x", sweep.columns), named_tics("y", sweep.rows)));
  figure.add_plot(
      {figure.add_data("column, row, mean", rows) +
       fmt::format(
           " using 1:2:(0.49):(0.48):($3 > {0:g} ? $3 : {0:g}) with boxxyerror fillstyle solid noborder "
           "linecolor palette notitle",
           least)});
}

void draw_line_plot(Figure& figure, const Sweep& sweep, const std::vector<Cell>& cells,
                    const Measure& measure) {
  const double low = number_in(sweep.columns.front()), high = number_in(sweep.columns.back());
  const bool numeric = low < high && std::ranges::none_of(sweep.columns, [](const std::string& value) {
                         return std::isnan(number_in(value));
                       });
  DataRows rows;
  double most = 0;
  for (std::size_t column = 0; column < cells.size(); ++column) {
    const Cell& cell = cells[column];
    if (std::isnan(cell.value)) continue;
    rows.push_back(
        {numeric ? number_in(sweep.columns[column]) : static_cast<double>(column + 1), cell.value});
    most = std::max(most, cell.value);
    if (cell.best || cell.partial || !cell.marks.empty())
      label_cell(figure, cell, rows.back()[0], cell.value, " offset 0, 0.9");
  }
  if (rows.empty()) return;
  figure.height = 320;
  if (!numeric) {
    figure.add_command(
        fmt::format("set xrange [0.5:{}.5]\n{}", cells.size(), named_tics("x", sweep.columns)));
  } else if (low > 0 && high > 30 * low) {
    figure.add_command(logarithmic_axis("x", low / 1.5, high * 1.5));
  } else {
    figure.add_command(
        fmt::format("set xrange [{:.12g}:{:.12g}]", low - (high - low) / 12, high + (high - low) / 12));
  }
  figure.add_command(fmt::format("set yrange [0:{:g}]\nset xlabel {} noenhanced\nset ylabel {} noenhanced",
                                 most > 0 ? 1.15 * most : 1, gnuplot_string(sweep.column_key),
                                 gnuplot_string(measure_column(measure).name + ", mean")));
  figure.add_plot({fmt::format("{} with {} linecolor \"#0072b2\" linewidth 2 pointtype 7 notitle",
                               figure.add_data("value, mean", rows), numeric ? "linespoints" : "points")});
}

}  // namespace

Figure sweep_figure(const TableSource& source, const Sweep& sweep, const Measure& measure) {
  Figure figure{fmt::format("{}-{}", sweep.name, measure.file_key()), sweep_title(sweep, measure),
                "Shifted geometric means, as in the sweep's table."};
  const SweepCells cells = sweep_cells(source, sweep, measure);
  if (sweep.row_keys.empty()) {
    draw_line_plot(figure, sweep, cells.front(), measure);
  } else if (cells.size() <= kMostMapRows) {
    draw_heat_map(figure, sweep, cells, measure_column(measure).name);
  }
  std::string marks;
  for (const std::vector<Cell>& row : cells) {
    for (const Cell& cell : row) marks += cell.marks;
  }
  if (!marks.empty()) figure.caption += " " + marks_note(marks);
  return figure;
}

}  // namespace ipmbench
