#pragma once

#include <string_view>
#include <vector>

#include "ipmbench/results/tables/table.hpp"

// Fitting a table to a terminal or a page.
namespace ipmbench {

/// Its lengths are in any one unit.
struct Medium {
  std::size_t width = 0;
  std::size_t gap = 0;  ///< Between columns.
  std::size_t (*text_width)(std::string_view) = nullptr;
  /// For a medium in which a column takes more room than its widest text.
  std::size_t (*column_width)(const Table&, std::size_t column) = nullptr;
};

/// Of the span's columns with the gaps between them.
std::size_t span_width(const std::vector<std::size_t>& widths, ColumnSpan span, std::size_t gap);

/// Of its heading and its cells, without their marks.
std::size_t widest_text(const Table& table, std::size_t column, const Medium& medium);

/// With room for each group's heading.
std::vector<std::size_t> column_widths(const Table& table, const Medium& medium);

/// Panels side by side, which fit the medium where that is possible. Each repeats the first column.
std::vector<Table> split_columns(const Table& table, const Medium& medium);

/// Panels one above the other, of about equal height; the last has the footer and the notes.
std::vector<Table> split_rows(const Table& table, std::size_t most_rows);

}  // namespace ipmbench
