#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <string_view>

#include "ipmbench/instances/formats/line_reader.hpp"

namespace ipmbench {

enum class LpKind { name, number, sign, comparison, colon, times, empty_brackets, end_of_file };

struct LpToken {
  LpKind kind = LpKind::end_of_file;
  std::string text;
  /// A number's value; 1 or -1 for a sign; -1, 0 or 1 for <=, = or >=.
  double value = 0;
  std::int64_t line = 0;
  bool starts_line = false, indented = false;
};

/// The tokens of the LP format, with a short look ahead. Refuses what has no place in a linear program.
class LpLexer {
 public:
  static constexpr int kLookAhead = 6;

  explicit LpLexer(LineReader& lines);

  const LpToken& peek(int ahead = 0) const { return tokens_[(first_ + ahead) % kLookAhead]; }
  bool at(LpKind kind, int ahead = 0) const { return peek(ahead).kind == kind; }
  void skip(int count = 1);

  /// From a comment, as CPLEX, GLPK and Clp write it.
  const std::string& problem_name() const { return problem_name_; }
  /// The objective's constant that GLPK writes in a comment.
  double commented_constant() const { return commented_constant_; }

 private:
  void scan(LpToken& token);
  bool reach_token(LpToken& token);
  void read_comment(std::string_view comment);
  void pass_empty_brackets();
  std::size_t scan_label(LpToken& token) const;
  std::size_t scan_operator(LpToken& token) const;
  std::size_t scan_number(LpToken& token) const;
  std::size_t scan_name(LpToken& token) const;

  LineReader& lines_;
  std::string_view rest_;            ///< Of the current line.
  std::size_t from_last_colon_ = 0;  ///< The length of the line from its last colon on.
  std::array<LpToken, kLookAhead> tokens_;
  int first_ = 0;
  bool after_comparison_ = false, started_ = false;
  std::string problem_name_;
  double commented_constant_ = 0;
};

}  // namespace ipmbench
