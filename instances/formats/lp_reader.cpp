#include <algorithm>
#include <cmath>
#include <optional>
#include <utility>

#include <fmt/core.h>

#include "ipmbench/instances/formats/keyword_table.hpp"
#include "ipmbench/instances/formats/lp_keywords.hpp"
#include "ipmbench/instances/formats/lp_lexer.hpp"
#include "ipmbench/instances/formats/mps_keywords.hpp"
#include "ipmbench/instances/formats/name_table.hpp"
#include "ipmbench/instances/formats/numbers.hpp"
#include "ipmbench/instances/formats/readers.hpp"
#include "ipmbench/instances/formats/relaxation.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

struct Header {
  LpSection section;
  int tokens;
};

/// What a sum held besides its terms, which go straight to the model.
struct Sum {
  double constant = 0;
  bool has_variable = false;
};

/// The format allows "(x" and "x/2" as names, but whoever types them means arithmetic.
bool looks_like_arithmetic(std::string_view name) {
  const std::size_t slash = name.rfind('/');
  return name.starts_with('(') || (slash != name.npos && parse_model_number(name.substr(slash + 1)));
}

class LpReader {
 public:
  explicit LpReader(LineReader& lines) : lines_(lines), tokens_(lines) {}

  Model read() {
    if (!header()) refuse("Minimize or Maximize");
    while (section_ != LpSection::end) {
      if (tokens_.at(LpKind::end_of_file)) lines_.fail("the file ends without End; it may be cut short");
      if (const auto next = header()) {
        begin_section(*next);
      } else {
        read_statement();
      }
    }
    return finish();
  }

 private:
  [[noreturn]] void fail(std::string_view cause) const { lines_.fail_at(last_line_, cause); }

  [[noreturn]] void refuse(std::string_view expected) const {
    const LpToken& token = tokens_.peek();
    const bool ended = token.kind == LpKind::end_of_file;
    lines_.fail_at(token.line, fmt::format("expected {}, found {}", expected,
                                           ended ? "the end of the file" : quote_excerpt(token.text)));
  }

  /// Moves past the next token and returns its value.
  double take() {
    const double value = tokens_.peek().value;
    last_line_ = tokens_.peek().line;
    tokens_.skip();
    return value;
  }

  bool at_label() const { return tokens_.at(LpKind::name) && tokens_.at(LpKind::colon, 1); }
  bool at_free(int ahead) const {
    return tokens_.at(LpKind::name, ahead) && is_keyword(tokens_.peek(ahead).text, "FREE");
  }

  /// Keywords are not reserved: "bin" may be a variable and "bounds" a label, as what follows shows.
  std::optional<Header> header() const {
    const LpToken &word = tokens_.peek(), &next = tokens_.peek(1);
    if (word.kind != LpKind::name) return std::nullopt;
    if (const auto section = lp_section(word.text, next.text); section && !next.starts_line) {
      return Header{*section, tokens_.at(LpKind::colon, 2) ? 3 : 2};
    }
    const auto section = lp_section(word.text);
    if (!section || (word.indented && columns_.contains(word.text))) return std::nullopt;
    const Header found{*section, at_label() ? 2 : 1};
    if (section <= LpSection::constraints) return section > section_ ? std::optional(found) : std::nullopt;
    if (at_label())
      return !word.indented && tokens_.peek(2).starts_line ? std::optional(found) : std::nullopt;
    const bool used_as_variable =
        !next.starts_line && (next.kind != LpKind::name || at_free(1)) && next.kind != LpKind::number;
    return used_as_variable ? std::nullopt : std::optional(found);
  }

  void begin_section(const Header& next) {
    using enum LpSection;
    const std::string word = tokens_.peek().text;
    last_line_ = tokens_.peek().line;
    if (next.section == not_linear) fail("this section is not linear; only linear programs are read");
    tokens_.skip(next.tokens);
    section_ = next.section;
    if (section_ == ordered_sets) lines_.warn(kOrderedSetsDropped);
    if (section_ == objective) read_objective(*objective_sense(word));
  }

  void read_statement() {
    using enum LpSection;
    if (section_ == constraints || section_ == more_constraints) return read_constraint();
    if (section_ == bounds) return read_bound();
    if (section_ == ordered_sets) return tokens_.skip();
    if (section_ == objective) refuse_after_objective();
    const int column = take_variable();
    (section_ == semicontinuous ? semicontinuous_
     : section_ == binaries     ? binary_
                                : integer_)
        .push_back(column);
  }

  [[noreturn]] void refuse_after_objective() const {
    const LpToken& token = tokens_.peek();
    if (token.starts_line && objective_sense(token.text)) lines_.fail_at(token.line, kSeveralObjectives);
    refuse(at_label() ? "a sign or Subject To (several objectives are not read)" : "a sign or Subject To");
  }

