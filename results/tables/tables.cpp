#include "ipmbench/results/tables/tables.hpp"

#include <fmt/core.h>

#include <array>
#include <cmath>

#include "ipmbench/results/tables/builders.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/input_error.hpp"
#include "ipmbench/support/nearest_name.hpp"

namespace ipmbench {
namespace {

struct TableKind {
  std::string_view name;
  Table (*build)(const TableSource&);
};

// The summary comes last, where a terminal leaves it in view.
constexpr std::array<TableKind, 8> kTableKinds{{{"study", study_table},
                                                {"solves", solves_table},
                                                {"phases", phases_table},
                                                {"published-iterations", published_iterations_table},
                                                {"published-cpu", published_cpu_table},
                                                {"failures", failures_table},
                                                {"ratios", ratios_table},
                                                {"summary", summary_table}}};

std::size_t reference_method(const RunGrid& grid, const std::string& spec) {
  if (spec.empty()) return grid.find_method("pcx-r").value_or(0);
  if (const std::optional<std::size_t> method = grid.find_method(spec)) return *method;
  std::vector<std::string> specs;
  for (const GridMethod& method : grid.methods) specs.push_back(method.spec);
  const std::string hint = specs.empty() ? "" : "; the nearest is '" + nearest_name(spec, specs) + "'";
  throw InputError(printable("the reference method '" + spec + "' is not in the results" + hint));
}

Table named_table(const TableSource& source, const std::string& name) {
  std::string choices;
  for (const TableKind& kind : kTableKinds) {
    if (kind.name == name) return kind.build(source);
    choices.append(choices.empty() ? "" : ", ").append(kind.name);
  }
  throw InputError(fmt::format("unknown table '{}'; the choices are {}", printable(name), choices));
}

}  // namespace

std::vector<Table> make_tables(const Results& results, const TableOptions& options) {
  if (!std::isfinite(options.shift) || options.shift < 0) {
    throw InputError(fmt::format("the shift must be a number of seconds, 0 or more, not {}", options.shift));
  }
  const RunGrid grid(results);
  const TableSource source{grid, options.shift, reference_method(grid, options.reference)};
  if (!options.only.empty()) return {named_table(source, options.only)};
  std::vector<Table> tables;
  for (const TableKind& kind : kTableKinds) {
    if (kind.name.starts_with("published") && !options.published) continue;
    Table table = kind.build(source);
    // These two say why they are empty.
    const bool explains = kind.name == "summary" || kind.name == "published-iterations";
    if (!table.rows.empty() || explains) tables.push_back(std::move(table));
  }
  return tables;
}

std::string render_tables(const Results& results, TableFormat format, const TableOptions& options) {
  return render(make_tables(results, options), format);
}

}  // namespace ipmbench
