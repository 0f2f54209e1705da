#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/tables/table.hpp"

namespace ipmbench {

enum class TableFormat { text, markdown, latex, csv };

inline constexpr double kArticleWidth = 345;  ///< Of the text in LaTeX's class article, in points.

/// Throws InputError listing the choices.
TableFormat parse_table_format(std::string_view name);

/// The tables with their titles and notes, an empty line between them. LaTeX needs the package booktabs.
/// CSV has the cells alone, unrounded.
std::string render(const std::vector<Table>& tables, TableFormat format, double latex_width = kArticleWidth);

/// The cells alone, without title or notes.
std::string markdown_cells(const Table& table);

}  // namespace ipmbench
