#include <fmt/core.h>

#include <numeric>

#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/study/published.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

constexpr const char* kCredit =
    "The paper is Villas-Bôas and Perin, Postponing the choice of penalty parameter and step length.";

/// The values with their total.
std::vector<Cell> summed_cells(const std::vector<double>& values, int decimals) {
  std::vector<Cell> cells;
  for (const double value : values) cells.push_back(fixed_cell(value, decimals));
  cells.push_back(fixed_cell(std::accumulate(values.begin(), values.end(), 0.0), decimals));
  return cells;
}

/// The paper's times are so much longer than ours that a shift of milliseconds would mean nothing.
std::vector<Cell> paper_cells(const std::vector<PublishedMatch>& matches, std::size_t published,
                              const Measure& measure) {
  const bool time = measure.is_time;
  std::vector<double> values;
  for (const PublishedMatch& match : matches)
    values.push_back((time ? match.paper.cpu_seconds : match.paper.iterations)[published]);
  std::vector<Cell> cells = summed_cells(values, time ? 2 : 0);
  cells.push_back(fixed_cell(shifted_geometric_mean(values, measure.shift(0)), time ? 2 : 1));
  return cells;
}

void add_factor_columns(Table& table, const std::vector<PublishedMatch>& matches) {
  std::vector<double> ours, paper;
  for (const PublishedMatch& match : matches) {
    ours.push_back(match.ours->factor_nonzeros);
    paper.push_back(match.paper.factor_nonzeros);
  }
  add_column(table, {"ours", "L"}, summed_cells(ours, 0));
  add_column(table, {"paper", "L"}, summed_cells(paper, 0));
}

/// Adds each column's mean over that of the first method from the same source, ours or the paper.
void add_relative_row(Table& table, std::size_t first) {
  std::vector<Cell> relative(first);
  relative.front() = {"Over " + table.columns[first].group};
  const std::vector<Cell>& means = table.rows.back();
  for (std::size_t column = first; column < means.size(); ++column) {
    const Cell& base = means[first + (column - first) % 2];
    relative.push_back(
        fixed_cell(means[column].partial || base.partial ? kUnknown : means[column].value / base.value, 2));
  }
  table.rows.push_back(relative);
  ++table.footer_rows;
}

Table beside_published(Table table, const TableSource& source, const Measure& measure) {
  const bool time = measure.is_time;
  const std::vector<PublishedMatch> matches = match_published(source.grid);
  RunGrid study = source.grid;
  study.instances.clear();
  for (const PublishedMatch& match : matches) study.instances.push_back(*match.ours);
  const TableSource ours{study, source.time_shift};

  add_instance_rows(table, study, {"Total", "Shifted mean"});
  if (!time) add_factor_columns(table, matches);
  const std::size_t first = table.columns.size();
  std::vector<std::size_t> methods;
  Texts departures;
  for (const Rendition& rendition : kRenditions) {
    const std::optional<std::size_t> method = find_published_method(study, rendition);
    if (!method) continue;
    methods.push_back(*method);
    const std::string &label = study.methods[*method].label, departure = departure_from_study(study, *method);
    if (!departure.empty()) departures.push_back(fmt::format("{} ({})", label, departure));
    add_column(table, {(departure.empty() ? "ours" : departure) + (time ? ", ms" : ""), label},
               measure_cells(ours, *method, measure));
    add_column(table, {time ? "paper, s" : "paper", label},
               paper_cells(matches, rendition.published, measure));
  }
  if (matches.empty() || methods.empty()) {
    return {table.name,
            table.title,
            {table.columns.front()},
            {},
            0,
            {"The results hold no run of the study's methods on the study's instances."}};
  }
  add_relative_row(table, first);
  table.notes.insert(table.notes.begin(), kCredit);
  if (!departures.empty()) {
    table.title += " (not the paper's methods)";
    table.notes.insert(table.notes.begin(),
                       "These runs are not of the paper's methods, so they do not test its figures: " +
                           joined(departures, ", ") + ".");
  }
  if (matches.size() < source.grid.instances.size())
    table.notes.push_back("The last rows cover only these " + counted(matches.size(), "instance") + ".");
  study.keep_methods(methods);
  add_notes(table, ours, {measure});
  return table;
}

}  // namespace

Table published_iterations_table(const TableSource& source) {
  return beside_published({"published-iterations", "Iterations, ours and published"}, source,
                          Measure::iterations);
}

Table published_cpu_table(const TableSource& source) {
  return beside_published(
      {.name = "published-cpu",
       .title = "CPU time, ours and published",
       .notes =
           {"Its times are from a Pentium 3 at 500 MHz and not shifted, and only the last row compares."}},
      source, Measure::cpu);
}

}  // namespace ipmbench
