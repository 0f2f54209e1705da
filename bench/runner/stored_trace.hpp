#pragma once

#include <vector>

#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// Gathers the trace of a record from a solve's iterations.
class TraceRecorder {
 public:
  void add(const IterationSummary& summary, double checked_error);
  /// Up to 60 evenly spaced rows with the first and the last, and the first row to meet each power of ten as
  /// an accuracy.
  std::vector<TracePoint> thinned() const;

 private:
  std::vector<TracePoint> rows_;
};

}  // namespace ipmbench
