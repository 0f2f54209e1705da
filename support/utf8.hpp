#pragma once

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

}  // namespace ipmbench
