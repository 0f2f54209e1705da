#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/results/compare/run_pair.hpp"
#include "ipmbench/schema/events.hpp"

namespace ipmbench {
namespace {

class Differences {
 public:
  /// A file of an earlier version lacks some fields. Unless the results are one, a field may not go missing.
  explicit Differences(bool may_go_missing) : may_go_missing_(may_go_missing) {}

  template <class Value>
  void compare(std::string_view name, const Value& before, const Value& after) {
    if (before != after) found_.push_back(fmt::format("{} {} -> {}", name, before, after));
  }
  template <class Value>
  void compare(std::string_view name, const std::optional<Value>& before, const std::optional<Value>& after) {
    if (before && after) compare(name, *before, *after);
    if (before && !after && !may_go_missing_) found_.push_back(fmt::format("{} {} -> none", name, *before));
  }
  void compare(std::map<std::string, int> before, std::map<std::string, int> after) {
    for (const auto& entry : after) before.emplace(entry.first, 0);
    for (const auto& [name, count] : before) compare(name, count, after[name]);
  }

  std::string text() const { return fmt::format("{}", fmt::join(found_, ", ")); }

 private:
  bool may_go_missing_;
  std::vector<std::string> found_;
};

std::optional<std::string> fingerprint_of(const Record& run) {
  return run.fingerprint.empty() ? std::nullopt : std::optional(run.fingerprint);
}

std::string_view exemption_of(const Record& run) {
  if (!run.shared_linear_algebra) return "a peer";
  if (!run.language.empty()) return "a method in another language";
  if (run.settings.backend != RunSettings{}.backend && run.settings.backend != "cg")
    return "an outside backend";
  if (run.settings.crossover) return "a crossover";
  if (run.exact_verdict == kExactAnswered) return "an answer of the exact solver";
  if (run.status == Status::time_limit || run.status == Status::memory_limit)
    return "a limit on time or memory";
  return "";
}

}  // namespace

std::string exact_differences(const Record& before, const Record& after, const Context& now) {
  Differences differences(now.arithmetic.empty());
  differences.compare("status", to_string(before.status), to_string(after.status));
  differences.compare("iterations", before.iterations, after.iterations);
  for_each_work_field([&](Field field, auto... counts) { differences.compare(field.key, counts...); }, before,
                      after);
  differences.compare("crossover_iterations", before.crossover_iterations, after.crossover_iterations);
  differences.compare("attempts", before.attempts, after.attempts);
  differences.compare("simplex_iterations", before.simplex_iterations, after.simplex_iterations);
  differences.compare("factor_nonzeros", before.factor_nonzeros, after.factor_nonzeros);
  differences.compare(before.safeguards, after.safeguards);
  differences.compare(before.events, after.events);
  if (!std::isnan(before.objective) || !std::isnan(after.objective))
    differences.compare("objective", before.objective, after.objective);
  differences.compare("fingerprint", fingerprint_of(before), fingerprint_of(after));
  return differences.text();
}

std::string_view exemption_from_repeating(const Record& before, const Record& after, const Context& old,
                                          const Context& now) {
  if (old.arithmetic.empty() || now.arithmetic.empty()) return "a file that does not record its arithmetic";
  if (old.arithmetic != now.arithmetic) return "another arithmetic";
  // Either run's reason will do, and any reason sorts after none.
  return std::max(exemption_of(before), exemption_of(after));
}

}  // namespace ipmbench
