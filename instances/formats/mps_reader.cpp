#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include <fmt/core.h>

#include "ipmbench/instances/formats/keyword_table.hpp"
#include "ipmbench/instances/formats/mps_columns.hpp"
#include "ipmbench/instances/formats/mps_keywords.hpp"
#include "ipmbench/instances/formats/mps_rows.hpp"
#include "ipmbench/instances/formats/numbers.hpp"
#include "ipmbench/instances/formats/readers.hpp"
#include "ipmbench/instances/formats/relaxation.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// RHS, RANGES and BOUNDS may each hold several named sets, of which the first counts.
struct FirstSet {
  std::string_view section;
  std::string name = {};
  bool inside = true, warned = false;
};

bool is_quoted_or_bare(std::string_view word, std::string_view keyword) {
  if (word.size() == keyword.size() + 2 && (word[0] == '\'' || word[0] == '"'))
    word = word.substr(1, keyword.size());
  return is_keyword(word, keyword);
}

bool needs_value(BoundType type) {
  using enum BoundType;
  return type == up || type == lo || type == fx || type == li || type == ui;
}

/// Tells headers from records, and hands each record's fields to the rows or the columns.
class MpsReader {
 public:
  MpsReader(LineReader& lines, MpsLayout layout, std::size_t size_hint)
      : lines_(lines), layout_(layout), size_hint_(size_hint), rows_(lines), columns_(lines, rows_, model_) {}

  Model read() {
    while (section_ != MpsSection::end) {
      if (!next_line()) lines_.fail("the file ends without ENDATA; it may be cut short");
      if (const auto section = header()) {
        begin_section(*section);
      } else {
        read_record();
      }
    }
    check_rest_of_file();
    rows_.finish(model_);
    columns_.finish();
    return std::move(model_);
  }

 private:
  /// Moves to the next line that has content, and splits it at blanks.
  bool next_line() {
    while (lines_.next(line_)) {
      if (line_.starts_with('*')) {
        if (line_.starts_with("*SENSE:Max")) commented_sense_ = true;  // As PuLP writes it.
        continue;
      }
      split_free(line_, fields_);
      if (fields_.count == 0 || is_comment_line()) continue;
      const int words = fields_.count;
      drop_trailing_comment();
      // A comment that begins in the field of the first row leaves a column's record without entries.
      if (fields_.count > 1 || words == 1 || section_ != MpsSection::columns || mps_section(fields_[0]))
        return true;
    }
    return false;
  }

  /// Outside column 1 a comment sign could begin a name, so it counts only where no record can be meant.
  bool is_comment_line() const {
    const char sign = fields_[0][0];
    if (sign != '*' && sign != '#' && sign != '$') return false;
    if (!has_rows_ || section_ == MpsSection::rows || section_ == MpsSection::bounds) return true;
    return fields_[0].size() == 1 && (fields_.count < 3 || !rows_.contains(fields_[1]));
  }

  void drop_trailing_comment() {
    for (int at = 1; at < fields_.count; ++at) {
      if (fields_[at][0] != '$') continue;
      const bool declares = at == 1 && (section_ == MpsSection::rows || section_ == MpsSection::bounds);
      const bool refers =
          section_ == MpsSection::bounds ? columns_.contains(fields_[at]) : rows_.contains(fields_[at]);
      if (!declares && !refers) fields_.count = at;
    }
  }

  /// Free files indent as they please, so the number of words decides too: " RHS r 1" is a record either way.
  std::optional<MpsSection> header() const {
    const bool indented = fields_[0].data() != line_.data();
    if (indented && (awaits_argument_ || (has_rows_ && fields_.count > 1))) return std::nullopt;
    const auto section = mps_section(fields_[0]);
    const bool could_be_record = has_rows_ && fields_.count > 2 && rows_.contains(fields_[1]);
    return could_be_record ? std::nullopt : section;
  }

  void begin_section(MpsSection section) {
    using enum MpsSection;
    note_if_not_linear(section);
    if (awaits_argument_) lines_.fail("OBJSENSE or OBJNAME above has no value");
    section_ = section;
    if (section == name) {
      if (fields_.count > 1 && fields_[1] != "FREE") model_.name = fields_[1];
      if (trim_blanks(line_).ends_with("MAX)")) named_sense_ = true;  // As LINDO writes it.
      for (int at = 1; at < fields_.count; ++at) says_ieee_ |= fields_[at].ends_with("IEEE");
    } else if (section == sense || section == objective_name) {
      awaits_argument_ = true;
      if (fields_.count > 1) read_argument(1);
    } else if (section == rows) {
      has_rows_ = true;
    } else if (section != quadratic) {
      if (!has_rows_) lines_.fail(fmt::format("{} comes before any ROWS section", quote_excerpt(fields_[0])));
      rows_.close();
    }
    if (section == columns) columns_.open(size_hint_);
    if (section == ordered_sets) lines_.warn(kOrderedSetsDropped);
    if (section != end || states_sense_) return;
    if (commented_sense_) {
      model_.sense = Sense::maximize;
    } else if (named_sense_) {  // The published optima of such files are minima.
      lines_.warn("only the name asks to maximize, so the objective is minimized; add OBJSENSE MAX");
    }
  }

