#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace ipmbench {

/// The pieces between separators, empty ones too; they point into `text`.
std::vector<std::string_view> split_at(std::string_view text, char separator);

/// Without the spaces and control characters at either end.
std::string_view trim_blanks(std::string_view text);

/// For ASCII letters alone, whatever the locale.
std::string to_upper_case(std::string_view text);

/// In quotes for a message: cut short if long, with the bytes of anything but visible UTF-8 as \xNN.
std::string quote_excerpt(std::string_view text);

}  // namespace ipmbench
