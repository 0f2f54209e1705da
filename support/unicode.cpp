#include "ipmbench/support/unicode.hpp"

#include <rapidjson/encodedstream.h>

#include <cstdint>
#include <cstring>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

using rapidjson::UTF8;
using AnyUnicode = rapidjson::AutoUTFInputStream<unsigned, rapidjson::MemoryStream>;

/// Where RapidJSON puts characters. Its own buffer does not notice when memory runs out.
struct TextSink {
  using Ch = char;
  void Put(char byte) { text.push_back(byte); }
  std::string text;
};

}  // namespace

Character first_character(std::string_view text) {
  rapidjson::MemoryStream bytes(text.data(), text.size());
  unsigned code = 0;
  // XML, and so a figure, cannot hold the last two.
  if (!UTF8<>::Decode(bytes, &code) || code == 0xFFFE || code == 0xFFFF) return {};
  return {code, text.substr(0, bytes.Tell())};
}

bool is_control(char32_t code) {
  const bool breaks_or_reverses_line =
      (code >= 0x2028 && code <= 0x202E) || (code >= 0x2066 && code <= 0x2069);
  return code < 0x20 || (code >= 0x7F && code < 0xA0) || breaks_or_reverses_line;
}

bool is_ascii(std::string_view text) {
  std::uint64_t seen = 0, word = 0;
  for (; text.size() >= sizeof word; text.remove_prefix(sizeof word)) {
    std::memcpy(&word, text.data(), sizeof word);
    seen |= word;
  }
  for (const unsigned char byte : text) seen |= byte;
  return (seen & 0x8080808080808080) == 0;
}

std::string as_utf8(const std::string& name) {
  std::string_view rest = name;
  while (!rest.empty() && !first_character(rest).bytes.empty())
    rest.remove_prefix(first_character(rest).bytes.size());
  if (rest.empty()) return name;
  TextSink sink;
  for (const unsigned char byte : name) UTF8<>::Encode(sink, byte);
  return std::move(sink.text);
}

std::size_t drop_invisible_characters(std::span<char> text) {
  constexpr char32_t kNoBreakSpace = 0xA0, kZeroWidthSpace = 0x200B, kByteOrderMark = 0xFEFF;
  std::size_t length = 0;
  for (std::string_view rest(text.data(), text.size()); !rest.empty();) {
    Character next = first_character(rest);
    if (next.bytes.empty()) next = {static_cast<unsigned char>(rest.front()), rest.substr(0, 1)};  // Latin-1
    rest.remove_prefix(next.bytes.size());
    if (next.code == kZeroWidthSpace || next.code == kByteOrderMark) continue;
    for (const char byte : next.code == kNoBreakSpace ? " " : next.bytes) text[length++] = byte;
  }
  return length;
}

bool is_wide_text(std::string_view opening) {
  rapidjson::MemoryStream bytes(opening.data(), opening.size());
  return AnyUnicode(bytes).GetType() != rapidjson::kUTF8;
}

std::string decode_text(std::string_view bytes, const std::string& label) {
  rapidjson::MemoryStream source(bytes.data(), bytes.size());
  AnyUnicode characters(source);
  if (characters.GetType() == rapidjson::kUTF8) return std::string(bytes.substr(characters.HasBOM() ? 3 : 0));
  TextSink sink;
  bool is_valid = true;
  while (is_valid && characters.Peek() != 0)
    is_valid = rapidjson::Transcoder<rapidjson::AutoUTF<unsigned>, UTF8<>>::Transcode(characters, sink);
  if (!is_valid || source.Tell() < bytes.size() || bytes.size() % 2 != 0)
    throw InputError(label + ": begins as UTF-16 or UTF-32 text but does not go on so");
  return std::move(sink.text);
}

}  // namespace ipmbench
