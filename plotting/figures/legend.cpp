#include "ipmbench/plotting/figures/legend.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "ipmbench/plotting/figures/enhanced_text.hpp"
#include "ipmbench/plotting/figures/gnuplot.hpp"
#include "ipmbench/results/statistics/sweeps.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

using Specs = std::vector<SpecParts*>;

/// Takes out the pairs that all have, and returns them. With `keep_one`, none is taken if that would leave a
/// bare name, which a reader would take for the method's defaults.
SpecPairs take_shared_pairs(const Specs& specs, bool keep_one) {
  if (specs.size() < 2) return {};
  SpecPairs shared = specs.front()->pairs;
  const auto has = [](const SpecPairs& pairs, const auto& pair) {
    return std::ranges::find(pairs, pair) != pairs.end();
  };
  for (const SpecParts* spec : specs)
    std::erase_if(shared, [&](const auto& pair) { return !has(spec->pairs, pair); });
  const auto left_bare = [&](const SpecParts* spec) { return spec->pairs.size() == shared.size(); };
  if (keep_one && std::ranges::any_of(specs, left_bare)) return {};
  for (SpecParts* spec : specs)
    std::erase_if(spec->pairs, [&](const auto& pair) { return has(shared, pair); });
  return shared;
}

std::string pairs_text(const SpecPairs& pairs) {
  return joined(written(pairs, [](const auto& pair) { return pair.first + "=" + pair.second; }), ", ");
}

/// Without the keys whose values speak for themselves, as in "todd-homotopy:metric:lead=10".
std::string terse_spec(const SpecParts& spec) {
  std::string text = spec.name;
  for (const auto& [key, value] : spec.pairs) {
    const bool is_switch = value == "on" || value == "off" || value == "true" || value == "false";
    text += ":" + (is_switch || !std::isnan(number_in(value)) ? key + "=" : "") + value;
  }
  return text;
}

/// The names of the grid's methods without what they share. A name that the user gave stays as it is.
Texts shortened_names(const RunGrid& grid, std::string& note) {
  std::vector<SpecParts> parts;
  for (const GridMethod& method : grid.methods)
    parts.push_back(method.is_labelled ? SpecParts{method.label, {}} : stored_spec_parts(method.name));
  Specs all;
  std::map<std::string, Specs> families;
  for (SpecParts& spec : parts) {
    all.push_back(&spec);
    families[spec.name].push_back(&spec);
  }
  if (const SpecPairs shared = take_shared_pairs(all, false); !shared.empty())
    note += fmt::format(" All have {}.", pairs_text(shared));
  for (const auto& [name, family] : families) {
    if (const SpecPairs shared = take_shared_pairs(family, true); !shared.empty())
      note += fmt::format(" Every {} has {}.", name, pairs_text(shared));
  }
  const bool one_method = families.size() == 1 && parts.size() > 1;
  if (one_method) note += fmt::format(" All are {}.", parts.front().name);
  return written(parts, [&](const SpecParts& spec) {
    if (one_method && !spec.pairs.empty()) return pairs_text(spec.pairs);
    const auto is_long = [](const SpecParts* kin) { return join_spec(*kin).size() > kLongestLabel; };
    return std::ranges::any_of(families.at(spec.name), is_long) ? terse_spec(spec) : join_spec(spec);
  });
}

}  // namespace

Legend make_legend(const RunGrid& grid) {
  Legend legend;
  const Texts names = shortened_names(grid, legend.note);
  for (std::size_t method = 0; method < names.size(); ++method) {
    const GridMethod& own = grid.methods[method];
    const std::string label = own.is_labelled ? own.label : own.described(names[method]);
    legend.labels.push_back(printable(with_plain_formulas(label, own.formulas)));
    legend.titles.push_back(gnuplot_title(label, own.formulas));
  }
  const std::multiset<std::string> labels(legend.labels.begin(), legend.labels.end());
  int numbered = 0;
  for (std::size_t method = 0; method < names.size(); ++method) {
    std::string& label = legend.labels[method];
    if (character_count(label) <= (grid.methods[method].is_labelled ? kLongestOwnLabel : kLongestLabel) &&
        labels.count(label) == 1)
      continue;
    const std::string number = fmt::format("[{}] ", ++numbered);
    label = number + abbreviated(label, kLongestLabel - number.size());
    legend.titles[method] = gnuplot_title(label, {});
    legend.note += fmt::format(" {}is {}.", number, grid.methods[method].label);
  }
  return legend;
}

std::size_t Legend::width(const std::vector<std::size_t>& methods) const {
  std::size_t longest = 0;
  for (const std::size_t method : methods) longest = std::max(longest, character_count(labels[method]));
  return longest;
}

int key_rows(std::size_t width, std::size_t labels) {
  constexpr std::size_t kSample = 66, kCharacter = 8;
  const std::size_t columns = std::max<std::size_t>(kFigureWidth / (kSample + kCharacter * width), 1);
  return static_cast<int>((labels + columns - 1) / columns);
}

int key_height(int rows) {
  constexpr int kRow = 21, kMargin = 8;
  return kRow * rows + kMargin;
}

}  // namespace ipmbench
