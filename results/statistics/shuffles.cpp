#include "ipmbench/results/statistics/shuffles.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>
#include <tuple>
#include <utility>

#include "ipmbench/schema/spec.hpp"

namespace ipmbench {

Record representative_of(std::vector<const Record*> shuffles) {
  std::vector<const Record*> ranked = shuffles;
  std::ranges::sort(ranked, {}, [](const Record* run) {
    return std::tuple(std::min(standing_of(*run), Standing::claimed), run->iterations, run->shuffle);
  });
  Record middle = *ranked[ranked.size() / 2];
  middle.settings.permute -= std::exchange(middle.shuffle, 0);
  for (const Record* run : shuffles) {
    if (counts_as_solved(*run)) middle.violation = std::fmax(middle.violation, run->violation);
  }
  middle.shuffles = std::move(shuffles);
  return middle;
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

Range range_of_totals(const RunGrid& grid, std::size_t method, const Measure& measure) {
  struct Total {
    double sum = 0;
    int instances = 0;
  };
  std::map<int, Total> by_shuffle;
  int solved = 0;
  for (const GridInstance& instance : grid.instances) {
    if (!instance.read(method, measure).counts()) continue;
    ++solved;
    for (const Record* run : instance.runs[method]->shuffles) {
      const Reading shuffle = read_run(run, measure);
      if (!shuffle.is_verified()) continue;
      by_shuffle[run->shuffle].sum += shuffle.value();
      ++by_shuffle[run->shuffle].instances;
    }
  }
  Range range;
  for (const auto& entry : by_shuffle) {
    if (entry.second.instances == solved) range.widen(entry.second.sum);
  }
  return range;
}

std::string shuffles_note(const RunGrid& grid) {
  Range counts;
  for (const GridInstance& instance : grid.instances) {
    for (const Record* run : instance.runs) {
      if (run != nullptr && !run->shuffles.empty()) counts.widen(static_cast<double>(run->shuffles.size()));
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
