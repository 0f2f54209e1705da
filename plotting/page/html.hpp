#pragma once

#include <map>
#include <string>
#include <string_view>

#include "ipmbench/results/tables/table.hpp"

namespace ipmbench {

std::string paragraph(std::string_view style, std::string_view text);

/// The table, which the page's script makes sortable, and its notes. A row whose name is in `links` is a
/// link to that address.
std::string html_table(const Table& whole, const std::map<std::string, std::string>& links = {});
/// The same without the notes that are `said`, to which it adds its own.
std::string html_table(const Table& whole, const std::map<std::string, std::string>& links,
                       std::set<std::string>& said);

/// An SVG file of gnuplot's as an element of a page, with `prefix` before its ids to keep them unique.
/// Empty if the file is not whole.
std::string inline_svg(std::string_view file, std::string_view prefix);

}  // namespace ipmbench