  int take_variable() {
    if (!tokens_.at(LpKind::name)) refuse("a variable");
    const auto [column, is_new] = columns_.insert(tokens_.peek().text);
    if (is_new) {
      model_.cost.push_back(0);
      model_.column_lower.push_back(0);
      model_.column_upper.push_back(kInfinity);
      if (section_ >= LpSection::bounds) unused_.push_back(column);
    }
    take();
    return column;
  }

  std::string take_label() {
    if (!at_label()) return "";
    std::string label = tokens_.peek().text;
    tokens_.skip(2);
    return label;
  }

  double take_signs() {
    double sign = 1;
    while (tokens_.at(LpKind::sign)) sign *= take();
    return sign;
  }

  /// Infinity can only be a side or a bound, so within a sum the word is a variable's name.
  bool at_infinity(int ahead = 0) const {
    const std::string& word = tokens_.peek(ahead).text;
    return tokens_.at(LpKind::name, ahead) && (is_keyword(word, "INF") || is_keyword(word, "INFINITY"));
  }

  /// Whether "[sign] inf" and a comparison open a statement that has its variables further on.
  bool at_infinite_side() const {
    const int at = tokens_.at(LpKind::sign) ? 1 : 0;
    return at_infinity(at) && tokens_.at(LpKind::comparison, at + 1) && !at_lone_number(at + 2);
  }

  double take_signed_number() {
    const double sign = take_signs();
    const bool infinite = at_infinity();
    if (!infinite && !tokens_.at(LpKind::number)) refuse("a number");
    const double value = take();
    return sign * (infinite ? kInfinity : value);
  }

  double take_comparison() {
    if (!tokens_.at(LpKind::comparison)) refuse("a sign, <=, >= or =");
    return take();
  }

  bool at_variable() const {
    return tokens_.at(LpKind::name) && !at_label() && !(tokens_.peek().starts_line && header());
  }

  /// [signs] [number [*]] [variable]
  void read_term(Sum& sum) {
    double coefficient = take_signs();
    if (tokens_.at(LpKind::empty_brackets)) return tokens_.skip();
    const bool has_number = tokens_.at(LpKind::number);
    if (has_number) coefficient *= take();
    const bool multiplied = has_number && tokens_.at(LpKind::times);
    if (multiplied) take();
    if (!at_variable()) {
      if (!has_number || multiplied) refuse("a number or a variable");
      sum.constant += coefficient;
      return;
    }
    const int column = take_variable();
    if (std::isinf(coefficient)) fail("infinite coefficient");
    if (tokens_.at(LpKind::times)) fail("a product of variables is quadratic; only linear programs are read");
    sum.has_variable = true;
    if (section_ == LpSection::objective) {
      model_.cost[column] += coefficient;
    } else {
      entries_.push_back({model_.rows(), column, coefficient});
    }
  }

  /// Perhaps empty. It runs over line ends for as long as signs follow.
  Sum read_sum() {
    Sum sum;
    if (tokens_.at(LpKind::number) || at_variable()) read_term(sum);
    while (tokens_.at(LpKind::sign) || tokens_.at(LpKind::empty_brackets)) read_term(sum);
    return sum;
  }

  void read_objective(Sense sense) {
    model_.sense = sense;
    if (!header()) take_label();
    model_.constant = read_sum().constant;
    if (!std::isfinite(model_.constant)) fail("the objective's constant is infinite");
  }

  /// Applies "lower or upper `direction` value", where the direction is a comparison's value.
  void restrict(double& lower, double& upper, double direction, double value) const {
    if (direction >= 0) lower = as_bound(value);
    if (direction <= 0) upper = as_bound(value);
    if (lower == kInfinity || upper == -kInfinity) fail("an infinite bound of this sign can never be met");
  }

  /// The direction of the comparison that follows "value `first` middle", if one does.
  std::optional<double> take_second_comparison(double first) {
    if (!tokens_.at(LpKind::comparison)) return std::nullopt;
    if (first == 0 || tokens_.peek().value != first)
      refuse("both comparisons of a range to be <= or both >=");
    return take();
  }

  /// Whether "[sign] number" is all that the line holds of this constraint.
  bool at_lone_number(int ahead = 0) const {
    const int at = ahead + (tokens_.at(LpKind::sign, ahead) ? 1 : 0);
    const bool is_infinite = at_infinity(at) && !columns_.contains(tokens_.peek(at).text);
    return (tokens_.at(LpKind::number, at) || is_infinite) && tokens_.peek(at + 1).starts_line;
  }

