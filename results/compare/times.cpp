#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/results/compare/run_pair.hpp"
#include "ipmbench/results/statistics/noise.hpp"

namespace ipmbench {
namespace {

/// A change counts only if it is this many standard errors from none.
constexpr double kStandardErrors = 3;
/// The standard error of a median, over that of a mean.
constexpr double kMedianPenalty = 1.2533;
/// With fewer instances their scatter says too little of the noise.
constexpr std::size_t kFewestForScatter = 4;

/// log(new time / old time), and its standard error, which is missing where the noise was not measured.
struct Shift {
  double value = 0, error = kUnknown;

  /// +1 or -1 for a change past both the tolerance and the noise, else 0.
  int verdict(double tolerance) const {
    if (!(std::abs(value) > std::log1p(tolerance) && std::abs(value) > kStandardErrors * error)) return 0;
    return value > 0 ? 1 : -1;
  }
  std::string text() const {
    return fmt::format("{:+.0f}% (noise {:.0f}%)", 100 * std::expm1(value),
                       100 * std::expm1(kStandardErrors * error));
  }
};

using ShiftByMethod = std::map<std::string, Shift>;

/// Whether times are taken as measured, or in units of the yardstick that was timed beside them.
enum class TimeUnit { seconds, yardsticks };

double error_of_median(double deviation, std::size_t count) {
  return kMedianPenalty * deviation / std::sqrt(static_cast<double>(count));
}

double sampling_error(const Record& run) {
  return error_of_median(relative_spread(run.cpu_samples), run.cpu_samples.size());
}

std::vector<ShiftByMethod> shifts_by_instance(const std::vector<RunPair>& pairs, TimeUnit unit) {
  std::map<std::string, ShiftByMethod> shifts;
  for (const auto& [before, after] : pairs) {
    if (!(before->cpu_seconds > 0 && after->cpu_seconds > 0)) continue;
    const double speed_up = unit == TimeUnit::yardsticks ? after->machine_speed / before->machine_speed : 1;
    shifts[run_key(*before).first][before->method] = {
        std::log(speed_up * after->cpu_seconds / before->cpu_seconds),
        std::hypot(sampling_error(*before), sampling_error(*after))};
  }
  std::vector<ShiftByMethod> instances;
  for (auto& entry : shifts) instances.push_back(std::move(entry.second));
  return instances;
}

/// The median. Its noise is the larger of what the repetitions show and what the scatter of the shifts shows.
Shift typical_shift(const std::vector<Shift>& shifts) {
  std::vector<double> values, errors;
  for (const Shift& shift : shifts) {
    values.push_back(shift.value);
    if (!std::isnan(shift.error)) errors.push_back(shift.error);
  }
  const double scatter = values.size() >= kFewestForScatter ? robust_deviation(values) : kUnknown;
  return {median(values), error_of_median(std::fmax(scatter, median(errors)), values.size())};
}

/// That of the instance's median method.
Shift common_shift(const ShiftByMethod& instance) {
  std::vector<Shift> shifts;
  for (const auto& entry : instance) shifts.push_back(entry.second);
  return typical_shift(shifts);
}

Shift shift_of_all(const std::vector<ShiftByMethod>& instances) {
  std::vector<Shift> shifts;
  for (const ShiftByMethod& instance : instances) shifts.push_back(common_shift(instance));
  return typical_shift(shifts);
}

/// The method's shift less another: `base_of(instance)` gives an optional Shift.
template <class Base>
Shift shift_of(const std::string& method, const std::vector<ShiftByMethod>& instances, const Base& base_of) {
  std::vector<Shift> shifts;
  for (const ShiftByMethod& instance : instances) {
    const auto own = instance.find(method);
    const std::optional<Shift> base = base_of(instance);
    if (own == instance.end() || !base) continue;
    shifts.push_back({own->second.value - base->value, std::hypot(own->second.error, base->error)});
  }
  return typical_shift(shifts);
}

/// Of the sum of a method's times, which the largest instances decide.
Shift total_shift(const std::string& method, const std::vector<RunPair>& pairs) {
  double old_total = 0, new_total = 0, weighted_error = 0;
  for (const auto& [before, after] : pairs) {
    if (before->method != method || !(before->cpu_seconds > 0 && after->cpu_seconds > 0)) continue;
    old_total += before->cpu_seconds;
    new_total += after->cpu_seconds;
    weighted_error += after->cpu_seconds * std::hypot(sampling_error(*before), sampling_error(*after));
  }
  return {std::log(new_total / old_total), weighted_error / new_total};
}

class TimeJudge {
 public:
  TimeJudge(const std::vector<RunPair>& pairs, const std::vector<std::string>& methods,
            const CompareOptions& options, BaselineComparison& comparison)
      : pairs_(pairs),
        instances_(shifts_by_instance(pairs, TimeUnit::seconds)),
        options_(options),
        comparison_(comparison) {
    for (const std::string& method : methods) {
      if (std::ranges::any_of(instances_,
                              [&](const ShiftByMethod& shifts) { return shifts.contains(method); })) {
        methods_.push_back(method);
      }
    }
  }

