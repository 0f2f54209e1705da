#pragma once

#include <map>
#include <string>
#include <vector>

#include "ipmbench/plotting/figures/gnuplot.hpp"
#include "ipmbench/results/statistics/run_grid.hpp"
#include "ipmbench/results/tables/tables.hpp"

namespace ipmbench {

struct PageContents {
  std::string findings = {};  ///< As HTML.
  std::vector<Table> tables = {};
  std::vector<Figure> figures = {};                   ///< Of the whole experiment.
  std::vector<std::vector<Figure>> convergence = {};  ///< By instance of the grid.
  std::map<std::string, std::string> svg = {};        ///< The files that were drawn, by the figure's name.
  std::vector<std::string> messages = {};
  TableOptions options = {};            ///< That the tables were made with.
  std::vector<std::string> notes = {};  ///< On the selection.
  /// How many of the grid's first methods the figures and the views of instances have; 0 for all.
  std::size_t leading = 0;
  std::string leading_note = {};
};

/// The text of index.html, which needs no other file.
std::string report_page(const RunGrid& grid, const PageContents& contents);

}  // namespace ipmbench
