#include "ipmbench/results/statistics/sweeps.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <map>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {
namespace {

constexpr std::size_t kFewestMembers = 3;

using Values = std::map<std::string, std::string>;

struct Family {
  SpecParts first;
  std::map<std::size_t, Values> members = {};  ///< By method.

  bool admits(const SpecParts& parts) const {
    const Values& keys = members.begin()->second;
    return parts.name == first.name && parts.pairs.size() == keys.size() &&
           std::ranges::all_of(parts.pairs, [&](const auto& pair) { return keys.contains(pair.first); });
  }
};

template <typename Item>
std::size_t place_of(const std::vector<Item>& items, const Item& item) {
  return static_cast<std::size_t>(std::ranges::find(items, item) - items.begin());
}

std::vector<std::string> distinct_in_order(const std::map<std::size_t, std::string>& values) {
  std::vector<std::string> distinct;
  for (const auto& entry : values) {
    if (place_of(distinct, entry.second) == distinct.size()) distinct.push_back(entry.second);
  }
  if (std::ranges::none_of(distinct, [](const std::string& value) { return std::isnan(number_in(value)); })) {
    std::ranges::stable_sort(distinct, {}, number_in);
  }
  return distinct;
}

/// Without cells if the members differ only in the order of their keys.
Sweep arranged(const Family& family, std::string name) {
  SpecParts common{family.first.name, {}};
  std::vector<std::string> varying;
  for (const auto& pair : family.first.pairs) {
    const auto differs = [&](const auto& member) { return member.second.at(pair.first) != pair.second; };
    if (std::ranges::any_of(family.members, differs)) {
      varying.push_back(pair.first);
    } else {
      common.pairs.push_back(pair);
    }
  }
  Sweep sweep{std::move(name), join_spec(common)};
  if (varying.empty()) return sweep;
  sweep.column_key = varying.back();
  varying.pop_back();
  for (const std::string& key : varying) sweep.row_keys += (sweep.row_keys.empty() ? "" : ", ") + key;

  std::map<std::size_t, std::string> row_of, column_of;
  for (const auto& [method, values] : family.members) {
    column_of[method] = values.at(sweep.column_key);
    std::string& row = row_of[method];
    for (const std::string& key : varying) row += (row.empty() ? "" : ", ") + values.at(key);
  }
  sweep.rows = distinct_in_order(row_of);
  sweep.columns = distinct_in_order(column_of);
  sweep.cells.assign(sweep.rows.size(), std::vector<std::optional<std::size_t>>(sweep.columns.size()));
  for (const auto& [method, row] : row_of) {
    sweep.cells[place_of(sweep.rows, row)][place_of(sweep.columns, column_of.at(method))] = method;
  }
  return sweep;
}

}  // namespace

std::vector<std::size_t> Sweep::methods() const {
  std::vector<std::size_t> present;
  for (const auto& row : cells) {
    for (const std::optional<std::size_t>& method : row) {
      if (method) present.push_back(*method);
    }
  }
  return present;
}

void Sweep::follow(const std::vector<std::size_t>& order) {
  for (auto& row : cells) {
    for (std::optional<std::size_t>& method : row) {
      if (method) method = place_of(order, *method);
    }
  }
}

std::vector<Sweep> find_sweeps(const RunGrid& grid) {
  std::vector<Family> families;
  for (std::size_t method = 0; method < grid.methods.size(); ++method) {
    const SpecParts parts = stored_spec_parts(grid.methods[method].spec);
    auto family = std::ranges::find_if(families, [&](const Family& known) { return known.admits(parts); });
    if (family == families.end()) family = families.insert(family, {parts});
    family->members[method] = {parts.pairs.begin(), parts.pairs.end()};
  }
  std::vector<Sweep> sweeps;
  for (const Family& family : families) {
    if (family.members.size() < kFewestMembers) continue;
    Sweep sweep = arranged(family, sweeps.empty() ? "sweep" : fmt::format("sweep-{}", sweeps.size() + 1));
    if (!sweep.cells.empty()) sweeps.push_back(std::move(sweep));
  }
  return sweeps;
}

double number_in(const std::string& text) {
  try {
    return parse_value<double>("a value", text);
  } catch (const InputError&) {
    return kUnknown;
  }
}

}  // namespace ipmbench
