#include <fmt/core.h>

#include "ipmbench/results/statistics/marks.hpp"
#include "ipmbench/results/tables/builders.hpp"

namespace ipmbench {
namespace {

/// A row a value, and every measure.
Table one_key_table(const TableSource& source, const Sweep& sweep) {
  Table table{sweep.name,
              fmt::format("Means of {} by {}", sweep.common, sweep.column_key),
              {{sweep.column_key, "", false}, solved_column()}};
  for (const Measure& measure : shown_measures(source)) table.columns.push_back(measure_column(measure));
  for (std::size_t value = 0; value < sweep.columns.size(); ++value) {
    const std::size_t method = sweep.cells.front()[value].value();
    table.rows.push_back({{sweep.columns[value]}, solved_cell(source.grid, method)});
    for (const Measure& measure : shown_measures(source))
      table.rows.back().push_back(sweep_cell(source, method, measure));
  }
  for (std::size_t column = 2; column < table.columns.size(); ++column) mark_best_down(table, column);
  return table;
}

Table matrix_table(const TableSource& source, const Sweep& sweep, const Measure& measure) {
  Table table{fmt::format("{}-{}", sweep.name, measure.file_key()),
              sweep_title(sweep, measure),
              {{sweep.row_keys, "", false}}};
  for (const std::string& value : sweep.columns)
    table.columns.push_back({.name = value, .group = sweep.column_key, .stays = true});
  const std::vector<std::vector<Cell>> cells = sweep_cells(source, sweep, measure);
  for (std::size_t row = 0; row < cells.size(); ++row) {
    table.rows.push_back({{sweep.rows[row]}});
    table.rows.back().insert(table.rows.back().end(), cells[row].begin(), cells[row].end());
  }
  return table;
}

}  // namespace

Cell sweep_cell(const TableSource& source, std::size_t method, const Measure& measure) {
  Cell cell = mean_cell(source, method, measure);
  cell.marks = method_cell(source.grid, method).marks;
  if (cell.penalized) cell.marks += kPenaltyMark;
  return cell;
}

std::vector<std::vector<Cell>> sweep_cells(const TableSource& source, const Sweep& sweep,
                                           const Measure& measure) {
  std::vector<std::vector<Cell>> cells(sweep.rows.size(), std::vector<Cell>(sweep.columns.size(), {"-"}));
  std::vector<Cell*> rivals;
  for (std::size_t row = 0; row < cells.size(); ++row) {
    for (std::size_t column = 0; column < cells[row].size(); ++column) {
      if (const auto method = sweep.cells[row][column])
        cells[row][column] = sweep_cell(source, *method, measure);
      rivals.push_back(&cells[row][column]);
    }
  }
  mark_least(rivals);
  return cells;
}

std::string sweep_title(const Sweep& sweep, const Measure& measure) {
  return fmt::format("Mean {}{} of {} by {}{}{}", measure.in_sentence, measure.unit(), sweep.common,
                     sweep.row_keys, sweep.row_keys.empty() ? "" : " and ", sweep.column_key);
}

std::vector<Table> sweep_tables(const TableSource& source, const Sweep& sweep,
                                const std::vector<Measure>& measures) {
  RunGrid members = source.grid;
  members.keep_methods(sweep.methods());
  const TableSource noted{members, source.time_shift, 0, source.measure};
  std::vector<Table> tables;
  if (sweep.row_keys.empty()) {
    add_notes(tables.emplace_back(one_key_table(source, sweep)), noted, shown_measures(noted));
    return tables;
  }
  for (const Measure& measure : measures)
    add_notes(tables.emplace_back(matrix_table(source, sweep, measure)), noted, {measure});
  return tables;
}

}  // namespace ipmbench