  /// Writers emit a quadratic section even if it is empty, so that is refused only at its first record.
  void note_if_not_linear(MpsSection section) {
    using enum MpsSection;
    quadratic_line_ = 0;
    if (section == conic || section == logical) {
      refuse_section(lines_.line_number(), fields_[0], section == conic ? "conic" : "not linear");
    }
    if (section != quadratic) return;
    quadratic_line_ = lines_.line_number();
    quadratic_header_ = fields_[0];
  }

  void refuse_quadratic_record() const {
    if (quadratic_line_ > 0) refuse_section(quadratic_line_, quadratic_header_, "quadratic");
  }

  [[noreturn]] void refuse_section(std::int64_t line, std::string_view name, std::string_view kind) const {
    lines_.fail_at(line, fmt::format("section {} is {}; only linear programs are read", name, kind));
  }

  /// Some files put their quadratic part after ENDATA. Reading on also verifies a compressed file's checksum.
  void check_rest_of_file() {
    bool any = false;
    for (; next_line(); any = true) {
      if (const auto section = header()) {
        note_if_not_linear(*section);
      } else {
        refuse_quadratic_record();
      }
    }
    if (any) lines_.warn("the text after ENDATA is ignored");
  }

  void read_record() {
    using enum MpsSection;
    refuse_quadratic_record();
    if (awaits_argument_) return read_argument(0);
    if (!has_rows_) refuse_opening();
    if (fields_.count == 1 && fields_[0].data() == line_.data()) {
      lines_.fail(fmt::format("unknown section {}", quote_excerpt(fields_[0])));
    }
    if (section_ == ordered_sets) return;
    if (layout_ == MpsLayout::fixed && !split_fixed(line_, fields_)) {
      lines_.fail("the line does not keep to the columns of fixed MPS, as names with spaces require");
    }
    if (section_ == columns) return read_column();
    if (section_ == rows) return read_row();
    if (section_ == bounds) return read_bound();
    if (section_ == right_hand_sides || section_ == ranges) return read_row_values();
    refuse_shape("a section's name");
  }

  [[noreturn]] void refuse_opening() const {
    if (section_ == MpsSection::name && fields_.count == MpsFields::kCapacity &&
        parse_model_number(fields_[0])) {
      lines_.fail("this is Netlib's packed form of MPS; expand it with Netlib's program emps");
    }
    refuse_shape(section_ ? "ROWS" : "NAME or ROWS (an MPS file), or Minimize or Maximize (an LP file)");
  }

  [[noreturn]] void refuse_shape(std::string_view expected) const {
    lines_.fail(fmt::format("expected {}, found {}", expected, quote_excerpt(trim_blanks(line_))));
  }

  /// The value of OBJSENSE or OBJNAME, which is the fields from `first` on.
  void read_argument(int first) {
    awaits_argument_ = false;
    const std::string_view value(fields_[first].data(), fields_.back().data() + fields_.back().size());
    if (section_ == MpsSection::objective_name) return rows_.name_objective(value);
    const auto sense = objective_sense(value);
    if (!sense) refuse_shape("MIN or MAX");
    model_.sense = *sense;
    states_sense_ = true;
  }

  template <class Real>
  Real parsed(const std::optional<Real>& value, int at) const {
    if (!value) lines_.fail(fmt::format("bad number {}", quote_excerpt(fields_[at])));
    return *value;
  }
  double number(int at) const {
    if (says_ieee_) refuse_if_encoded(fields_[at]);
    return parsed(parse_model_number(fields_[at]), at);
  }

  /// Clp can write a number's bits as twelve letters and digits, which may pass for a decimal.
  void refuse_if_encoded(std::string_view word) const {
    if (word.size() != 12 || word.find_first_of(".-") != std::string_view::npos) return;
    lines_.fail(
        "the numbers are in Clp's encoded IEEE format; export the model again with clp -outputFormat 2");
  }

  void read_row() {
    // An objective's priority, weight and tolerances, as Gurobi and CPLEX write them.
    if (fields_.count > 3 && is_keyword(fields_[0], "N") && parse_model_number(fields_[2]) &&
        parse_model_number(fields_[3])) {
      lines_.fail(kSeveralObjectives);
    }
    if (fields_.count != 2) refuse_shape("a row's type and name");
    rows_.declare(fields_[0], fields_[1]);
  }

