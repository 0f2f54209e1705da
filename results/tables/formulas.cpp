#include "ipmbench/results/tables/formulas.hpp"

#include <algorithm>

#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {

Formulas formulas_in(std::string_view label) {
  const auto refuse = [&](const char* cause) {
    throw InputError("the label " + quote_excerpt(label) + " has " + cause);
  };
  Formulas formulas;
  for (std::size_t start = label.find('$'), at = 0; start != label.npos; start = label.find('$', at + 1)) {
    int depth = 0;
    for (at = start + 1; at < label.size() && label[at] != '$' && depth >= 0; ++at) {
      if (label[at] < ' ' || label[at] > '~')
        refuse("a character beyond ASCII in its mathematics; write it as TeX does, as in \\sigma");
      if (std::string_view("%&#").find(label[at]) != label.npos)
        refuse("%, & or # in its mathematics, without a backslash");
      depth += label[at] == '{' ? 1 : label[at] == '}' ? -1 : 0;
      if (label[at] == '\\') ++at;
    }
    if (depth != 0) refuse("braces that do not pair up");
    if (at >= label.size() || at == start + 1) refuse("dollar signs that do not pair up around a formula");
    formulas.emplace_back(label.substr(start, at + 1 - start));
  }
  return formulas;
}

std::string apart_from(std::string_view plain_text, std::string label) {
  std::size_t end = 0;
  for (std::string formula : formulas_in(label)) {
    const std::size_t start = label.find('$', end), length = formula.size();
    while (plain_text.find(formula) != plain_text.npos) formula.insert(formula.size() - 1, "{}");
    label.replace(start, length, formula);
    end = start + formula.size();
  }
  return label;
}

std::size_t leading_formula(std::string_view text, const Formulas& formulas) {
  const auto found =
      std::ranges::find_if(formulas, [&](const std::string& formula) { return text.starts_with(formula); });
  return found == formulas.end() ? 0 : found->size();
}

std::string with_formulas(std::string_view text, const Formulas& formulas,
                          std::string (*write_text)(std::string_view),
                          std::string (*write_formula)(std::string_view)) {
  std::string written;
  std::size_t done = 0;
  for (std::size_t at = text.find('$'); at != text.npos; at = text.find('$', std::max(done, at + 1))) {
    const std::string_view formula = text.substr(at, leading_formula(text.substr(at), formulas));
    if (formula.empty()) continue;
    written += write_text(text.substr(done, at - done));
    written += write_formula != nullptr ? write_formula(formula) : std::string(formula);
    done = at + formula.size();
  }
  return written + write_text(text.substr(done));
}

}  // namespace ipmbench
