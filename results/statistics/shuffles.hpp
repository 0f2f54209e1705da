#pragma once

#include <vector>

#include "ipmbench/results/statistics/run_grid.hpp"

// One method's runs on the shuffles of one instance. Statistics see them as a single run, so that the
// instance is the sample.
namespace ipmbench {

/// The run that stands for them all: the one with the median number of iterations, where a failure counts as
/// the most, and next a run without its vertex. So it is a failure if half of them are.
Record representative_of(std::vector<const Record*> shuffles);

/// The same runs with each shuffle as a method of its own, whose SPEC names the seed.
Results with_shuffles_as_methods(Results results);

/// Of the totals of the single shuffles, over the instances that the method's total has. A shuffle that
/// failed on one of those has no total.
Range range_of_totals(const RunGrid& grid, std::size_t method, const Measure& measure);

/// Says what the figures of such a grid are; empty if it has no shuffles.
std::string shuffles_note(const RunGrid& grid);

}  // namespace ipmbench