  void read_column() {
    if (read_marker()) return;
    // A fixed file may leave the column's name blank to go on with the last one.
    const bool goes_on = layout_ == MpsLayout::fixed && columns_.any() && fields_.count > 0 &&
                         fields_[0].data() >= line_.data() + 14;
    const int first = goes_on ? 0 : 1;
    if (fields_.count != first + 2 && fields_.count != first + 4) {
      refuse_shape("a column's name, then one or two pairs of a row and a number");
    }
    if (!goes_on) columns_.select(fields_[0]);
    for (int at = first; at < fields_.count; at += 2) columns_.add_entry(fields_[at], number(at + 1));
  }

  bool read_marker() {
    if (fields_.count < 2 || !is_quoted_or_bare(fields_[fields_.count - 2], "MARKER")) return false;
    const auto is = [&](std::string_view kind) { return is_quoted_or_bare(fields_.back(), kind); };
    if (is("INTORG") || is("INTEND")) {
      columns_.set_integer(is("INTORG"));
    } else if (is("SOSORG") || is("SOSEND")) {
      lines_.warn(kOrderedSetsDropped);
    } else if (rows_.contains(fields_[fields_.count - 2])) {
      return false;
    } else {
      lines_.fail(fmt::format("unknown marker {}", quote_excerpt(fields_.back())));
    }
    return true;
  }

  /// A record without a set's name belongs to the set of the record before it.
  bool in_first_set(FirstSet& set, std::string_view name) {
    if (set.name.empty()) set.name = name;
    if (!name.empty()) set.inside = name == set.name;
    if (!set.inside && !std::exchange(set.warned, true)) {
      lines_.warn(fmt::format("{} has several sets; {} is used, and {} and any others are ignored",
                              set.section, quote_excerpt(set.name), quote_excerpt(name)));
    }
    return set.inside;
  }

  void read_row_values() {
    if (fields_.count < 2 || fields_.count > 5) {
      refuse_shape("a set's name, then one or two pairs of a row and a number");
    }
    const bool is_range = section_ == MpsSection::ranges;
    const int first = fields_.count % 2;
    const bool used =
        in_first_set(is_range ? range_set_ : right_hand_side_set_, first == 1 ? fields_[0] : "");
    for (int at = first; at < fields_.count; at += 2) {
      const double value = number(at + 1);
      if (!used) {
        rows_.find(
            fields_[at]);  // An ignored record must be sound too, or a misread line could pass for one.
      } else if (is_range) {
        rows_.set_range(fields_[at], parsed(parse_extended_number(fields_[at + 1]), at + 1));
      } else {
        rows_.set_right_hand_side(fields_[at], value);
      }
    }
  }

  /// Of three fields, either the set's name or the value is missing.
  bool bound_has_value(BoundType type) const {
    if (fields_.count != 3) return fields_.count == 4;
    const bool last_is_column = columns_.contains(fields_[2]);
    if (columns_.contains(fields_[1])) return needs_value(type) || !last_is_column;
    const bool may_have_value = needs_value(type) || type == BoundType::bv || type == BoundType::sc;
    return may_have_value && !last_is_column && fields_[1] != bound_set_.name &&
           parse_model_number(fields_[2]);
  }

  void read_bound() {
    if (fields_.count < 2 || fields_.count > 4) refuse_shape("a bound's type, set, column and value");
    const auto type = bound_type(fields_[0]);
    if (!type) lines_.fail(fmt::format("unknown bound type {}", quote_excerpt(fields_[0])));
    const bool has_value = bound_has_value(*type);
    const int at = fields_.count - (has_value ? 2 : 1);
    if (needs_value(*type) && !has_value) refuse_shape("a known column and a value");
    // In a fixed file this is a set's name with a space, and then the column.
    if (!needs_value(*type) && has_value && !columns_.contains(fields_[at]) &&
        columns_.contains(fields_.back())) {
      refuse_shape("a bound's type, set and column");
    }
    const double value = has_value ? as_bound(number(at + 1)) : 0;
    const int column = columns_.bounded_column(fields_[at]);
    if (in_first_set(bound_set_, at == 2 ? fields_[1] : "")) columns_.set_bound(*type, column, value);
  }

  LineReader& lines_;
  MpsLayout layout_;
  std::size_t size_hint_;
  Model model_;
  MpsRows rows_;
  MpsColumns columns_;

  std::string_view line_;
  MpsFields fields_;
  std::optional<MpsSection> section_;
  bool has_rows_ = false, awaits_argument_ = false, says_ieee_ = false;
  bool commented_sense_ = false, named_sense_ = false, states_sense_ = false;
  std::int64_t quadratic_line_ = 0;  ///< Of the header, within a quadratic section.
  std::string quadratic_header_;
  FirstSet right_hand_side_set_{"RHS"}, range_set_{"RANGES"}, bound_set_{"BOUNDS"};
};

}  // namespace

Model read_mps(LineReader& lines, MpsLayout layout, std::size_t size_hint) {
  return MpsReader(lines, layout, size_hint).read();
}

}  // namespace ipmbench
