#include "ipmbench/plotting/report.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <set>
#include <span>

#include "ipmbench/plotting/figures/enhanced_text.hpp"
#include "ipmbench/plotting/figures/figures.hpp"
#include "ipmbench/plotting/page/page.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/presentation.hpp"
#include "ipmbench/support/files.hpp"
#include "ipmbench/support/output_folder.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kRankedCurves = 6;

constexpr const char* kLatexDocument = R"(\documentclass{{article}}
\usepackage{{booktabs}}
\setlength{{\textwidth}}{{{}pt}}
\begin{{document}}
{}\end{{document}}
)";

std::vector<Table> report_tables(const Presentation& presentation, const ReportSupplement& supplement,
                                 MethodsShown shown) {
  std::vector<Table> tables = make_tables(presentation, {.further_tables = supplement.tables}, shown);
  std::erase_if(tables, [](const Table& table) { return table.rows.empty() && table.name != "summary"; });
  return tables;
}

std::vector<Measure> drawn_measures(const TableSource& source) {
  std::vector<Measure> measures{Measure::cpu, Measure::iterations, Measure::factorizations};
  for (const Measure& measure : further_measures(source.grid, source.measure)) measures.push_back(measure);
  return measures;
}

/// Each accuracy has its own. Those of the reference's have the plain names.
std::vector<Figure> figures_at_each_accuracy(const TableSource& source) {
  std::vector<Figure> figures;
  const std::vector<double> accuracies = source.grid.accuracies();
  for (const double accuracy : accuracies) {
    RunGrid grid = source.grid;
    grid.keep_accuracy(accuracy);
    const GridMethod& reference = source.grid.methods[source.reference];
    const std::size_t own =
        std::ranges::find(grid.methods, reference.plain_spec, &GridMethod::plain_spec) - grid.methods.begin();
    const std::size_t first = figures.size();
    for (const Measure& measure : drawn_measures(source))
      figures.push_back(profile_figure(grid, measure, source.virtual_best));
    for (const Measure& measure : std::set{source.measure, Measure::iterations})
      figures.push_back(
          scatter_figure({grid, source.time_shift, own < grid.methods.size() ? own : 0}, measure));
    for (Figure& figure : std::span(figures).subspan(first)) {
      if (accuracy != reference.accuracy) figure.name += "-" + accuracy_text(accuracy);
      if (accuracies != std::vector{kDefaultAccuracy})
        figure.title += ", at the accuracy " + accuracy_text(accuracy);
    }
  }
  return figures;
}

std::vector<Figure> overall_figures(const Presentation& presentation, const ReportSupplement& supplement) {
  const RunGrid &all = presentation.all().grid, &leading = presentation.leading().grid;
  std::vector<Figure> figures = figures_at_each_accuracy(presentation.leading());
  for (const Measure& measure :
       std::set{Measure::cpu, Measure::iterations, Measure::flops, presentation.leading().measure})
    figures.push_back(work_precision_figure(presentation.leading(), measure));
  figures.push_back(phases_figure(leading));
  for (const Measure& measure : {Measure::iterations, Measure::factorizations})
    std::ranges::move(range_figures(leading, measure), std::back_inserter(figures));
  for (const Sweep& sweep : presentation.sweeps()) {
    for (const Measure& measure : presentation.sweep_measures())
      figures.push_back(sweep_figure(presentation.all(), sweep, measure));
  }
  if (supplement.figures != nullptr) std::ranges::move(supplement.figures(all), std::back_inserter(figures));
  figures.insert(figures.end(), {path_length_figure(leading), step_region_figure(leading)});
  return figures;
}

