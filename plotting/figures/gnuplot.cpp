#include "ipmbench/plotting/figures/gnuplot.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <cstring>

#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/run_program.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

constexpr const char* kScript =
    R"(# To restyle this figure, edit this file and run in its folder: gnuplot {name}.gp
data = "{name}.dat"
width = {width}
height = {height}

do for [extension in "svg pdf"] {{
  reset
  set encoding utf8
  if (extension eq "svg") {{
    set terminal svg size width, height enhanced font "Helvetica,13" background "white"
  }} else {{
    set terminal pdfcairo size width / 110.0, height / 110.0 enhanced font "Helvetica,13" linewidth 1.1 dashlength 1.3 pointscale 0.9
  }}
  set output "{name}." . extension
  set border 3 linecolor "#555555"
  set tics nomirror out scale 0.5 textcolor "black"
  set format "%g"
  set grid linetype 1 linewidth 0.6 linecolor "#e4e4e4"
  set key at graph 1.02, 1 left top Left reverse noenhanced samplen 4 spacing (extension eq "svg" ? 1.05 : 1.4)

{commands}  unset output
}}
)";

std::vector<double> tics_in_a_decade(double span) {
  if (span <= 1.8) return {1, 1.1, 1.2, 1.3, 1.4, 1.5, 1.75, 2, 2.5, 3, 3.5, 4, 5, 6, 7, 8, 9};
  if (span <= 16) return {1, 1.5, 2, 3, 4, 5, 7};
  if (span <= 2000) return {1, 2, 5};
  return {1};
}

/// gnuplot does not notice a full disk.
void require_ending(const std::filesystem::path& file, std::string_view ending) {
  if (std::filesystem::exists(file) && !trim_blanks(read_file(file)).ends_with(ending))
    throw InputError(
        fmt::format("gnuplot could not write all of {}; is the disk full?", file.filename().string()));
}

std::string last_line(std::string_view text) {
  return printable(trim_blanks(split_at(trim_blanks(text), '\n').back()));
}

}  // namespace

std::string Figure::add_data(std::string_view heading, const DataRows& rows) {
  data += fmt::format("{}# {}\n", blocks > 0 ? "\n\n" : "", printable(heading));
  for (const std::vector<double>& row : rows) {
    for (const double value : row)
      data += std::isfinite(value) ? fmt::format("{:.{}g}\t", value, digits) : "NaN\t";
    data.back() = '\n';
  }
  return fmt::format("data index {}", blocks++);
}

void Figure::add_command(std::string_view command) {
  for (const std::string_view line : split_at(command, '\n')) commands += fmt::format("  {}\n", line);
}

void Figure::add_plot(const std::vector<std::string>& elements) {
  std::string command;
  for (const std::string& element : elements)
    command += (command.empty() ? "plot " : ", \\\n     ") + element;
  add_command(command);
}

std::string Figure::script() const {
  return fmt::format(kScript, fmt::arg("name", name), fmt::arg("width", width), fmt::arg("height", height),
                     fmt::arg("commands", commands));
}

std::string gnuplot_string(std::string_view text, std::size_t most) {
  std::string literal = "\"";
  for (const char byte : abbreviated(text, most)) {
    // An SVG would get "&#" and "]]>" unescaped, and "\U+" as a code point; a zero-width space parts them.
    if ((byte == '#' && literal.ends_with('&')) || (byte == '>' && literal.ends_with(']')) ||
        (byte == 'U' && literal.ends_with("\\134"))) {
      literal += "\u200B";
    }
    // Backquotes run a shell and @ expands a macro, even within a string, but octal escapes are read later.
    if (byte == '`' || byte == '@' || byte == '\\') {
      literal += fmt::format("\\{:o}", static_cast<int>(byte));
    } else {
      literal += byte == '"' ? "\\\"" : std::string(1, byte);
    }
  }
  return literal + '"';
}

std::string logarithmic_axis(std::string_view axis, double low, double high) {
  std::string tics;
  for (int power = static_cast<int>(std::floor(std::log10(low))); std::pow(10.0, power) <= high; ++power) {
    for (const double digits : tics_in_a_decade(high / low)) {
      const double tic = digits * std::pow(10.0, power);
      if (tic >= low && tic <= high) tics += fmt::format("{}{:g}", tics.empty() ? "" : ", ", tic);
    }
  }
  return fmt::format("set logscale {0}\nset {0}range [{1:.4g}:{2:.4g}]\nset {0}tics ({3})", axis, low, high,
                     tics);
}

void add_figure(const Figure& figure, const std::string& prefix, OutputFolder& folder) {
  const std::string stem = prefix + figure.name;
  folder.add(stem + ".dat", figure.data);
  folder.add(stem + ".gp", figure.script());
  folder.claim(stem + ".svg");
  folder.claim(stem + ".pdf");
}

std::vector<std::string> draw_figures(const std::vector<Figure>& figures, const std::filesystem::path& folder,
                                      const std::string& program) {
  if (figures.empty()) return {};
  const std::optional<std::filesystem::path> found = find_program(program);
  if (!found) {
    return {
        "gnuplot was not found, so the figures were not drawn; their data and scripts, and all tables, were "
        "written. Install the package gnuplot-nox and make the report again."};
  }
  // One process draws a batch, since loading the fonts takes longer than a figure.
  constexpr std::size_t kBatch = 200;
  for (std::size_t first = 0; first < figures.size(); first += kBatch) {
    std::vector<std::string> command{std::filesystem::absolute(*found).string(), "--default-settings"};
    for (std::size_t next = first; next < std::min(first + kBatch, figures.size()); ++next) {
      command.push_back(figures[next].name + ".gp");
    }
    const ProgramResult result = run_program(command, {.directory = folder});
    if (result.exit_code > kFirstSignalCode) {
      throw InputError(fmt::format("gnuplot was ended by the signal '{}'",
                                   strsignal(result.exit_code - kFirstSignalCode)));
    }
    if (result.exit_code != 0) {
      return {fmt::format("gnuplot failed with exit code {}, so figures are missing: {}", result.exit_code,
                          last_line(result.errors))};
    }
  }
  for (const Figure& figure : figures) {
    require_ending(folder / (figure.name + ".svg"), "</svg>");
    require_ending(folder / (figure.name + ".pdf"), "%%EOF");
  }
  return {};
}

DrawnFigure drawn_alone(const Figure& figure) {
  if (!find_program("gnuplot"))
    throw InputError("drawing needs the program gnuplot, from the package gnuplot-nox");
  const TemporaryFolder folder;
  folder.write(figure.name + ".dat", figure.data);
  folder.write(figure.name + ".gp", figure.script());
  for (const std::string& complaint : draw_figures({figure}, folder.path(), "gnuplot"))
    throw InputError(complaint);
  return {read_file(folder / (figure.name + ".svg")), read_file(folder / (figure.name + ".pdf"))};
}

}  // namespace ipmbench
