#include "ipmbench/results/tables/escape.hpp"

#include <fmt/core.h>

#include <array>
#include <charconv>
#include <cmath>
#include <vector>

#include "ipmbench/support/unicode.hpp"

namespace ipmbench {
namespace {

constexpr Character kReplacement{0xFFFD, "\xEF\xBF\xBD"};

std::vector<Character> printable_characters(std::string_view text) {
  std::vector<Character> characters;
  while (!text.empty()) {
    const Character next = first_character(text);
    characters.push_back(next.bytes.empty()      ? kReplacement
                         : is_control(next.code) ? Character{' ', " "}
                                                 : next);
    text.remove_prefix(next.bytes.empty() ? 1 : next.bytes.size());
  }
  return characters;
}

bool is_one_of(char32_t code, std::u32string_view characters) {
  return characters.find(code) != std::u32string_view::npos;
}

bool is_number(std::string_view text) {
  double value = 0;
  const std::from_chars_result parsed = std::from_chars(text.data(), text.data() + text.size(), value);
  return parsed.ec == std::errc{} && parsed.ptr == text.data() + text.size() && std::isfinite(value);
}

std::string latex_character(const Character& character) {
  switch (character.code) {
    case '\\':
      return "\\textbackslash{}";
    case '~':
      return "\\textasciitilde{}";
    case '^':
      return "\\textasciicircum{}";
    case '<':
      return "\\textless{}";
    case '>':
      return "\\textgreater{}";
    case '|':
      return "\\textbar{}";
    case '`':
      return "\\textasciigrave{}";
    case '"':
      return "\\texttt{\\char34}";
    default:
      break;
  }
  const std::string bytes(character.bytes);
  if (is_one_of(character.code, U"#$%&_{}")) return "\\" + bytes;
  // At the start of a row, the line break before it would take these as its options.
  if (is_one_of(character.code, U"[*")) return "{" + bytes + "}";
  const bool latin = character.code >= 0xC0 && character.code <= 0xFF && !is_one_of(character.code, U"ÐÞðþ");
  if (character.code < 0x80 || latin) return bytes;
  constexpr std::array<std::string_view, 25> kGreek{
      "\\alpha",  "\\beta", "\\gamma", "\\delta",    "\\varepsilon", "\\zeta", "\\eta",
      "\\theta",  "\\iota", "\\kappa", "\\lambda",   "\\mu",         "\\nu",   "\\xi",
      "o",        "\\pi",   "\\rho",   "\\varsigma", "\\sigma",      "\\tau",  "\\upsilon",
      "\\varphi", "\\chi",  "\\psi",   "\\omega"};
  if (character.code >= U'α' && character.code <= U'ω')
    return fmt::format("${}$", kGreek[character.code - U'α']);
  return fmt::format("(U+{:04X})", static_cast<unsigned>(character.code));
}

}  // namespace

std::string printable(std::string_view text) {
  return abbreviated(text, text.size());
}

std::size_t character_count(std::string_view text) {
  return printable_characters(text).size();
}

std::string abbreviated(std::string_view text, std::size_t most) {
  std::vector<Character> characters = printable_characters(text);
  if (characters.size() > most && most > 3) {
    const auto tail = static_cast<std::ptrdiff_t>((most - 3) / 2);
    const auto head = static_cast<std::ptrdiff_t>(most - 3) - tail;
    characters.insert(characters.erase(characters.begin() + head, characters.end() - tail), {'.', "..."});
  }
  std::string result;
  for (const Character& character : characters) result += character.bytes;
  return result;
}

std::string escape_csv(std::string_view text) {
  std::string field = printable(text);
  const std::size_t first = field.find_first_not_of(' ');
  if (first != std::string::npos && field.find_first_of("=+-@") == first && !is_number(field)) {
    field.insert(field.begin(), '\'');
  }
  // Some locales split at semicolons.
  if (field.find_first_of(",;\"") == std::string::npos) return field;
  std::string quoted = "\"";
  for (const char byte : field) quoted.append(byte == '"' ? 2 : 1, byte);
  return quoted + '"';
}

std::string escape_markdown(std::string_view text) {
  std::string result;
  for (const Character& character : printable_characters(text)) {
    if (is_one_of(character.code, U"<>&")) {
      result += escape_html(character.bytes);
      continue;
    }
    if (is_one_of(character.code, U"\\`*_[]|~$#")) result += '\\';
    result += character.bytes;
  }
  return result;
}

std::string escape_latex(std::string_view text) {
  std::string result;
  char32_t previous = 0;
  for (const Character& character : printable_characters(text)) {
    if (character.code == previous && is_one_of(previous, U"-',")) result += "{}";  // Else a ligature.
    result += latex_character(character);
    previous = character.code;
  }
  return result;
}

std::string escape_html(std::string_view text) {
  constexpr std::string_view kSpecial = "&<>\"'";
  constexpr std::array<std::string_view, kSpecial.size()> kEntities{"&amp;", "&lt;", "&gt;", "&quot;",
                                                                    "&#39;"};
  std::string result;
  for (const Character& character : printable_characters(text)) {
    const std::size_t special = kSpecial.find(character.bytes);
    result += special == std::string_view::npos ? character.bytes : kEntities[special];
  }
  return result;
}

std::string unique_file_name(std::string_view text, std::set<std::string>& taken) {
  constexpr std::size_t kLongestName = 80;
  std::string stem;
  for (const char byte : text.substr(0, kLongestName)) {
    const char lower = byte >= 'A' && byte <= 'Z' ? static_cast<char>(byte - 'A' + 'a') : byte;
    if ((lower >= 'a' && lower <= 'z') || (lower >= '0' && lower <= '9')) {
      stem += lower;
    } else if (!stem.empty() && stem.back() != '-') {
      stem += '-';
    }
  }
  if (stem.ends_with('-')) stem.pop_back();
  if (stem.empty()) stem += "unnamed";
  std::string name = stem;
  for (int copy = 2; !taken.insert(name).second; ++copy) name = fmt::format("{}-{}", stem, copy);
  return name;
}

}  // namespace ipmbench
