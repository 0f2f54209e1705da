#include "ipmbench/results/tables/tables.hpp"

#include <fmt/core.h>

#include <algorithm>

#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/results/tables/presentation.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/text.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

using Kinds = std::vector<TableKind>;

/// The summary comes last, where a terminal leaves it in view.
Kinds table_kinds(const Kinds& further) {
  Kinds kinds{{"study", study_table}, {"solves", solves_table},         {"counts", counts_table},
              {"work", work_table},   {"violations", violations_table}, {"phases", phases_table}};
  kinds.insert(kinds.end(), further.begin(), further.end());
  kinds.insert(kinds.end(), {{"failures", failures_table},
                             {"methods", methods_table, MethodsShown::all},
                             {"settings", settings_table},
                             {"sweep", nullptr, MethodsShown::all},
                             {"ratios", ratios_table},
                             {"summary", summary_table, MethodsShown::all, TableKind::Listed::always}});
  return kinds;
}

std::vector<Table> tables_of_kind(const Presentation& presentation, const TableKind& kind,
                                  MethodsShown shown) {
  const bool all = shown == MethodsShown::all || kind.shown == MethodsShown::all;
  const TableSource source = all ? presentation.all() : presentation.leading();
  std::vector<Table> tables;
  if (kind.build != nullptr) {
    tables.push_back(kind.build(source));
  } else {
    for (const Sweep& sweep : presentation.sweeps()) {
      for (Table& table : sweep_tables(source, sweep, presentation.sweep_measures()))
        tables.push_back(std::move(table));
    }
  }
  for (Table& table : tables) {
    add_range_columns(table);
    table.notes.insert(table.notes.end(), presentation.notes().begin(), presentation.notes().end());
    table.formulas = presentation.formulas();
    // A note stands only under the first table that has it, and a reader may see just one.
    if (const std::optional<double> accuracy = presentation.stated_accuracy()) {
      table.title += ", at the accuracy " + accuracy_text(*accuracy);
      if (accuracy != kDefaultAccuracy) table.label = "tab:" + table.name + "-" + accuracy_text(*accuracy);
    }
    if (all || presentation.leading_note().empty()) continue;
    table.notes.push_back(presentation.leading_note());
    table.advice.emplace_back("--top and --methods choose other methods.");
  }
  return tables;
}

std::vector<Table> named_tables(const Presentation& presentation, const Kinds& kinds, std::string_view name,
                                MethodsShown shown) {
  Texts choices;
  for (const TableKind& kind : kinds) {
    choices.emplace_back(kind.name);
    if (kind.name != name && kind.build != nullptr) continue;
    std::vector<Table> tables = tables_of_kind(presentation, kind, shown);
    if (kind.name == name && tables.empty()) throw InputError(kNoSweep);
    if (kind.name == name) return tables;
    for (const Table& table : tables) {
      if (table.name == name) return {table};
      if (table.name != kind.name) choices.push_back(table.name);
    }
  }
  throw InputError(
      fmt::format("unknown table '{}'; the choices are {}", printable(name), joined(choices, ", ")));
}

std::vector<Table> every_table(const Presentation& presentation, const Kinds& kinds, MethodsShown shown) {
  std::vector<Table> tables;
  for (const TableKind& kind : kinds) {
    if (kind.listed == TableKind::Listed::by_name) continue;
    for (Table& table : tables_of_kind(presentation, kind, shown)) {
      if (!table.rows.empty() || kind.listed == TableKind::Listed::always) tables.push_back(std::move(table));
    }
  }
  return tables;
}

void give_caption(std::vector<Table>& tables, const TableOptions& options) {
  if (options.caption.empty() && options.latex_label.empty()) return;
  if (tables.size() != 1) {
    throw InputError("a caption or a LaTeX label is for one table; choose it with --only from " +
                     joined(written(tables, [](const Table& table) { return table.name; }), ", "));
  }
  const auto is_special = [](char byte) {
    return byte < ' ' || std::string_view("\\{}%#~$^&").find(byte) != std::string_view::npos;
  };
  if (std::ranges::any_of(options.latex_label, is_special)) {
    throw InputError("a LaTeX label is plain text such as tab:results, not " +
                     quote_excerpt(options.latex_label));
  }
  if (!options.caption.empty()) tables.front().title = options.caption;
  if (!options.latex_label.empty()) tables.front().label = options.latex_label;
}

}  // namespace

std::vector<Table> make_tables(const Presentation& presentation, const TableOptions& options,
                               MethodsShown shown) {
  const Kinds kinds = table_kinds(options.further_tables);
  std::vector<Table> tables;
  if (options.only.empty()) {
    tables = every_table(presentation, kinds, shown);
  } else {
    for (const std::string_view name : split_at(options.only, ',')) {
      for (Table& table : named_tables(presentation, kinds, trim_blanks(name), shown))
        tables.push_back(std::move(table));
    }
  }
  give_caption(tables, options);
  return tables;
}

std::vector<Table> make_tables(const Results& results, const TableOptions& options) {
  return make_tables(Presentation(results, options), options);
}

std::string render_tables(const Results& results, TableFormat format, const TableOptions& options) {
  return render(make_tables(results, options), format, options.latex_width);
}

}  // namespace ipmbench
