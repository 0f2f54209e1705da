#pragma once

#include <set>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"
#include "ipmbench/results/tables/formulas.hpp"

// A table apart from any format. All of its text is raw: the renderers escape it.
namespace ipmbench {

struct Cell {
  std::string text = {};
  double value = kUnknown;  ///< Unrounded, for sorting and for CSV.
  bool best = false;
  bool partial = false;                    ///< A figure that leaves out instances; it is never the best.
  std::string failure = {};                ///< The status of a run that failed.
  std::string marks = {};                  ///< Letters, which marks.hpp explains.
  bool penalized = false;                  ///< A mean with a failure in it; it is never the best.
  bool unfinished = false;                 ///< A figure that lacks runs; no other is called better than it.
  double low = kUnknown, high = kUnknown;  ///< In a column of intervals, or the ends of `range`.
  std::string range = {};                  ///< Over the shuffles; `add_range_columns` shows it.
  bool is_ranked = true;                   ///< Else it is never the best.
  League league = {};                      ///< In which it may be the best.
};

struct Column {
  std::string name;
  std::string group = {};  ///< A heading over the neighbouring columns that share it.
  bool numeric = true;
  bool interval = false;   ///< CSV has two columns for it.
  bool stays = false;      ///< Even if it repeats one constant.
  std::string brief = {};  ///< The name where room is short.
};

struct Table {
  std::string name;  ///< Fit for a file or a label.
  std::string title;
  std::vector<Column> columns = {};  ///< The first one names the rows.
  std::vector<std::vector<Cell>> rows = {};
  std::size_t footer_rows = 0;  ///< How many of the last rows sum up the others.
  std::vector<std::string> notes = {};
  std::string label = {};                ///< For LaTeX; "tab:" and the name if empty.
  std::vector<std::string> advice = {};  ///< For whoever ran the command, and so not for a paper.
  Formulas formulas = {};                ///< Wherever its text has one of these, that is mathematics.
};

/// The columns [first, first + count), which share a group or are one column without a group.
struct ColumnSpan {
  std::size_t first = 0, count = 0;
};

std::vector<ColumnSpan> column_spans(const Table& table);

bool starts_footer(const Table& table, std::size_t row);

/// As every format but CSV shows it: a column that repeats one figure is a note, and marks are explained.
/// It leaves out the notes that are `said` under earlier tables, and adds its own to them.
Table for_reading(Table table, std::set<std::string>& said);

std::vector<std::string> notes_and_advice(const Table& table);

bool is_parenthesized(const Cell& cell);
/// The column's group and name.
std::string full_name(const Column& column);

/// What a reader sees: a dash for an unknown number, and parentheses around a partial one.
std::string shown_text(const Cell& cell);

/// Three significant digits, or all the digits before the point.
std::string format_significant(double value);

/// As in "1 run" and "2 runs".
std::string counted(std::size_t count, std::string_view noun);

/// Each of these is an unknown cell for kUnknown.
Cell fixed_cell(double value, int decimals);
Cell significant_cell(double value);
Cell scientific_cell(double value, int decimals);
Cell interval_cell(double low, double high);

/// For the cells of `interval_cell`.
Column interval_column(const std::string& group = "");

/// Follows each column whose cells have ranges with a column of them.
void add_range_columns(Table& table);

/// Marks the least of the cells in each league, and any that read the same, if there are two to compare and
/// no failure is in its figure.
void mark_least(const std::vector<Cell*>& cells);

}  // namespace ipmbench
