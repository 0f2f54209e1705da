#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "ipmbench/instances/formats/keyword_table.hpp"
#include "ipmbench/instances/formats/lp_keywords.hpp"
#include "ipmbench/instances/formats/writable_names.hpp"
#include "ipmbench/instances/write_model.hpp"

namespace ipmbench {
namespace {

bool is_one_of(char letter, std::string_view letters) {
  return letters.find(letter) != std::string_view::npos;
}

/// The letters are CPLEX's; our own reader takes more, but others do not.
std::string lp_name(std::string name) {
  std::ranges::replace(name, '[', '(');
  std::ranges::replace(name, ']', ')');
  std::ranges::replace_if(
      name, [](char letter) { return letter < '!' || letter > '~' || is_one_of(letter, "+-<>=:\\*^"); }, '_');
  const auto is_name = [&](std::string_view word) { return is_keyword(name, word); };
  constexpr std::string_view kReserved[] = {"FREE",    "INF",  "INFINITY", "NAN",
                                            "SUBJECT", "SUCH", "LAZY",     "USER"};
  const bool misleads =
      is_one_of(name[0], "0123456789.,;/") || lp_section(name) || std::ranges::any_of(kReserved, is_name);
  return misleads ? "_" + name : name;
}

class LpText {
 public:
  LpText(const Model& model, std::vector<std::string>* warnings)
      : model_(model), names_(writable_names(model, lp_name, warnings)), by_row_(transpose(model.matrix)) {}

  std::string write() {
    if (!names_.model.empty()) add_line("\\ Problem name: " + names_.model);
    add_line(model_.sense == Sense::maximize ? "Maximize" : "Minimize");
    add_objective();
    add_line("Subject To");
    for (int i = 0; i < model_.rows(); ++i) add_row(i);
    add_line("Bounds");
    for (int j = 0; j < model_.columns(); ++j)
      add_bounds(names_.columns[j], model_.column_lower[j], model_.column_upper[j]);
    add_line("End");
    return std::move(text_);
  }

 private:
  void add_line(std::string_view last_part) {
    text_ += last_part;
    text_ += '\n';
    line_start_ = text_.size();
  }

  void add_term(double coefficient, std::string_view name) {
    constexpr std::size_t kWidth = 72;
    if (text_.size() - line_start_ > kWidth) add_line("");
    text_ += fmt::format(" {} {}{}{}", coefficient < 0 ? '-' : '+', std::abs(coefficient),
                         name.empty() ? "" : " ", name);
  }

  /// Every column is listed, at no cost if need be, since first appearance sets their order.
  void add_objective() {
    text_ += fmt::format(" {}:", names_.objective);
    for (int j = 0; j < model_.columns(); ++j) add_term(model_.cost[j], names_.columns[j]);
    if (model_.constant != 0) add_term(model_.constant, "");
    add_line("");
  }

  void add_row(int i) {
    const double lower = model_.row_lower[i], upper = model_.row_upper[i];
    text_ += fmt::format(" {}:", names_.rows[i]);
    if (lower != upper && std::isfinite(lower) && std::isfinite(upper)) text_ += fmt::format(" {} <=", lower);
    if (by_row_.column_length(i) == 0) add_term(0, model_.columns() > 0 ? names_.columns[0] : "");
    for (int p = by_row_.start[i]; p < by_row_.start[i + 1]; ++p)
      add_term(by_row_.value[p], names_.columns[by_row_.index[p]]);
    if (upper == kInfinity) return add_line(fmt::format(" >= {}", lower == -kInfinity ? -1e30 : lower));
    add_line(fmt::format(" {} {}", lower == upper ? "=" : "<=", upper));
  }

  void add_bounds(std::string_view name, double lower, double upper) {
    if (lower == upper) {
      add_line(fmt::format(" {} = {}", name, lower));
    } else if (upper != kInfinity) {
      add_line(fmt::format(" {} <= {} <= {}", lower, name, upper));
    } else if (lower != 0) {
      add_line(lower == -kInfinity ? fmt::format(" {} free", name) : fmt::format(" {} >= {}", name, lower));
    }
  }

  const Model& model_;
  WritableNames names_;
  SparseMatrix by_row_;
  std::string text_;
  std::size_t line_start_ = 0;
};

}  // namespace

std::string to_lp(const Model& model, std::vector<std::string>* warnings) {
  validate(model);
  return LpText(model, warnings).write();
}

}  // namespace ipmbench
