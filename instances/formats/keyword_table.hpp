#pragma once

#include <algorithm>
#include <cstddef>
#include <optional>
#include <string_view>

namespace ipmbench {

template <class Meaning>
struct Keyword {
  std::string_view upper_case;
  Meaning meaning;
};

inline bool is_keyword(std::string_view word, std::string_view upper_case) {
  return std::ranges::equal(word, upper_case, [](char letter, char capital) {
    return (letter >= 'a' && letter <= 'z' ? letter - 'a' + 'A' : letter) == capital;
  });
}

template <class Meaning, std::size_t kSize>
std::optional<Meaning> find_keyword(std::string_view word, const Keyword<Meaning> (&table)[kSize]) {
  for (const Keyword<Meaning>& keyword : table) {
    if (is_keyword(word, keyword.upper_case)) return keyword.meaning;
  }
  return std::nullopt;
}

}  // namespace ipmbench
