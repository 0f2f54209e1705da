#pragma once

#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"
#include "ipmbench/results/statistics/samples.hpp"

// The statistics of one method or two over the instances.
namespace ipmbench {

/// Beyond the costs: those that are shown wherever a run has them, and the chosen measure.
std::vector<Measure> further_measures(const RunGrid& grid, const Measure& chosen);
/// Whether the method has the measure at all: a peer has no factorizations, and a direct backend no Krylov
/// iterations.
bool reports(const RunGrid& grid, std::size_t method, const Measure& measure);
/// By any method.
bool is_reported(const RunGrid& grid, const Measure& measure);
/// Whether some figure of the method is only its own word.
bool is_self_counted(const RunGrid& grid, std::size_t method, const Measure& measure);
/// Whether the method may be the best: it did not count for itself, nor steps of its own size.
bool is_ranked(const RunGrid& grid, std::size_t method, const Measure& measure);
/// To follow the name of a method that is not.
std::string_view why_unranked(const RunGrid& grid, std::size_t method, const Measure& measure);

/// No limit tells what a failure costs in steps of a size of their own; only the user can.
bool has_failure_charge(const RunGrid& grid, std::size_t method, const Measure& measure);
/// The least that a failure at that accuracy counts as: the grid's penalty, else the widest of the
/// experiment's limit and those under which runs failed, else a constant.
double least_failure_charge(const RunGrid& grid, double accuracy, const Measure& measure);
/// What this method's failures count as. Unless the grid has a penalty, it is never less than the method's
/// own longest solved run, or without a limit its longest of all, so that failing does not pay. No other
/// method has a say in it.
double failure_charge(const RunGrid& grid, std::size_t method, const Measure& measure);

struct MethodTotals {
  int runs = 0, solved = 0;
  int counted = 0;          ///< The solved runs, less those that have failed at this measure alone.
  int claimed = 0;          ///< Unverified claims, which are not solved.
  double total = kUnknown;  ///< Over the counted runs.
  double mean = kUnknown;   ///< Shifted geometric, over all runs, with failures charged.
};

/// `time_shift` applies to CPU; counts are shifted by 1. A failure without a charge leaves the mean unknown.
MethodTotals method_totals(const RunGrid& grid, std::size_t method, const Measure& measure,
                           double time_shift);

/// The methods by the instances that they solved, the most first, and then by their mean. Those that are not
/// ranked come last, and a looser accuracy after a tighter one.
std::vector<std::size_t> ranked(const RunGrid& grid, const std::vector<std::size_t>& methods,
                                const Measure& measure, double time_shift);

struct PairedComparison {
  RatioEstimate estimate;
  double p_value = kUnknown;  ///< Of Wilcoxon's test on the logarithms of the shifted values.
};

/// Over the instances that both methods ran, with failures charged. Unknown for two leagues, and for steps of
/// a size of their own.
PairedComparison compare_to_reference(const RunGrid& grid, std::size_t method, std::size_t reference,
                                      const Measure& measure, double time_shift);

/// The grid with one more method, which has on each instance the best run of those in the reference's league.
/// If none of them has solved it, that is a failure.
RunGrid with_virtual_best(RunGrid grid, std::size_t reference, const Measure& measure);

/// Dolan and Moré's ratios to the best method of its league, ascending, of the instances that the method
/// solved. One that is not ranked has none.
std::vector<double> performance_ratios(const RunGrid& grid, std::size_t method, const Measure& measure);

}  // namespace ipmbench
