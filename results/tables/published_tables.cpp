#include <cmath>
#include <numeric>

#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/results/tables/published.hpp"

namespace ipmbench {
namespace {

constexpr const char* kCredit =
    "The paper is Villas-Bôas and Perin, Postponing the choice of penalty parameter and step length.";

/// Appends the cells with their total and their geometric mean.
void add_summed_column(Table& table, Column column, std::vector<Cell> cells, bool whole) {
  std::vector<double> values;
  for (const Cell& cell : cells) {
    if (!std::isnan(cell.value)) values.push_back(cell.value);
  }
  const bool partial = values.size() < cells.size();
  const double total = values.empty() ? kMissing : std::accumulate(values.begin(), values.end(), 0.0);
  const double mean = shifted_geometric_mean(values, 0);
  for (Cell sum : {whole ? fixed_cell(total, 0) : significant_cell(total), significant_cell(mean)}) {
    sum.partial = partial;
    cells.push_back(sum);
  }
  table.columns.push_back(std::move(column));
  for (std::size_t row = 0; row < cells.size(); ++row) table.rows[row].push_back(cells[row]);
}

void add_method_columns(Table& table, const RunGrid& grid, const std::vector<PublishedMatch>& matches,
                        Measure measure) {
  const bool time = measure == Measure::cpu;
  for (std::size_t published = 0; published < kPublishedMethods.size(); ++published) {
    const std::optional<std::size_t> method = grid.find_method(kPublishedMethods[published]);
    if (!method) continue;
    std::vector<Cell> ours, paper;
    for (const PublishedMatch& match : matches) {
      ours.push_back(run_cell(match.ours->runs[*method], measure));
      paper.push_back(time ? fixed_cell(match.paper.cpu_seconds[published], 2)
                           : fixed_cell(match.paper.iterations[published], 0));
    }
    add_summed_column(table, {time ? "ours, ms" : "ours", grid.methods[*method].label}, ours, !time);
    add_summed_column(table, {time ? "paper, s" : "paper", grid.methods[*method].label}, paper, !time);
  }
}

/// Adds each column's mean over that of the first method from the same source, ours or the paper.
void add_relative_row(Table& table, std::size_t first) {
  std::vector<Cell> relative(first);
  relative.front() = {"Over " + table.columns[first].group};
  const std::vector<Cell>& means = table.rows.back();
  for (std::size_t column = first; column < means.size(); ++column) {
    const Cell& base = means[first + (column - first) % 2];
    relative.push_back(
        fixed_cell(means[column].partial || base.partial ? kMissing : means[column].value / base.value, 2));
  }
  table.rows.push_back(relative);
}

Table beside_published(Table table, const TableSource& source, Measure measure) {
  const std::vector<PublishedMatch> matches = match_published(source.grid);
  table.columns = {{"Instance", "", false}};
  for (const PublishedMatch& match : matches) table.rows.push_back({{match.ours->label}});
  table.rows.insert(table.rows.end(), {{{"Total"}}, {{"Geom. mean"}}});
  if (measure == Measure::iterations) {
    std::vector<Cell> ours, paper;
    for (const PublishedMatch& match : matches) {
      ours.push_back(fixed_cell(match.ours->factor_nonzeros, 0));
      paper.push_back(fixed_cell(match.paper.factor_nonzeros, 0));
    }
    add_summed_column(table, {"ours", "L"}, ours, true);
    add_summed_column(table, {"paper", "L"}, paper, true);
  }
  const std::size_t first = table.columns.size();
  add_method_columns(table, source.grid, matches, measure);
  if (matches.empty() || table.columns.size() == first) {
    table.rows.clear();
    table.notes = {"The results hold no run of the study's methods on the study's instances."};
    return table;
  }
  add_relative_row(table, first);
  table.footer_rows = 3;
  table.notes.insert(table.notes.begin(), {kCredit, "These means are not shifted."});
  add_notes(table, source, {});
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
       .notes = {"Its times are from a Pentium 3 at 500 MHz, so only the last row compares."}},
      source, Measure::cpu);
}

}  // namespace ipmbench
