#pragma once

#include <array>
#include <span>
#include <string_view>
#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"
#include "ipmbench/results/statistics/samples.hpp"
#include "ipmbench/schema/phases.hpp"

// What methods are compared on, and the statistics of one method or two over the instances.
namespace ipmbench {

/// The measures that every summary covers.
inline constexpr std::array kCostMeasures{Measure::iterations, Measure::factorizations, Measure::cpu};

inline constexpr double kDefaultTimeShift = 1e-3;  ///< Seconds.

/// As it reads within a sentence.
std::string_view to_string(Measure measure);
/// As it stands in options.
std::string_view measure_key(Measure measure);
/// The same, with a hyphen for each character that does not suit a file's name.
std::string file_key(Measure measure);
/// Throws InputError unless the key is that of a cost measure, of the solves, or of the Krylov or crossover
/// iterations.
Measure parse_measure(std::string_view key);
/// The same, or the name of an event that some run has.
Measure parse_measure(std::string_view key, const Results& results);

/// The count of the event with this name.
Measure event_measure(std::string_view name);
/// A record lacks an event that did not happen. This gives it a zero if another run of its method, under
/// any parameters, has the event; a method that never has it does not report that measure.
void count_absent_events_as_zero(Results& results, Measure measure);

/// Beyond the cost measures: the Krylov and the crossover iterations if a run has them, and the chosen
/// measure.
std::vector<Measure> further_measures(const RunGrid& grid, Measure chosen);
/// Whether the method has the measure at all: a peer has no factorizations, and a direct backend no Krylov
/// iterations.
bool reports(const RunGrid& grid, std::size_t method, Measure measure);
/// Whether only the shared linear algebra can count it.
inline bool is_shared_count(Measure measure) {
  return measure == Measure::factorizations || measure == Measure::solves;
}
/// Whether a method's figure is only its own word, since it did linear algebra of its own. It is then never
/// the best.
bool is_self_counted(const RunGrid& grid, std::size_t method, Measure measure);

/// `time_shift` for CPU, and 1 for counts.
double shift_of(Measure measure, double time_shift);

/// kUnknown where the run is null, does not report it, or is charged for it though solved. CPU is in seconds.
/// Of shuffles, the median.
double measured(const Record* run, Measure measure);

/// Zero for a phase that the run does not report.
double seconds_in_phase(const Record& run, std::string_view phase);

/// What the exact solver has spent on all runs of a method.
double exact_seconds(const RunGrid& grid, std::size_t method);

/// Those of `cpu_seconds`, with the crossover only if a solved run had one.
std::vector<std::string_view> shown_phases(const RunGrid& grid);

/// By entry of `phases`, summed over the runs that make the method's total CPU time. A phase of another name
/// goes to the last.
std::vector<double> seconds_by_phase(const RunGrid& grid, std::size_t method,
                                     std::span<const std::string_view> phases);

/// Whether a mean takes the run as a failure. A claim that the catalog bears out counts at its own cost.
bool is_charged(const Record& run);
/// The same, but for its pivots and its time a crossover that found no vertex is a failure too.
bool is_charged_for(const Record& run, Measure measure);

/// The least that a failure counts as: the grid's penalty, else the widest of the experiment's limit and
/// those under which runs failed, else a constant.
double failure_charge(const RunGrid& grid, Measure measure);
/// What this method's failures count as. Unless the grid has a penalty, it is never less than the method's
/// own longest solved run, so that failing does not pay. No other method has a say in it.
double failure_charge(const RunGrid& grid, std::size_t method, Measure measure);

struct MethodTotals {
  int runs = 0, solved = 0;
  double total = kUnknown;  ///< Over the solved runs.
  double mean = kUnknown;   ///< Shifted geometric, over all runs, with failures charged.
  int claimed = 0;          ///< Unverified claims, which are not solved.
  int missed = 0;           ///< Solved runs that are failures for this measure alone.
};

/// `time_shift` applies to CPU; counts are shifted by 1.
MethodTotals method_totals(const RunGrid& grid, std::size_t method, Measure measure, double time_shift);

/// The methods by the instances that they solved, the most first, and then by their mean. Those that counted
/// for themselves come last.
std::vector<std::size_t> ranked(const RunGrid& grid, const std::vector<std::size_t>& methods, Measure measure,
                                double time_shift);

struct PairedComparison {
  RatioEstimate estimate;
  double p_value = kUnknown;  ///< Of Wilcoxon's test on the logarithms of the shifted values.
};

/// Over the instances that both methods ran, with failures charged. Unknown for times of two kinds.
PairedComparison compare_to_reference(const RunGrid& grid, std::size_t method, std::size_t reference,
                                      Measure measure, double time_shift);

/// Dolan and Moré's ratios to the best method, ascending, of the instances that the method solved. One
/// that counted for itself has none.
std::vector<double> performance_ratios(const RunGrid& grid, std::size_t method, Measure measure);

}  // namespace ipmbench
