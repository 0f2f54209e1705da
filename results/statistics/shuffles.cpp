#include "ipmbench/results/statistics/shuffles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "ipmbench/results/statistics/measures.hpp"
#include "ipmbench/schema/spec.hpp"

namespace ipmbench {
namespace {

void widen(Range& range, double value) {
  range = {std::fmin(range.low, value), std::fmax(range.high, value)};
}

}  // namespace

Record representative_of(std::vector<const Record*> shuffles) {
  std::vector<const Record*> ranked = shuffles;
  std::ranges::sort(ranked, {}, [](const Record* run) {
    return std::tuple(!is_solved(*run), lacks_vertex(*run), run->iterations, run->shuffle);
  });
  Record middle = *ranked[ranked.size() / 2];
  middle.settings.permute -= std::exchange(middle.shuffle, 0);
  for (const Record* run : shuffles) {
    if (is_solved(*run)) middle.violation = std::fmax(middle.violation, run->violation);
  }
  middle.shuffles = std::move(shuffles);
  return middle;
}

std::vector<const Record*> runs_behind(const Record* run) {
  if (run == nullptr) return {};
  return run->shuffles.empty() ? std::vector{run} : run->shuffles;
}

Results with_shuffles_as_methods(Results results) {
  for (Record& run : results.runs) {
    if (std::exchange(run.shuffle, 0) == 0) continue;
    SpecParts spec = split_spec(run.method);
    std::erase_if(spec.pairs, [](const auto& pair) { return pair.first == "permute"; });
    spec.pairs.emplace_back("permute", std::to_string(run.settings.permute));
    run.method = join_spec(spec);
  }
  return results;
}

Range range_of(const Record* run, Measure measure) {
  Range range;
  if (run == nullptr) return range;
  for (const Record* shuffle : run->shuffles) {
    if (is_solved(*shuffle)) widen(range, measured(shuffle, measure));
  }
  return range;
}

Range range_of_totals(const RunGrid& grid, std::size_t method, Measure measure) {
  struct Total {
    double sum = 0;
    int instances = 0;
  };
  std::map<int, Total> by_shuffle;
  int solved = 0;
  for (const GridInstance& instance : grid.instances) {
    const Record* run = instance.solved_run(method);
    if (run == nullptr || is_charged_for(*run, measure)) continue;
    ++solved;
    for (const Record* shuffle : run->shuffles) {
      if (!is_solved(*shuffle)) continue;
      by_shuffle[shuffle->shuffle].sum += measured(shuffle, measure);
      ++by_shuffle[shuffle->shuffle].instances;
    }
  }
  Range range;
  for (const auto& entry : by_shuffle) {
    if (entry.second.instances == solved) widen(range, entry.second.sum);
  }
  return range;
}

std::string shuffles_note(const RunGrid& grid) {
  Range counts;
  for (const GridInstance& instance : grid.instances) {
    for (const Record* run : instance.runs) {
      if (run != nullptr && !run->shuffles.empty()) widen(counts, static_cast<double>(run->shuffles.size()));
    }
  }
  if (std::isnan(counts.low)) return "";
  return fmt::format(
      "A shuffled instance counts once, with the medians of its iterations, factorizations and time over "
      "{}{:.0f} order{} of its rows and columns. Its violation is the worst of theirs, and any other figure "
      "is that of the middle shuffle by iterations.",
      counts.low < counts.high ? "up to " : "", counts.high, counts.high == 1 ? "" : "s");
}

}  // namespace ipmbench
