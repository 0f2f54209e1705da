#pragma once

#include <vector>

#include "ipmbench/results/tables/table.hpp"

// Fitting a table to a terminal or a page.
namespace ipmbench {

/// In characters, with room for each group's heading if `gap` characters stand between columns.
std::vector<std::size_t> column_widths(const Table& table, std::size_t gap);

/// Panels side by side, of at most `width` characters where that is possible. Each repeats the first column.
std::vector<Table> split_columns(const Table& table, std::size_t width, std::size_t gap);

/// Panels one above the other, of about equal height; the last has the footer and the notes.
std::vector<Table> split_rows(const Table& table, std::size_t most_rows);

}  // namespace ipmbench
