#pragma once

#include <string>
#include <string_view>

#include "ipmbench/results/tables/panels.hpp"

// How much room a table takes in Computer Modern at 8 points. Lengths are in tenths of a point.
namespace ipmbench {

inline constexpr std::size_t kColumnGap = 50;

/// Of the widest line, and never too little.
std::size_t typeset_width(std::string_view text);

/// Printable, with line breaks after colons and spaces, and within a word only if it is wider than `widest`.
std::string broken_into_lines(std::string_view text, std::size_t wanted, std::size_t widest,
                              const Formulas& unbroken = {});

/// The point and the digits after it; empty for a cell that is no number in fixed notation.
std::string_view decimals_of(const Cell& cell);
/// The most that a cell of the column has.
std::size_t column_decimals(const Table& table, std::size_t column);
/// The room that closing parentheses and marks take to the right of a column's figures.
std::size_t column_overhang(const Table& table, std::size_t column);

Medium page_of_width(std::size_t width);

/// With headings, and then names, set on several lines if that keeps the table in one panel.
Table fitted(const Table& table, const Medium& page);

}  // namespace ipmbench
