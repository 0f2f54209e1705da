#pragma once

#include <functional>
#include <span>
#include <string>
#include <string_view>

namespace ipmbench {

struct Character {
  char32_t code = 0;
  std::string_view bytes;
};

/// Without bytes if the text, which must not be empty, does not begin with valid UTF-8.
Character first_character(std::string_view text);

/// Whether a terminal or a page would obey the character instead of showing it.
bool is_control(char32_t code);

bool is_ascii(std::string_view text);
/// The name itself if it is UTF-8, and else read as Latin-1.
std::string as_utf8(const std::string& name);
/// Removes byte-order marks and zero-width spaces, and makes no-break spaces plain, so that two names that
/// look alike are alike. Works in place and returns the new length.
std::size_t drop_invisible_characters(std::span<char> text);

/// Fills the buffer unless the bytes end first, and returns their number.
using ReadBytes = std::function<std::size_t(char* buffer, std::size_t size)>;

/// Turns UTF-16 and UTF-32 into UTF-8 as it is read, and passes anything else on as it is. `opening` is the
/// first bytes that `raw` will give, and `label` names the file in an InputError.
ReadBytes decoding(ReadBytes raw, std::string_view opening, const std::string& label);
/// The same for a whole file, without a byte-order mark.
std::string decode_text(std::string_view bytes, const std::string& label);

}  // namespace ipmbench
