#include "ipmbench/instances/formats/lp_lexer.hpp"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "ipmbench/instances/formats/keyword_table.hpp"
#include "ipmbench/instances/formats/lp_keywords.hpp"
#include "ipmbench/instances/formats/numbers.hpp"
#include "ipmbench/instances/formats/relaxation.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kNowhere = std::string_view::npos;
constexpr std::string_view kQuadraticTerm = "a quadratic term; only linear programs are read";

bool is_blank(char letter) {
  return static_cast<unsigned char>(letter) <= ' ';
}

bool is_digit(char letter) {
  return letter >= '0' && letter <= '9';
}

bool is_name_letter(char letter) {
  return !is_blank(letter) && std::string_view("+-<>=:\\*^").find(letter) == kNowhere;
}

char letter_at(std::string_view text, std::size_t at) {
  return at < text.size() ? text[at] : ' ';
}

/// Where the run of such letters that starts at `from` ends.
std::size_t end_of_run(std::string_view text, std::size_t from, bool (*belongs)(char)) {
  while (from < text.size() && belongs(text[from])) ++from;
  return from;
}

/// The end of the exponent whose letter is at `at`; `at` itself if no digits follow.
std::size_t end_of_exponent(std::string_view text, std::size_t at) {
  const char sign = letter_at(text, at + 1);
  const std::size_t digits = at + (sign == '+' || sign == '-' ? 2 : 1);
  return is_digit(letter_at(text, digits)) ? end_of_run(text, digits, is_digit) : at;
}

/// The length of the label with which the text begins, or 0. Unlike a variable's name it may hold signs and
/// colons, as in "need_08:00:", since its last colon ends it.
std::size_t label_length(std::string_view text) {
  constexpr std::size_t kLongestName = 255;  // The format's limit; here it keeps the time linear.
  std::size_t length = 0, at = 0;
  for (bool bracketed = false; at <= kLongestName && !is_blank(letter_at(text, at)); ++at) {
    const char letter = text[at];
    const bool arrow = letter == '>' && text.substr(0, at).ends_with('-');
    if (!bracketed && !arrow && std::string_view("<>=\\").find(letter) != kNowhere) return length;
    if (letter == '[' || letter == ']') bracketed = letter == '[';
    // In "c:x_08:00 + y" the second colon can only be within a name.
    if (letter == ':' && !bracketed && (length == 0 || !is_digit(letter_at(text, at + 1)))) length = at;
  }
  return letter_at(text, end_of_run(text, at, is_blank)) == ':' ? at : length;
}

}  // namespace

LpLexer::LpLexer(LineReader& lines) : lines_(lines) {
  for (LpToken& token : tokens_) scan(token);
}

void LpLexer::skip(int count) {
  for (; count > 0; --count) {
    scan(tokens_[first_]);
    first_ = (first_ + 1) % kLookAhead;
  }
}

void LpLexer::scan(LpToken& token) {
  std::size_t length = 0;
  token.kind = LpKind::end_of_file;
  const bool reached = reach_token(token);
  if (reached && rest_[0] == '[') {
    pass_empty_brackets();
    token.kind = LpKind::empty_brackets;
  } else if (reached) {
    length = scan_operator(token);
    if (length == 0) length = scan_label(token);
    if (length == 0) length = scan_number(token);
    if (length == 0) length = scan_name(token);
  }
  started_ = true;
  token.line = lines_.line_number();
  token.text = token.kind == LpKind::empty_brackets ? "[ ]" : rest_.substr(0, length);
  rest_.remove_prefix(length);
  if (token.kind != LpKind::sign) after_comparison_ = token.kind == LpKind::comparison;
}

/// Passes blanks, comments and line ends; false at the end of the file.
bool LpLexer::reach_token(LpToken& token) {
  token.starts_line = false;
  while (true) {
    const std::size_t blanks = end_of_run(rest_, 0, is_blank);
    token.indented = blanks > 0 || !token.starts_line;
    rest_.remove_prefix(blanks);
    if (!rest_.empty() && rest_[0] != '\\') return true;
    read_comment(rest_);
    rest_ = {};
    token.starts_line = true;
    if (!lines_.next(rest_)) return false;
    from_last_colon_ = rest_.size() - std::min(rest_.rfind(':'), rest_.size());
  }
}

void LpLexer::read_comment(std::string_view comment) {
  if (constexpr std::string_view kGlpks = "\\* constant term ="; comment.starts_with(kGlpks)) {
    const std::string_view rest = comment.substr(kGlpks.size());
    const std::optional<double> constant = parse_model_number(trim_blanks(rest.substr(0, rest.find('*'))));
    if (constant && std::isfinite(*constant)) {
      commented_constant_ = *constant;
      lines_.warn("the objective's constant is taken from a comment, as GLPK writes it");
    }
  }
  if (const std::size_t end = comment.find("*\\"); comment.starts_with("\\*") && end != kNowhere) {
    if (!trim_blanks(comment.substr(end + 2)).empty()) {
      lines_.warn("a comment runs to the end of its line, so the text after *\\ is ignored");
    }
  }
  comment.remove_prefix(std::min(comment.find_first_not_of("\\* "), comment.size()));
  if (problem_name_.empty() && (comment.starts_with("Problem name:") || comment.starts_with("Problem:"))) {
    const std::string_view rest = trim_blanks(comment.substr(comment.find(':') + 1));
    problem_name_ = rest.substr(0, end_of_run(rest, 0, [](char letter) { return !is_blank(letter); }));
  }
}

