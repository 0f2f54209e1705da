#pragma once

#include <filesystem>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/support/output_folder.hpp"

// A figure as gnuplot takes it: a data file, and a script that draws it as SVG and as PDF.
namespace ipmbench {

inline constexpr std::size_t kLongestLabel = 44, kLongestTitle = 60;  ///< Characters.
/// In pixels. The PDF then fits the text of LaTeX's article, and the SVG can be read on a phone.
inline constexpr int kFigureWidth = 520;

using DataRows = std::vector<std::vector<double>>;

struct Figure {
  std::string name;  ///< Of its files, without the extension.
  std::string title, caption;
  int width = kFigureWidth, height = 400;  ///< Pixels of the SVG.
  std::string commands = {};               ///< Empty if the results have nothing to draw.
  std::string data = {};
  int blocks = 0;
  int digits = 6;  ///< Of the data.

  /// Adds a block to the data file, and returns the source that a plot command names it by. There must be a
  /// row.
  std::string add_data(std::string_view heading, const DataRows& rows);
  void add_command(std::string_view command);
  void add_plot(const std::vector<std::string>& elements);

  std::string script() const;
};

/// A string literal of which gnuplot runs or expands nothing, shortened to fit a legend.
std::string gnuplot_string(std::string_view text, std::size_t most = kLongestLabel);

/// Commands for a logarithmic axis, "x" or "y", that covers [low, high] and has round numbers as tics.
std::string logarithmic_axis(std::string_view axis, double low, double high);

/// Runs the figures' scripts in their folder. Returns what the user should be told if that failed. Throws
/// InputError if gnuplot was ended by a signal or could not write, since another try may then succeed.
std::vector<std::string> draw_figures(const std::vector<Figure>& figures, const std::filesystem::path& folder,
                                      const std::string& program);

struct DrawnFigure {
  std::string svg, pdf;
};
/// Throws InputError if gnuplot is missing or fails.
DrawnFigure drawn_alone(const Figure& figure);

/// Adds its data and script, and claims what `draw_figures` makes of them.
void add_figure(const Figure& figure, const std::string& prefix, OutputFolder& folder);

}  // namespace ipmbench
