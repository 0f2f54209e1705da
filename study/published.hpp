#pragma once

#include <array>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/plotting/figures/figures.hpp"

// The table that Villas-Bôas and Perin published; study.tsv has the figures.
namespace ipmbench {

inline constexpr std::array<std::string_view, 4> kPublishedMethods{"pcx-r", "pcx-sn", "pcx-n2a", "pcx-n2b"};

/// A method of ours that stands for a published one. The paper describes PCx-SN in two ways.
struct Rendition {
  std::string_view spec;
  std::size_t published;  ///< An index into kPublishedMethods.
};

inline constexpr std::array<Rendition, 5> kRenditions{
    {{"pcx-r", 0}, {"pcx-sn", 1}, {"pcx-sn:alpha=search", 1}, {"pcx-n2a", 2}, {"pcx-n2b", 3}}};

struct PublishedRow {
  std::string instance;
  double rows = 0, columns = 0, factor_nonzeros = 0;
  std::array<double, kPublishedMethods.size()> iterations{}, cpu_seconds{};  ///< By published method.
};

std::vector<PublishedRow> published_study();

struct PublishedMatch {
  const GridInstance* ours = nullptr;
  PublishedRow paper;
};

/// The grid's instances that are in the study: of the same name, and from Netlib or of the same size.
std::vector<PublishedMatch> match_published(const RunGrid& grid);

std::optional<std::size_t> find_published_method(const RunGrid& grid, const Rendition& rendition);

/// How the method's runs depart from the study's definition, as in "centred start"; empty if they do not.
/// The study's names stood for that start in older files.
std::string departure_from_study(const RunGrid& grid, std::size_t method);

// Ours beside the paper's.
Table published_iterations_table(const TableSource& source);
Table published_cpu_table(const TableSource& source);
Figure published_figure(const RunGrid& grid, const Measure& measure);

}  // namespace ipmbench
