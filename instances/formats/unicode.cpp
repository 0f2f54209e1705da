#include "ipmbench/instances/formats/unicode.hpp"

#include <cstdint>
#include <cstring>
#include <iterator>

#include <boost/locale/utf.hpp>

namespace ipmbench {
namespace {

namespace utf = boost::locale::utf;

constexpr utf::code_point kNoBreakSpace = 0xa0, kZeroWidthSpace = 0x200b, kByteOrderMark = 0xfeff;

/// Takes one character off the front; a byte that is not UTF-8 stands for itself, as in Latin-1.
utf::code_point take_character(std::string_view& text) {
  const char* next = text.data();
  const utf::code_point character = utf::utf_traits<char>::decode(next, text.data() + text.size());
  const bool valid = utf::is_valid_codepoint(character);
  const unsigned char first = text.front();
  text.remove_prefix(valid ? next - text.data() : 1);
  return valid ? character : first;
}

}  // namespace

bool is_ascii(std::string_view text) {
  std::uint64_t seen = 0, word = 0;
  for (; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    seen |= word;
  }
  for (const unsigned char byte : text) seen |= byte;
  return (seen & 0x8080808080808080) == 0;
}

bool is_utf8(std::string_view text) {
  for (const char *next = text.data(), *end = next + text.size(); next != end;) {
    if (!utf::is_valid_codepoint(utf::utf_traits<char>::decode(next, end))) return false;
  }
  return true;
}

std::string latin1_to_utf8(std::string_view text) {
  std::string result;
  for (const unsigned char byte : text) utf::utf_traits<char>::encode(byte, std::back_inserter(result));
  return result;
}

std::size_t drop_invisible_characters(std::span<char> text) {
  std::size_t length = 0;
  for (std::string_view rest(text.data(), text.size()); !rest.empty();) {
    const char* byte = rest.data();
    const utf::code_point character = take_character(rest);
    if (character == kNoBreakSpace) {
      text[length++] = ' ';
    } else if (character != kZeroWidthSpace && character != kByteOrderMark) {
      while (byte != rest.data()) text[length++] = *byte++;
    }
  }
  return length;
}

}  // namespace ipmbench
