#pragma once

#include <string>
#include <string_view>

#include "ipmbench/results/tables/formulas.hpp"

// gnuplot knows no TeX, but its enhanced text has subscripts and superscripts, and Unicode has the symbols.
namespace ipmbench {

inline constexpr std::size_t kLongestOwnLabel =
    56;  ///< The characters of a user's label that a key has room for.

/// A string literal, followed by the option that says how gnuplot is to read it.
std::string gnuplot_title(std::string_view text, const Formulas& formulas);

/// As near as plain text comes.
std::string with_plain_formulas(std::string_view text, const Formulas& formulas);

/// Why a figure cannot show the label as it was given; empty if it can.
std::string remark_on_label(std::string_view text, const Formulas& formulas);

}  // namespace ipmbench
