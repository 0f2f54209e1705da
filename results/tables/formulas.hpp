#pragma once

#include <string>
#include <string_view>
#include <vector>

// Mathematics in a label, which the user writes as in TeX, between dollar signs.
namespace ipmbench {

/// Each with its dollar signs.
using Formulas = std::vector<std::string>;

/// Throws InputError if the dollar signs or the braces do not pair up, or if TeX would take a character for
/// something else than mathematics.
Formulas formulas_in(std::string_view label);

/// A formula is recognized by its text. So one that the plain text has too gets an empty group, which changes
/// nothing in print.
std::string apart_from(std::string_view plain_text, std::string label);

/// The length of the one that the text begins with; 0 if there is none.
std::size_t leading_formula(std::string_view text, const Formulas& formulas);

/// The text with `write_text` applied to what lies between the formulas, and `write_formula` to them.
std::string with_formulas(std::string_view text, const Formulas& formulas,
                          std::string (*write_text)(std::string_view),
                          std::string (*write_formula)(std::string_view) = nullptr);

}  // namespace ipmbench
