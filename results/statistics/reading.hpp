#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/statistics/measure.hpp"

// Whether a run counts under a measure, and as what. Tables, figures, exports and comparisons all ask here.
namespace ipmbench {

enum class Standing {
  solved,
  without_vertex,  ///< Verified, but its crossover found no vertex. A peer is taken at its word.
  /// A peer's answer that the checker could not confirm, and that the catalog bears out. It is not solved,
  /// but a mean takes it at its own cost.
  claimed,
  unverified,  ///< Such an answer that no catalog can bear out, which the exact solver has not refuted.
  failed,
  not_run
};

/// Of a single run, whatever the measure.
Standing standing_of(const Record& run);
/// A verified answer, unless it is a loose one that contradicts the catalog.
bool counts_as_solved(const Record& run);

/// Whether most of its steps were made of products with A, and no solve. A peer's run is so by its program.
bool is_first_order(const Record& run);
inline bool counts_own_steps(const Record& run, const Measure& measure) {
  return measure.counts_steps() && is_first_order(run);
}

struct Range {
  double low = kUnknown, high = kUnknown;

  void widen(double value);
};

/// What a run, or a grid's run that stands for several shuffles, amounts to under one measure.
struct Reading {
  const Record* run = nullptr;
  Standing standing = Standing::not_run;  ///< `without_vertex` only if the measure needs one.
  double figure = kUnknown;               ///< Of shuffles, the median. Even a failure may have one.
  Range range = {};                       ///< Over the solved shuffles.
  bool is_self_counted = false;           ///< Whether the figure is only the method's own word.
  bool is_rough = false;                  ///< Whether it is the time of one cold solve.

  bool counts() const { return standing == Standing::solved; }
  /// The figure if the run counts.
  double value() const { return counts() ? figure : kUnknown; }
  bool is_verified() const { return counts() || standing == Standing::without_vertex; }
  bool is_claim() const { return standing == Standing::claimed || standing == Standing::unverified; }
  /// The letters of its caveats, which marks.hpp explains.
  std::string marks() const;
  /// Whether a mean takes a penalty in its place.
  bool is_charged() const { return run != nullptr && !counts() && standing != Standing::claimed; }
};

/// `run` may be null.
Reading read_run(const Record* run, const Measure& measure);

/// The runs that a grid's run stands for: its shuffles, or just itself. None for null.
std::vector<const Record*> runs_behind(const Record* run);

}  // namespace ipmbench
