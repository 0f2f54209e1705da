#include "ipmbench/plotting/report.hpp"

#include <fmt/core.h>

#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/page/page.hpp"
#include "ipmbench/plotting/report_folder.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/files.hpp"

namespace ipmbench {
namespace {

constexpr const char* kLatexDocument = R"(\documentclass{{article}}
\usepackage[margin=2cm]{{geometry}}
\usepackage{{booktabs}}
\begin{{document}}
{}\end{{document}}
)";

std::vector<Table> report_tables(const Results& results, TableOptions options) {
  options.published = true;
  options.only.clear();
  std::vector<Table> tables = make_tables(results, options);
  std::erase_if(tables, [](const Table& table) { return table.rows.empty() && table.name != "summary"; });
  return tables;
}

std::vector<Figure> overall_figures(const RunGrid& grid) {
  return {profile_figure(grid, Measure::cpu),
          profile_figure(grid, Measure::iterations),
          profile_figure(grid, Measure::factorizations),
          phases_figure(grid),
          published_figure(grid, Measure::iterations),
          published_figure(grid, Measure::cpu),
          path_length_figure(grid),
          step_region_figure(grid)};
}

std::vector<Figure> convergence_figures(const RunGrid& grid) {
  std::set<std::string> names;
  std::vector<Figure> figures;
  for (const GridInstance& instance : grid.instances) {
    figures.push_back(
        convergence_figure(grid, instance, unique_file_name("convergence-" + instance.label, names)));
  }
  return figures;
}

void write_tables(const std::vector<Table>& tables, ReportFolder& folder) {
  constexpr std::array<std::pair<TableFormat, const char*>, 4> kExtensions{{{TableFormat::text, "txt"},
                                                                            {TableFormat::markdown, "md"},
                                                                            {TableFormat::latex, "tex"},
                                                                            {TableFormat::csv, "csv"}}};
  for (const Table& table : tables) {
    for (const auto& [format, extension] : kExtensions) {
      folder.add(fmt::format("tables/{}.{}", table.name, extension), render({table}, format));
    }
  }
  folder.add("tables/all.tex", fmt::format(kLatexDocument, render(tables, TableFormat::latex)));
}

/// Writes the data and the script of each figure that has something to show, and returns those figures.
std::vector<Figure> write_figure_sources(const PageContents& contents, ReportFolder& folder) {
  std::vector<Figure> figures = contents.figures;
  figures.insert(figures.end(), contents.convergence.begin(), contents.convergence.end());
  std::erase_if(figures, [](const Figure& figure) { return figure.commands.empty(); });
  for (const Figure& figure : figures) {
    const std::string stem = "figures/" + figure.name;
    folder.add(stem + ".dat", figure.data);
    folder.add(stem + ".gp", figure.script());
    folder.claim(stem + ".svg");
    folder.claim(stem + ".pdf");
  }
  return figures;
}

}  // namespace

WrittenReport write_report(const Results& results, const std::filesystem::path& folder,
                           const ReportOptions& options) {
  const RunGrid grid(results);
  PageContents contents{judge_claims(results), report_tables(results, options.tables), overall_figures(grid),
                        convergence_figures(grid)};
  contents.options = options.tables;
  ReportFolder files(folder);
  write_tables(contents.tables, files);
  const std::vector<Figure> figures = write_figure_sources(contents, files);
  files.claim("index.html");
  files.write();

  contents.messages = draw_figures(figures, folder / "figures", options.gnuplot);
  for (const Figure& figure : figures) {
    const std::filesystem::path svg = folder / "figures" / (figure.name + ".svg");
    if (std::filesystem::exists(svg)) contents.svg[figure.name] = read_file(svg);
  }
  write_file_atomically(folder / "index.html", report_page(grid, contents));
  return {folder / "index.html", contents.messages};
}

}  // namespace ipmbench
