#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "ipmbench/results/compare/run_pair.hpp"
#include "ipmbench/results/statistics/reading.hpp"

namespace ipmbench {
namespace {

/// Adds a change for the counts whose sum over the pairs has moved past the tolerance, either way.
void judge_sums(const std::vector<RunPair>& pairs, double tolerance, double slack, Change change,
                BaselineComparison& comparison) {
  std::vector<std::string> risen, fallen;
  static const std::array counts{Measure::iterations, Measure::factorizations, parse_measure("solves")};
  for (const Measure& count : counts) {
    double before = 0, after = 0, iterations = 0;
    for (const RunPair& pair : pairs) {
      const double then = read_run(pair.before, count).value(), now = read_run(pair.after, count).value();
      if (std::isnan(then + now)) continue;
      before += then;
      after += now;
      iterations += pair.before->iterations.value_or(0);
    }
    const double slack_work = slack * std::max(1.0, before / std::max(1.0, iterations));
    const std::string text = fmt::format("{} {} -> {}", count.key, before, after);
    if (after > (1 + tolerance) * before + slack_work) risen.push_back(text);
    if (before > (1 + tolerance) * after + slack_work) fallen.push_back(text);
  }
  for (const std::vector<std::string>* moved : {&risen, &fallen}) {
    if (moved->empty()) continue;
    change.regression = moved == &risen;
    change.description = fmt::format("{}", fmt::join(*moved, ", "));
    comparison.changes.push_back(change);
  }
}

}  // namespace

void compare_counts(const std::vector<RunPair>& pairs, const std::vector<std::string>& methods,
                    const CompareOptions& options, BaselineComparison& comparison) {
  for (const std::string& method : methods) {
    std::vector<RunPair> own;
    for (const RunPair& pair : pairs) {
      if (pair.before->method != method) continue;
      own.push_back(pair);
      judge_sums({pair}, options.count_tolerance, options.count_slack,
                 {false, method, run_key(*pair.before).first, ""}, comparison);
    }
    // The total is held tighter because rounding's effects average out, which takes more than one run.
    if (own.size() > 1)
      judge_sums(own, options.total_tolerance, options.count_slack, {false, method, "", ""}, comparison);
  }
}

}  // namespace ipmbench
