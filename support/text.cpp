#include "ipmbench/support/text.hpp"

#include <fmt/core.h>

#include "ipmbench/support/unicode.hpp"

namespace ipmbench {
namespace {

// Such a character may be the very cause of the message.
bool is_invisible(char32_t code) {
  return code == 0xA0 || code == 0xAD || (code >= 0x2000 && code <= 0x200F) || code == 0x2060 ||
         code == 0xFEFF;
}

}  // namespace

std::vector<std::string_view> split_at(std::string_view text, char separator) {
  std::vector<std::string_view> pieces;
  for (std::size_t end = 0; (end = text.find(separator)) != std::string_view::npos;) {
    pieces.push_back(text.substr(0, end));
    text.remove_prefix(end + 1);
  }
  pieces.push_back(text);
  return pieces;
}

std::string_view trim_blanks(std::string_view text) {
  while (!text.empty() && static_cast<unsigned char>(text.front()) <= ' ') text.remove_prefix(1);
  while (!text.empty() && static_cast<unsigned char>(text.back()) <= ' ') text.remove_suffix(1);
  return text;
}

std::string to_upper_case(std::string_view text) {
  std::string upper(text);
  for (char& letter : upper) {
    if (letter >= 'a' && letter <= 'z') letter = static_cast<char>(letter - 'a' + 'A');
  }
  return upper;
}

std::string quote_excerpt(std::string_view text) {
  constexpr std::size_t kLongest = 60;
  std::string excerpt = "'";
  for (std::size_t shown = 0; shown < kLongest && !text.empty(); ++shown) {
    const Character next = first_character(text);
    const bool readable = !next.bytes.empty() && !is_control(next.code) && !is_invisible(next.code);
    excerpt += readable ? std::string(next.bytes)
                        : fmt::format("\\x{:02x}", static_cast<unsigned char>(text.front()));
    text.remove_prefix(readable ? next.bytes.size() : 1);
  }
  return excerpt + (text.empty() ? "'" : "...'");
}

}  // namespace ipmbench
