#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"
#include "ipmbench/results/statistics/measure.hpp"
#include "ipmbench/results/statistics/selection.hpp"
#include "ipmbench/results/tables/render.hpp"

// The tables of a results file. docs/reports.md describes each.
namespace ipmbench {

inline constexpr std::size_t kDefaultTop = 12;

struct TableSource;

enum class MethodsShown { leading, all };

struct TableKind {
  enum class Listed { always, with_rows, by_name };  ///< When it is among the tables.

  std::string_view name;
  Table (*build)(const TableSource&);  ///< Null for the sweeps, which may be several.
  MethodsShown shown = MethodsShown::leading;
  Listed listed = Listed::with_rows;
};

struct TableOptions {
  std::vector<TableKind> further_tables = {};  ///< Such as `published_tables()`.
  double shift = kDefaultTimeShift;            ///< Of the geometric means of CPU time, in seconds.
  std::string reference = {};  ///< The SPEC that ratios refer to; empty for pcx-r, else the first method.
  /// The tables wanted, with commas between them, or empty for all: study, solves, counts, work, violations,
  /// phases, failures, methods, settings, sweep, ratios, summary or a further one.
  std::string only = {};
  Selection selection = {};
  bool tuned = false;  ///< Keeps of each sweep only the best on the split's tuning instances.
  std::map<std::string, std::string> labels = {};       ///< Display names by SPEC.
  std::map<std::string, std::string> math_labels = {};  ///< Likewise, with TeX between dollar signs.
  bool virtual_best = false;                            ///< In the summary and the profiles.
  std::map<Measure, double> penalties = {};             ///< What a failure counts as; CPU in seconds.
  std::optional<Measure> measure =
      {};  ///< Of ranks and the summary; if empty CPU, and sweeps show iterations too.
  /// The methods to show, the reference and the best; the summary and sweeps have all. If empty, tables show
  /// all and a report kDefaultTop.
  std::optional<std::size_t> top = {};
  std::string caption = {}, latex_label = {};  ///< For a single table.
  double latex_width = kArticleWidth;
};

/// Without `only`, a table that would have nothing to say is left out. Throws InputError for a negative
/// shift, an unknown table, or a name that is not in the results.
std::vector<Table> make_tables(const Results& results, const TableOptions& options = {});

/// The text that `ipmbench table` prints.
std::string render_tables(const Results& results, TableFormat format, const TableOptions& options = {});

}  // namespace ipmbench