/// Writers emit "[ ]", or "[ ] / 2", for a quadratic part that has no term.
void LpLexer::pass_empty_brackets() {
  const auto pass = [&](char letter) {
    rest_.remove_prefix(end_of_run(rest_, 0, is_blank));
    if (!rest_.starts_with(letter)) return false;
    rest_.remove_prefix(1);
    return true;
  };
  pass('[');
  if (LpToken within; !reach_token(within) || !pass(']')) lines_.fail(kQuadraticTerm);
  if (pass('/') && !pass('2')) lines_.fail("expected 2 after the quadratic part's '/'");
}

/// Each `scan_` function returns the token's length, or 0 if the text begins with another kind.
std::size_t LpLexer::scan_operator(LpToken& token) const {
  const char first = rest_[0], second = letter_at(rest_, 1);
  if (first == '^') lines_.fail(kQuadraticTerm);
  if (first == '-' && second == '>') lines_.fail("an indicator constraint; only linear programs are read");
  if (first == ';' || (first == '/' && (second == '*' || second == '/'))) {
    lines_.fail("this looks like lp_solve's format; only the CPLEX LP format is read");
  }
  if (first == '<' || first == '>' || first == '=') {
    const bool pair = second == '=' || (first == '=' && (second == '<' || second == '>'));
    const char direction = first == '=' && pair ? second : first;
    token.kind = LpKind::comparison;
    token.value = direction == '<' ? -1 : direction == '>' ? 1 : 0;
    return pair ? 2 : 1;
  }
  if (first != '+' && first != '-' && first != ':' && first != '*') return 0;
  token.kind = first == ':' ? LpKind::colon : first == '*' ? LpKind::times : LpKind::sign;
  token.value = first == '-' ? -1 : 1;
  return 1;
}

std::size_t LpLexer::scan_label(LpToken& token) const {
  if (!started_ || after_comparison_ || from_last_colon_ == 0 || rest_.size() <= from_last_colon_) return 0;
  const std::string_view label = rest_.substr(0, label_length(rest_));
  // A header may have a colon too, and no blank after it.
  const std::string_view first = label.substr(0, label.find(':'));
  if (lp_section(first) == LpSection::constraints || lp_section("SUBJECT", first) ||
      lp_section("SUCH", first))
    return 0;
  token.kind = LpKind::name;
  return label.size();
}

std::size_t LpLexer::scan_number(LpToken& token) const {
  std::size_t end = end_of_run(rest_, 0, [](char letter) { return is_digit(letter) || letter == '.'; });
  if (end == 0) return 0;
  const std::size_t word_end = end_of_run(rest_, end, is_name_letter);
  if (letter_at(rest_, word_end) == ':') return 0;  // A label such as "1a:".

  const char next = letter_at(rest_, end);
  if (next == 'e' || next == 'E') end = end_of_exponent(rest_, end);
  if (next == 'd' || next == 'D') {
    // "2d1" is twice the variable d1, unless no variable can stand there or it is Fortran's "2.0D+1".
    const std::size_t longer = end_of_exponent(rest_, end);
    const bool fortran = longer > word_end && rest_.substr(0, end).find('.') != kNowhere;
    const std::size_t following = end_of_run(rest_, longer, is_blank);
    const bool is_coefficient = following > longer && is_name_letter(letter_at(rest_, following));
    if (!is_name_letter(letter_at(rest_, longer)) && (after_comparison_ || fortran || is_coefficient))
      end = longer;
  }
  const auto value = parse_model_number(rest_.substr(0, end));
  if (!value || std::string_view(",./'%").find(letter_at(rest_, end)) != kNowhere) {
    lines_.fail(fmt::format("bad number {}", quote_excerpt(rest_.substr(0, std::max(end, word_end)))));
  }
  token.kind = LpKind::number;
  token.value = *value;
  return end;
}

std::size_t LpLexer::scan_name(LpToken& token) const {
  // These bytes begin Unicode's dashes and mathematical signs, which must not pass for part of a name.
  if (rest_[0] == ',' || rest_[0] == '/' || rest_[0] == ']' || rest_.starts_with("\xe2\x80") ||
      rest_.starts_with("\xe2\x88") || rest_.starts_with("\xe2\x89")) {
    lines_.fail(fmt::format("unexpected character at {}; operators must be ASCII's", quote_excerpt(rest_)));
  }
  token.kind = LpKind::name;
  if (is_keyword(rest_.substr(0, 15), "SEMI-CONTINUOUS")) return 15;
  if (is_keyword(rest_.substr(0, 16), "MULTI-OBJECTIVES")) lines_.fail(kSeveralObjectives);
  // Within brackets, as in flow[a-b], a name may hold signs.
  std::size_t end = 0;
  bool bracketed = false;
  for (; end < rest_.size() && (is_name_letter(rest_[end]) || (bracketed && !is_blank(rest_[end]))); ++end) {
    if (rest_[end] == '[' || rest_[end] == ']') bracketed = rest_[end] == '[';
  }
  const std::string_view word = rest_.substr(0, end);
  if (bracketed) lines_.fail(fmt::format("the name {} does not close its bracket", quote_excerpt(word)));
  if (letter_at(rest_, end) == ':') return end;
  if (is_keyword(word, "NAN")) lines_.fail(fmt::format("bad number {}", quote_excerpt(word)));
  return end;
}

}  // namespace ipmbench
