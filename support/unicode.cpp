#include "ipmbench/support/unicode.hpp"

#include <rapidjson/encodedstream.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <cstring>
#include <memory>
#include <utility>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

using rapidjson::UTF8;

/// Where RapidJSON puts characters. Its own buffer does not notice when memory runs out.
struct TextSink {
  using Ch = char;
  void Put(char byte) { text.push_back(byte); }
  std::string text;
};

/// Where it takes bytes from. Beyond their end come zeros.
struct ByteSource {
  using Ch = char;
  bool has_more() {
    if (rest.empty() && beyond_end == 0) rest = {block.data(), read(block.data(), block.size())};
    return !rest.empty();
  }
  const char* Peek4() { return has_more() && rest.size() >= 4 ? rest.data() : nullptr; }
  char Take() {
    beyond_end += has_more() ? 0 : 1;
    return rest.empty() ? '\0' : std::exchange(rest, rest.substr(1)).front();
  }

  ReadBytes read;
  std::array<char, 4096> block = {};
  std::string_view rest = {};
  int beyond_end = 0;
};

struct WideText {
  explicit WideText(ReadBytes raw) : source{std::move(raw)} {}

  /// Decodes until that many bytes wait, or the text ends. Returns whether it was well formed.
  bool decode(std::size_t size) {
    while (sink.text.size() < size && source.beyond_end == 0) {
      unsigned code = 0;
      if (!rapidjson::AutoUTF<unsigned>::Decode(units, &code) || (code >= 0xD800 && code <= 0xDFFF))
        return false;
      UTF8<>::Encode(sink, code);
    }
    return source.beyond_end == 0 || source.beyond_end == (units.GetType() < rapidjson::kUTF32LE ? 2 : 4);
  }

  ByteSource source;
  rapidjson::AutoUTFInputStream<unsigned, ByteSource> units{source};  ///< It reads one unit ahead.
  TextSink sink;
};

Character decode_character(std::string_view text) {
  rapidjson::MemoryStream bytes(text.data(), text.size());
  unsigned code = 0;
  return UTF8<>::Decode(bytes, &code) ? Character{code, text.substr(0, bytes.Tell())} : Character{};
}

}  // namespace

Character first_character(std::string_view text) {
  const Character first = decode_character(text);
  return first.code == 0xFFFE || first.code == 0xFFFF ? Character{} : first;  // XML cannot hold these two.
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
  while (!rest.empty() && !decode_character(rest).bytes.empty())
    rest.remove_prefix(decode_character(rest).bytes.size());
  if (rest.empty()) return name;
  TextSink sink;
  for (const unsigned char byte : name) UTF8<>::Encode(sink, byte);
  return std::move(sink.text);
}

std::size_t drop_invisible_characters(std::span<char> text) {
  constexpr char32_t kNoBreakSpace = 0xA0, kZeroWidthSpace = 0x200B, kByteOrderMark = 0xFEFF;
  std::size_t length = 0;
  for (std::string_view rest(text.data(), text.size()); !rest.empty();) {
    Character next = decode_character(rest);
    if (next.bytes.empty()) next = {static_cast<unsigned char>(rest.front()), rest.substr(0, 1)};  // Latin-1
    rest.remove_prefix(next.bytes.size());
    if (next.code == kZeroWidthSpace || next.code == kByteOrderMark) continue;
    for (const char byte : next.code == kNoBreakSpace ? " " : next.bytes) text[length++] = byte;
  }
  return length;
}

ReadBytes decoding(ReadBytes raw, std::string_view opening, const std::string& label) {
  rapidjson::MemoryStream start(opening.data(), opening.size());
  if (rapidjson::AutoUTFInputStream<unsigned, rapidjson::MemoryStream>(start).GetType() == rapidjson::kUTF8)
    return raw;
  return [wide = std::make_shared<WideText>(std::move(raw)), label](char* buffer, std::size_t size) {
    if (!wide->decode(size))
      throw InputError(label + ": begins as UTF-16 or UTF-32 text but does not go on so");
    const std::size_t count = wide->sink.text.copy(buffer, size);
    wide->sink.text.erase(0, count);
    return count;
  };
}

std::string decode_text(std::string_view bytes, const std::string& label) {
  const auto take = [rest = bytes](char* buffer, std::size_t size) mutable {
    return std::exchange(rest, rest.substr(std::min(size, rest.size()))).copy(buffer, size);
  };
  const ReadBytes read = decoding(take, bytes, label);
  std::string text;
  std::array<char, 4096> block;
  while (const std::size_t count = read(block.data(), block.size())) text.append(block.data(), count);
  constexpr std::string_view kMark = "\xef\xbb\xbf";
  if (text.starts_with(kMark)) text.erase(0, kMark.size());
  return text;
}

}  // namespace ipmbench