std::vector<std::vector<Figure>> convergence_figures(const Presentation& presentation,
                                                     const std::optional<Measure>& chosen) {
  RunGrid grid = presentation.leading().grid;
  // With a figure an instance, these are most of the page's size.
  const bool fewer = !presentation.leading_note().empty() && grid.methods.size() > kRankedCurves;
  if (fewer) grid.keep_first_methods(kRankedCurves);
  std::set<std::string> names;
  std::vector<std::vector<Figure>> figures;
  for (const GridInstance& instance : grid.instances) {
    const std::string stem = "convergence-" + instance.label;
    std::vector<Figure>& own = figures.emplace_back();
    own.push_back(convergence_figure(grid, instance, unique_file_name(stem, names)));
    if (fewer) own.back().caption += fmt::format(" Drawn are the first {} methods.", kRankedCurves);
    if (chosen)
      own.push_back(accuracy_by_cost_figure(grid, instance, *chosen,
                                            unique_file_name(stem + "-by-" + chosen->key, names)));
    for (const std::string& recorded : recorded_names(instance))
      own.push_back(
          recorded_figure(grid, instance, recorded, unique_file_name(stem + "-" + recorded, names)));
  }
  return figures;
}

/// CSV is for programs and has every method; the formats for readers have the leading ones.
void write_tables(const std::vector<Table>& all, const std::vector<Table>& leading, double width,
                  OutputFolder& folder) {
  constexpr std::array<std::pair<TableFormat, const char*>, 3> kExtensions{
      {{TableFormat::text, "txt"}, {TableFormat::markdown, "md"}, {TableFormat::latex, "tex"}}};
  for (const Table& table : all) {
    const auto shorter = std::ranges::find(leading, table.name, &Table::name);
    for (const auto& [format, extension] : kExtensions) {
      folder.add(fmt::format("tables/{}.{}", table.name, extension),
                 render({shorter == leading.end() ? table : *shorter}, format, width));
    }
    folder.add(fmt::format("tables/{}.csv", table.name), render({table}, TableFormat::csv));
  }
  folder.add("tables/all.tex",
             fmt::format(kLatexDocument, width, render(leading, TableFormat::latex, width)));
}

/// Writes the data and the script of each figure that has something to show, and returns those figures.
std::vector<Figure> write_figure_sources(const PageContents& contents, OutputFolder& folder) {
  std::vector<Figure> figures = contents.figures;
  for (const std::vector<Figure>& own : contents.convergence)
    figures.insert(figures.end(), own.begin(), own.end());
  std::erase_if(figures, [](const Figure& figure) { return figure.commands.empty(); });
  for (const Figure& figure : figures) add_figure(figure, "figures/", folder);
  return figures;
}

}  // namespace

WrittenReport write_report(const Results& results, const std::filesystem::path& folder,
                           const ReportOptions& options) {
  TableOptions view = options.tables;
  view.top = view.top.value_or(kDefaultTop);
  const Presentation presentation(results, view);
  const RunGrid& leading = presentation.leading().grid;
  const ReportSupplement& supplement = options.supplement;
  PageContents contents{.tables = report_tables(presentation, supplement, MethodsShown::all),
                        .figures = overall_figures(presentation, supplement),
                        .convergence = convergence_figures(presentation, view.measure),
                        .options = view,
                        .notes = presentation.notes(),
                        .leading = leading.methods.size(),
                        .leading_note = presentation.leading_note()};
  if (supplement.findings != nullptr)
    contents.findings = supplement.findings(RunGrid(presentation.results()), presentation.all().time_shift);

  OutputFolder files(folder, "report", options.overwrite);
  write_tables(contents.tables,
               contents.leading_note.empty() ? contents.tables
                                             : report_tables(presentation, supplement, MethodsShown::leading),
               view.latex_width, files);
  const std::vector<Figure> figures = write_figure_sources(contents, files);
  files.claim("index.html");
  files.write([&](const std::filesystem::path& draft) {
    contents.messages = draw_figures(figures, draft / "figures", options.gnuplot);
    for (const GridMethod& method : leading.methods) {
      const std::string remark = method.is_labelled ? remark_on_label(method.name, method.formulas) : "";
      if (!remark.empty() && std::ranges::count(contents.messages, remark) == 0)
        contents.messages.push_back(remark);
    }
    for (const Figure& figure : figures) {
      const std::filesystem::path svg = draft / "figures" / (figure.name + ".svg");
      if (std::filesystem::exists(svg)) contents.svg[figure.name] = read_file(svg);
    }
    write_file_atomically(draft / "index.html", report_page(presentation.all().grid, contents));
  });
  return {folder / "index.html", contents.messages};
}

}  // namespace ipmbench
