#pragma once

#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/results/file/record.hpp"
#include "ipmbench/schema/events.hpp"

namespace ipmbench {

inline constexpr double kDefaultTimeShift = 1e-3;  ///< Seconds.

/// What methods are compared on. A new one is a row of the table in measure.cpp.
struct Measure {
  enum class Role {
    cost,            ///< Every summary covers it, and a limit of the run bounds it.
    on_request,      ///< All our methods have it.
    where_reported,  ///< Tables show it if some run has it.
    event,           ///< A count of a method's own, which is shown on request.
    internal         ///< No option names it.
  };

  std::string key;  ///< As it stands in options.
  std::string in_sentence, heading;
  std::string brief = {};  ///< The heading where room is short.
  Role role = Role::on_request;
  double (*figure)(const Record&, const std::string& key) = nullptr;  ///< kUnknown if the run has none.
  bool is_time = false;                                               ///< In seconds.
  bool is_shared_count = false;  ///< Whether only the shared linear algebra can count it.
  bool is_flops = false;      ///< Tables show millions of them, and even a backend may count them for itself.
  bool needs_vertex = false;  ///< A crossover that gives up must not look cheap, so it has failed at this.

  /// Whether some of our methods lack it.
  bool is_optional() const { return role == Role::where_reported || role == Role::event; }
  /// Whether a limit of the run says what a failure may have cost.
  bool has_limit() const { return role == Role::cost || is_time; }
  /// Whether it depends on how much a method puts into one step.
  bool counts_steps() const {
    return !is_time && !is_flops && (role != Role::event || key == kFirstOrderSteps);
  }
  /// `time_shift` for a time, and 1 for a count.
  double shift(double time_shift) const { return is_time ? time_shift : 1; }
  /// What a smaller value is taken for in a ratio. Presolve alone can solve an instance, in no iterations.
  double least() const { return is_time ? 1e-6 : 1; }
  /// As a table or a figure shows a value: milliseconds for seconds, and millions of flops.
  double shown(double value) const { return is_time ? 1e3 * value : is_flops ? value / 1e6 : value; }
  /// That unit, in parentheses after a space; empty for a plain count.
  std::string unit() const { return is_time ? " (ms)" : is_flops ? " (millions)" : ""; }
  /// For an axis, as in "CPU time (ms)".
  std::string quantity() const { return heading + (is_time ? " time" : "") + unit(); }
  /// The key, with a hyphen for each character that does not suit a file's name.
  std::string file_key() const;

  bool operator==(const Measure& other) const { return key == other.key; }
  bool operator<(const Measure& other) const { return key < other.key; }

  static const Measure iterations, factorizations, cpu, wall, flops, path_length;
};

std::vector<Measure> measures_in(Measure::Role role);
/// Those that options can name, with commas between them.
std::string measure_keys();
/// The measure with this key, or else the count of an event that some run has. Throws InputError.
Measure parse_measure(std::string_view key, const Results& results = {});
/// A record lacks an event that did not happen. This gives it a zero if another run of its method, under
/// any parameters, has the event; a method that never has it does not report that measure.
void count_absent_events_as_zero(Results& results, const Measure& measure);

/// What a run had spent at that row of its trace; kUnknown for a measure that traces lack.
double spent_until(const TracePoint& point, const Measure& measure);
/// Gives the record the counts and the times of that row.
void cut_off_at(const TracePoint& point, Record& record);

/// A count as a number; kUnknown where it was not taken.
template <typename Count>
double number_or_missing(const std::optional<Count>& count) {
  return count ? static_cast<double>(*count) : kUnknown;
}

}  // namespace ipmbench
