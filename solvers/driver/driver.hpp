#pragma once

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/driver/job.hpp"
#include "ipmbench/solvers/driver/stopping.hpp"
#include "ipmbench/solvers/finishing/finisher.hpp"

namespace ipmbench {

/// The one iteration loop, for every method: measure, try for an answer, test the limits, step. Since all
/// stop by its rule and are finished alike, their counts compare. A run that cannot go on is searched for an
/// answer that it may have passed.
class Driver {
 public:
  /// Keeps references to its arguments. `work` holds the starting point.
  Driver(const Job& job, const Settings& settings, Method& method, Workspace& work, Finisher& finisher);

  /// It gives up once a value is far beyond the `placeholder`, a bound that this attempt has left out.
  Ending run(double placeholder = kInfinity);

 private:
  struct BestRay {
    Vector entries;
    double remainder = 1;
  };

  int shared_solves() const;
  void count_if_unshared(bool has_moved, int solves_before);
  void begin();
  StepReport take_counted_step();
  void observe(const Progress& progress, const StepReport& step);
  bool optimum_confirmed(const Progress& progress);
  bool ray_confirmed(Side side);
  void remember_if_best(const Progress& progress);
  Ending judge_own_stop(const Progress& progress);
  Ending salvage(const char* reason);

  Method& method_;
  Workspace& work_;
  Finisher& finisher_;
  Verifier& verifier_;
  const Settings& settings_;
  Ledger& ledger_;
  const Job& job_;
  Locate locate_;
  double observed_length_;
  Point best_;
  std::array<BestRay, 2> rays_;  ///< By side.
  double best_distance_ = kInfinity;
  double finished_distance_ = kInfinity;  ///< Of the best point that finishing has failed on.
};

}  // namespace ipmbench