  void judge(bool same_machine) {
    if (methods_.empty()) return;
    if (!same_machine) {
      judge_across_machines();
    } else {
      if (methods_.size() > 1) judge_each_on_one_machine();
      judge_all_together();
      judge_totals();
    }
    if (!unmeasured_.empty()) {
      comparison_.notes.push_back(
          fmt::format("Too few samples to measure the noise, so times are not judged for: {}.",
                      fmt::join(unmeasured_, ", ")));
    }
  }

 private:
  Shift plain_shift(const std::string& method) const {
    return shift_of(method, instances_, [](const ShiftByMethod&) { return Shift{0, 0}; });
  }

  Shift shift_against(const std::string& method, const std::string& reference) const {
    return shift_of(method, instances_, [&](const ShiftByMethod& instance) {
      return instance.contains(reference) ? std::optional(instance.at(reference)) : std::nullopt;
    });
  }

  void report(const std::string& method, const Shift& shift, double tolerance, const std::string& against) {
    if (std::isnan(shift.error) && !method.empty()) unmeasured_.push_back(method);
    if (const int verdict = shift.verdict(tolerance); verdict != 0) {
      const std::string relative = against.empty() ? "" : " relative to " + against;
      comparison_.changes.push_back({verdict > 0, method, "", "CPU time " + shift.text() + relative});
    }
  }

  void judge_against(const std::string& reference, double tolerance) {
    for (const std::string& method : methods_) {
      if (method != reference) report(method, shift_against(method, reference), tolerance, reference);
    }
  }

  void judge_across_machines() {
    const std::string& reference = options_.reference.empty() ? methods_.front() : options_.reference;
    comparison_.notes.push_back("The machine or build differs, so times are judged only relative to " +
                                reference + ".");
    judge_against(reference, options_.cross_tolerance);
  }

  void judge_each_on_one_machine() {
    if (!options_.reference.empty()) return judge_against(options_.reference, options_.time_tolerance);
    if (methods_.size() > 2) {
      for (const std::string& method : methods_) {
        report(method, shift_of(method, instances_, common_shift), options_.time_tolerance,
               "the median method");
      }
      return;
    }
    // Two methods have no majority, so the one whose own time moved less stands for the machine.
    const auto moved = [&](const std::string& method) { return std::abs(plain_shift(method).value); };
    judge_against(std::ranges::min(methods_, {}, moved), options_.time_tolerance);
  }

  // A median does not see a slowdown of the few largest instances.
  void judge_totals() {
    for (const std::string& method : methods_) {
      Shift shift = total_shift(method, pairs_);
      shift.value -= plain_shift(method).value;
      if (const int verdict = shift.verdict(options_.largest_tolerance); verdict != 0) {
        comparison_.changes.push_back(
            {verdict > 0, method, "", "total CPU time " + shift.text() + " relative to its median instance"});
      }
    }
  }

  // A slower shared layer moves all methods as a slower machine does. Only the yardstick tells them apart.
  void judge_all_together() {
    const bool has_yardstick = std::ranges::all_of(
        pairs_, [](RunPair pair) { return pair.before->machine_speed > 0 && pair.after->machine_speed > 0; });
    const Shift measured = shift_of_all(instances_);
    const Shift own =
        has_yardstick ? shift_of_all(shifts_by_instance(pairs_, TimeUnit::yardsticks)) : measured;
    const bool is_one = methods_.size() == 1;
    const double tolerance = is_one ? options_.time_tolerance : options_.drift_tolerance;
    report(is_one ? methods_[0] : "", own, tolerance, has_yardstick ? "the yardstick" : "");
    if (measured.verdict(tolerance) == 0) return;
    if (!has_yardstick) {
      comparison_.notes.emplace_back(
          "A file has no yardstick, so a change in the machine's speed counts as the methods'.");
    } else if (own.verdict(tolerance) == 0) {
      comparison_.notes.push_back("The CPU time of all methods moved by " + measured.text() +
                                  ", but so did that of the yardstick.");
    }
  }

  const std::vector<RunPair>& pairs_;
  std::vector<ShiftByMethod> instances_;
  std::vector<std::string> methods_, unmeasured_;
  const CompareOptions& options_;
  BaselineComparison& comparison_;
};

}  // namespace

void compare_times(const std::vector<RunPair>& pairs, const std::vector<std::string>& methods,
                   bool same_machine, const CompareOptions& options, BaselineComparison& comparison) {
  TimeJudge(pairs, methods, options, comparison).judge(same_machine);
}

}  // namespace ipmbench
