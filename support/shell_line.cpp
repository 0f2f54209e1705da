#include "ipmbench/support/shell_line.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cctype>
#include <string_view>

#include "ipmbench/support/unicode.hpp"

namespace ipmbench {

std::string shell_line(const std::vector<std::string>& words) {
  const auto is_plain = [](unsigned char c) {
    return std::isalnum(c) != 0 ||
           std::string_view("_-+=:,./").find(static_cast<char>(c)) != std::string::npos;
  };
  std::string line;
  for (const std::string& word : words) {
    if (!line.empty()) line += ' ';
    if (!word.empty() && std::ranges::all_of(word, is_plain)) {
      line += word;
      continue;
    }
    line += '\'';
    for (std::string_view rest = word; !rest.empty();) {
      const std::string_view bytes = first_character(rest).bytes;
      // The line must stay text, so the shell is told how to make a byte that is not UTF-8.
      line += bytes.empty()
                  ? fmt::format(R"sh('"$(printf '\{:o}')"')sh", static_cast<unsigned char>(rest.front()))
              : bytes == "'" ? R"('\'')"
                             : std::string(bytes);
      rest.remove_prefix(std::max<std::size_t>(bytes.size(), 1));
    }
    line += '\'';
  }
  return line;
}

}  // namespace ipmbench
