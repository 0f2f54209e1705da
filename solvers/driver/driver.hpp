#pragma once

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/driver/finishing.hpp"
#include "ipmbench/solvers/driver/job.hpp"
#include "ipmbench/solvers/driver/stopping.hpp"

namespace ipmbench {

/// The one iteration loop, for every method.
class Driver {
 public:
  /// Keeps references to its arguments. `work` holds the starting point.
  Driver(const Job& job, const Settings& settings, Method& method, Workspace& work, RayFinisher& rays,
         Finisher& finisher);

  Ending run();

 private:
  void observe(const Progress& progress, const StepReport& step);
  bool optimum_confirmed(const Progress& progress);
  std::optional<Ending> ray_confirmed(bool try_anyway);
  void remember_if_best(const Progress& progress);
  Ending salvage(const char* reason);

  Method& method_;
  Workspace& work_;
  RayFinisher& rays_;
  Finisher& finisher_;
  const Settings& settings_;
  Ledger& ledger_;
  const Observer& observer_;
  double observed_length_;
  Point best_;
  double best_distance_ = kInfinity;
  double finished_distance_ = kInfinity;  ///< Of the best point that finishing has failed on.
};

}  // namespace ipmbench
