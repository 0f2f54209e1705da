#include "ipmbench/instances/formats/writable_names.hpp"

#include <algorithm>

#include <fmt/core.h>

#include "ipmbench/instances/formats/name_table.hpp"
#include "ipmbench/support/text.hpp"
#include "ipmbench/support/unicode.hpp"

namespace ipmbench {
namespace {

std::string as_one_word(std::string name) {
  name = as_utf8(name);
  name.resize(drop_invisible_characters(name));
  std::ranges::replace_if(
      name, [](unsigned char letter) { return letter <= ' '; }, '_');
  return name;
}

/// The suffix is the owner's number, so that many equal names need not try one another's suffixes.
std::string claim_distinct(std::string name, int owner, NameTable& taken) {
  while (!taken.insert(name).second) name += fmt::format("_{}", owner + 1);
  return name;
}

std::vector<std::string> choose_names(const std::vector<std::string>& given, int count, std::string_view kind,
                                      NameRule rule, NameTable& taken, std::vector<std::string>* warnings) {
  std::vector<std::string> names(count);
  std::vector<int> replaced;
  for (int k = 0; k < count; ++k) {
    const std::string word = given.empty() ? "" : as_one_word(given[k]);
    names[k] = word.empty() ? fmt::format("{}{}", kind == "row" ? 'R' : 'C', k + 1) : rule(word);
    if (given.empty() || names[k] != given[k] || !taken.insert(names[k]).second) replaced.push_back(k);
  }
  for (const int k : replaced) names[k] = claim_distinct(names[k], k, taken);
  if (warnings != nullptr && !given.empty() && !replaced.empty()) {
    warnings->push_back(fmt::format(
        "{} {} names are repeated or beyond the format and were changed, such as {} to {}", replaced.size(),
        kind, quote_excerpt(given[replaced[0]]), quote_excerpt(names[replaced[0]])));
  }
  return names;
}

}  // namespace

WritableNames writable_names(const Model& model, NameRule rule, std::vector<std::string>* warnings) {
  NameTable rows, columns;
  WritableNames names;
  names.model = as_one_word(model.name);
  names.rows = choose_names(model.row_names, model.rows(), "row", rule, rows, warnings);
  names.columns = choose_names(model.column_names, model.columns(), "column", rule, columns, warnings);
  names.objective = claim_distinct("obj", 0, rows);
  return names;
}

}  // namespace ipmbench