  /// [label:] sum <= number, or [label:] number <= sum [<= number]
  void read_constraint() {
    const std::string label = take_label();
    double lower = -kInfinity, upper = kInfinity;
    const auto limit = [&](const Sum& sum, double direction, double value) {
      if (!std::isfinite(sum.constant) || std::isnan(value)) fail("an infinite constant within a sum");
      restrict(lower, upper, direction, as_bound(value) - sum.constant);
    };
    const Sum left = at_infinite_side() ? Sum{take_signed_number()} : read_sum();
    const double direction = take_comparison();
    if (left.has_variable || at_lone_number()) {
      limit(left, direction, take_signed_number());
    } else {
      const Sum middle = read_sum();
      limit(middle, -direction, left.constant);
      if (const auto second = take_second_comparison(direction)) limit(middle, *second, take_signed_number());
    }
    if (!tokens_.peek().starts_line && !at_label() && !header()) {
      refuse("the constraint to end, since its right-hand side must be one number");
    }
    model_.row_lower.push_back(lower);
    model_.row_upper.push_back(upper);
    model_.row_names.push_back(label.empty() ? fmt::format("R{}", model_.rows() + 1) : label);
    ++model_.matrix.rows;
  }

  /// x free, x <= number, or number <= x [<= number]
  void read_bound() {
    const auto limit = [&](int column, double direction, double value) {
      restrict(model_.column_lower[column], model_.column_upper[column], direction, value);
    };
    if (tokens_.at(LpKind::name) && at_free(1)) {
      const int column = take_variable();
      take();
      model_.column_lower[column] = -kInfinity;
      model_.column_upper[column] = kInfinity;
    } else if (tokens_.at(LpKind::name) && !at_infinite_side()) {
      const int column = take_variable();
      if (!tokens_.at(LpKind::comparison)) refuse("<=, >=, = or free");
      const double direction = take();
      limit(column, direction, take_signed_number());
    } else {
      const double value = take_signed_number(), direction = take_comparison();
      const int column = take_variable();
      limit(column, -direction, value);
      if (const auto second = take_second_comparison(direction)) limit(column, *second, take_signed_number());
    }
  }

  void relax() {
    for (const int column : binary_) {
      model_.column_lower[column] = std::max(model_.column_lower[column], 0.0);
      model_.column_upper[column] = std::min(model_.column_upper[column], 1.0);
    }
    for (const int column : semicontinuous_) relax_semicontinuous(model_, column);
    std::vector<bool> integral(columns_.size());
    for (const int column : binary_) integral[column] = true;
    for (const int column : integer_) integral[column] = true;
    model_.relaxed_integers = static_cast<int>(std::count(integral.begin(), integral.end(), true));
    if (model_.relaxed_integers > 0) lines_.warn(kIntegersRelaxed);
    if (!semicontinuous_.empty()) lines_.warn(kSemicontinuousRelaxed);
  }

  void warn_of_negative_upper_bounds() {
    for (int j = 0; j < columns_.size(); ++j) {
      if (model_.column_lower[j] != 0 || model_.column_upper[j] >= 0) continue;
      return lines_.warn(
          fmt::format("the negative upper bound of {} makes the model infeasible, since its lower bound is "
                      "0; write -inf <= x <= u to have none",
                      quote_excerpt(columns_[j])));
    }
  }

  Model finish() {
    if (!tokens_.at(LpKind::end_of_file)) lines_.warn("the text after End is ignored");
    // Reading on verifies a compressed file's checksum.
    for (std::string_view line; lines_.next(line);) continue;
    if (!unused_.empty()) {
      lines_.warn(fmt::format("{} variables, such as {}, are in neither the objective nor a constraint",
                              unused_.size(), quote_excerpt(columns_[unused_[0]])));
    }
    relax();
    warn_of_negative_upper_bounds();
    model_.name = tokens_.problem_name();
    if (model_.constant == 0) model_.constant = tokens_.commented_constant();
    model_.matrix = matrix_from_entries(model_.rows(), columns_.size(), entries_);
    model_.column_names = columns_.names();
    if (const auto name = std::ranges::find_if(model_.column_names, looks_like_arithmetic);
        name != model_.column_names.end()) {
      lines_.warn(
          fmt::format("{} is read as a variable's name, since the format has no parentheses or division",
                      quote_excerpt(*name)));
    }
    const auto overflowed = [](double value) { return !std::isfinite(value); };
    if (std::ranges::any_of(model_.cost, overflowed) ||
        std::ranges::any_of(model_.matrix.value, overflowed)) {
      fail("the coefficients of a repeated variable sum to infinity");
    }
    return std::move(model_);
  }

  LineReader& lines_;
  LpLexer tokens_;
  std::optional<LpSection> section_;
  std::int64_t last_line_ = 0;  ///< Of the last token taken; the lexer is further on.
  Model model_;
  NameTable columns_;
  std::vector<MatrixEntry> entries_;
  std::vector<int> integer_, binary_, semicontinuous_, unused_;
};

}  // namespace

bool begins_lp(std::string_view line) {
  const std::string_view word = line.substr(0, line.find_first_of(" \t:\\+-"));
  return line[0] == '\\' || line[0] == '/' || objective_sense(word) || is_keyword(word, "SUBJECT");
}

Model read_lp(LineReader& lines) {
  return LpReader(lines).read();
}

}  // namespace ipmbench
