#pragma once

#include <set>
#include <string>
#include <string_view>

// Names come from users' files. Each function here makes any bytes plain text on one line of its format.
namespace ipmbench {

/// Valid UTF-8, with a space for each control character and U+FFFD for each stray byte.
std::string printable(std::string_view text);

/// The number of characters of valid UTF-8.
std::size_t character_count(std::string_view text);

/// Printable, and cut to at most `most` characters by dots in its middle.
std::string abbreviated(std::string_view text, std::size_t most);

/// One field, quoted where needed. An apostrophe goes before text that a spreadsheet would run as a
/// formula; a number stays a number.
std::string escape_csv(std::string_view text);

/// For a paragraph or a table's cell.
std::string escape_markdown(std::string_view text);

/// For text mode. A character that pdflatex cannot set without packages is written as its code point.
std::string escape_latex(std::string_view text);

/// For an element's text or a quoted attribute.
std::string escape_html(std::string_view text);

/// Lower-case letters, digits and dashes, distinct from those `taken`, to which it is added.
std::string unique_file_name(std::string_view text, std::set<std::string>& taken);

}  // namespace ipmbench
