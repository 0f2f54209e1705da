#include "ipmbench/support/nearest_name.hpp"

#include <algorithm>
#include <cctype>
#include <numeric>

namespace ipmbench {
namespace {

// Swapping two neighbours counts as one edit.
std::size_t edit_distance(std::string_view from, std::string_view to) {
  const auto same = [&](std::size_t i, std::size_t j) {
    return std::tolower(static_cast<unsigned char>(from[i])) ==
           std::tolower(static_cast<unsigned char>(to[j]));
  };
  std::vector<std::size_t> row(to.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  std::vector<std::size_t> before_last = row;
  for (std::size_t i = 0; i < from.size(); ++i) {
    before_last.swap(last);
    last.swap(row);
    row[0] = i + 1;
    for (std::size_t j = 0; j < to.size(); ++j) {
      row[j + 1] = std::min({last[j] + (same(i, j) ? 0 : 1), last[j + 1] + 1, row[j] + 1});
      if (i > 0 && j > 0 && same(i, j - 1) && same(i - 1, j))
        row[j + 1] = std::min(row[j + 1], before_last[j - 1] + 1);
    }
  }
  return row.back();
}

}  // namespace

std::string nearest_name(std::string_view name, const std::vector<std::string>& candidates) {
  const auto nearest = std::ranges::min_element(
      candidates, {}, [&](const std::string& candidate) { return edit_distance(name, candidate); });
  return nearest == candidates.end() ? std::string() : *nearest;
}

std::string suggestion(std::string_view name, const std::vector<std::string>& candidates,
                       std::string_view otherwise) {
  constexpr std::size_t kLettersPerEdit = 3, kMostShown = 30;
  const auto ask = [](const std::string& meant) { return "did you mean '" + meant + "'?"; };
  const std::string nearest = nearest_name(name, candidates);
  const std::size_t allowed =
      std::max<std::size_t>(1, std::max(name.size(), nearest.size()) / kLettersPerEdit);
  if (!candidates.empty() && edit_distance(name, nearest) <= allowed) return ask(nearest);
  const auto is_abbreviated = [&](const std::string& candidate) { return candidate.starts_with(name); };
  if (name.size() >= kLettersPerEdit && std::ranges::count_if(candidates, is_abbreviated) == 1) {
    return ask(*std::ranges::find_if(candidates, is_abbreviated));
  }
  if (!otherwise.empty()) return std::string(otherwise);
  if (candidates.empty()) return "there are none";
  std::string text = "the choices are " + candidates.front();
  for (std::size_t k = 1; k < std::min(candidates.size(), kMostShown); ++k) text += ", " + candidates[k];
  if (candidates.size() > kMostShown)
    text += " and " + std::to_string(candidates.size() - kMostShown) + " more";
  return text;
}

}  // namespace ipmbench
