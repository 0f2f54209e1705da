#include <algorithm>
#include <cmath>
#include <utility>

#include <fmt/core.h>

#include "ipmbench/instances/formats/numbers.hpp"
#include "ipmbench/instances/formats/writable_names.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

/// Other readers take these for the start of a comment or a marker.
std::string mps_name(std::string name) {
  return name[0] == '$' || name[0] == '*' || name[0] == '\'' ? "_" + name : std::move(name);
}

/// In the columns of fixed MPS as far as the names allow, which the widest range of readers accepts.
std::string record(std::string_view type, std::string_view first, std::string_view second,
                   std::string_view value) {
  const std::string line = fmt::format(" {:2} {:8}  {:8}  {}", type, first, second, value);
  return line.substr(0, line.find_last_not_of(' ') + 1) + '\n';
}

std::string record(std::string_view type, std::string_view first, std::string_view second, double value) {
  return record(type, first, second, fmt::format("{}", value));
}

struct RowForm {
  std::string_view type;
  double right_hand_side;
  std::string range = {};
};

/// The range is added to the end nearer to zero, with extra digits if a double would miss the other end.
RowForm ranged_form(double lower, double upper) {
  const bool upward = std::abs(lower) <= std::abs(upper);
  const double near = upward ? lower : upper, far = upward ? upper : lower;
  const bool exact = range_end(near, far - near) == far;
  return {upward ? "G" : "L", near,
          exact ? fmt::format("{}", upper - lower)
                : fmt::format("{:.21e}", in_extended_precision(static_cast<long double>(upper) - lower))};
}

RowForm row_form(double lower, double upper) {
  if (lower == upper) return {"E", lower};
  // A free row is no N row, which readers drop.
  if (lower == -kInfinity) return {"L", upper == kInfinity ? 1e30 : upper};
  return upper == kInfinity ? RowForm{"G", lower} : ranged_form(lower, upper);
}

struct RowSections {
  std::string rows, right_hand_sides, ranges;
};

RowSections row_sections(const Model& model, const WritableNames& names) {
  RowSections text;
  text.rows = record("N", names.objective, "", "");
  if (model.constant != 0) text.right_hand_sides = record("", "RHS", names.objective, -model.constant);
  for (int i = 0; i < model.rows(); ++i) {
    if (model.row_lower[i] > model.row_upper[i]) {
      throw InputError(
          fmt::format("MPS cannot hold row {}, whose lower bound is above its upper; the LP format can",
                      quote_excerpt(names.rows[i])));
    }
    const RowForm form = row_form(model.row_lower[i], model.row_upper[i]);
    text.rows += record(form.type, names.rows[i], "", "");
    if (form.right_hand_side != 0)
      text.right_hand_sides += record("", "RHS", names.rows[i], form.right_hand_side);
    if (!form.range.empty()) text.ranges += record("", "RNG", names.rows[i], form.range);
  }
  return text;
}

void append_column(const Model& model, const WritableNames& names, int j, std::string& text) {
  const SparseMatrix& matrix = model.matrix;
  if (model.cost[j] != 0 || matrix.column_length(j) == 0)
    text += record("", names.columns[j], names.objective, model.cost[j]);
  for (int p = matrix.start[j]; p < matrix.start[j + 1]; ++p) {
    text += record("", names.columns[j], names.rows[matrix.index[p]], matrix.value[p]);
  }
}

std::string bound_records(std::string_view name, double lower, double upper) {
  if (lower == upper) return record("FX", "BND", name, lower);
  if (lower == -kInfinity && upper == kInfinity) return record("FR", "BND", name, "");
  std::string text;
  if (lower == -kInfinity) {
    text = record("MI", "BND", name, "");
  } else if (lower != 0 || upper < 0) {
    text = record("LO", "BND", name, lower);
  }
  return upper == kInfinity ? text : text + record("UP", "BND", name, upper);
}

/// Only the columns of fixed MPS can hold such names.
bool has_short_names_with_blanks(const Model& model) {
  constexpr std::size_t kWidth = 8;
  bool has_blank = false;
  for (const auto* const names : {&model.row_names, &model.column_names}) {
    for (const std::string& name : *names) {
      if (name.empty() || name.size() > kWidth) return false;
      has_blank |= name.find(' ') != std::string::npos;
    }
  }
  return has_blank && !model.row_names.empty() && !model.column_names.empty();
}

std::string name_record(const std::string& name) {
  return name.empty() ? "NAME\n" : fmt::format("NAME          {}\n", mps_name(name));
}

}  // namespace

std::string to_mps(const Model& model, std::vector<std::string>* warnings) {
  validate(model);
  const WritableNames names = writable_names(model, mps_name, warnings);
  const RowSections rows = row_sections(model, names);

  std::string text = name_record(names.model);
  if (model.sense == Sense::maximize) {
    text += "OBJSENSE\n    MAX\n";
    if (warnings != nullptr)
      warnings->emplace_back(
          "the model is a maximization, but Clp ignores OBJSENSE and GLPK refuses it; give Clp -max, or "
          "write LP format");
  }
  text += "ROWS\n" + rows.rows + "COLUMNS\n";
  std::string bounds;
  for (int j = 0; j < model.columns(); ++j) {
    append_column(model, names, j, text);
    bounds += bound_records(names.columns[j], model.column_lower[j], model.column_upper[j]);
  }
  text += "RHS\n" + rows.right_hand_sides;
  if (!rows.ranges.empty()) text += "RANGES\n" + rows.ranges;
  if (!bounds.empty()) text += "BOUNDS\n" + bounds;
  text += "ENDATA\n";
  return text;
}

// A reader starts with all rows basic and all columns at their lower bounds, or at zero if they have none.
// Each basic column then takes the place of a row, which goes to its upper (XU) or lower (XL) bound.
std::string to_basis_file(const Model& model, const Basis& basis, std::vector<std::string>* warnings) {
  const auto count = [](const auto& statuses) { return std::ranges::count(statuses, BasisStatus::basic); };
  if (std::ssize(basis.columns) != model.columns() || std::ssize(basis.rows) != model.rows() ||
      count(basis.columns) + count(basis.rows) != model.rows())
    throw InputError(
        "a basis has a status for each column and row, and as many basic ones as there are rows");
  const bool squeezed = has_short_names_with_blanks(model);
  WritableNames names = writable_names(model, mps_name, squeezed ? nullptr : warnings);
  if (squeezed) {
    names.columns = model.column_names;
    names.rows = model.row_names;
    for (auto* const list : {&names.columns, &names.rows}) {
      for (std::string& name : *list) std::erase(name, ' ');
    }
    if (warnings != nullptr)
      warnings->emplace_back("the basis has the names without their blanks, as Clp reads them");
  }
  std::string text = name_record(names.model);
  int i = 0;
  for (int j = 0; j < model.columns(); ++j) {
    // The second name means nothing here, but Clp skips a line without one.
    if (basis.columns[j] == BasisStatus::upper) text += record("UL", names.columns[j], "_unused_", "");
    if (basis.columns[j] != BasisStatus::basic) continue;
    while (basis.rows[i] == BasisStatus::basic) ++i;
    text += record(basis.rows[i] == BasisStatus::upper ? "XU" : "XL", names.columns[j], names.rows[i], "");
    ++i;
  }
  return text + "ENDATA\n";
}

}  // namespace ipmbench
