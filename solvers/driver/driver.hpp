#pragma once

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/driver/answers.hpp"
#include "ipmbench/solvers/driver/stopping.hpp"
#include "ipmbench/solvers/solve.hpp"

namespace ipmbench {

/// How a run ended. Here `unbounded` stands for a confirmed improving ray; feasibility is still to be shown.
struct Ending {
  Status status;
  const char* message = "";
};

/// The one iteration loop, for every method.
class Driver {
 public:
  /// Keeps references to its arguments. `work` holds the starting point.
  Driver(Method& method, Workspace& work, Answers& answers, const Settings& settings, Ledger& ledger,
         const Observer& observer);

  Ending run();

 private:
  void observe(const Progress& progress, const StepReport& step);
  bool optimum_confirmed(const Progress& progress);
  std::optional<Ending> ray_confirmed(bool try_anyway);
  std::optional<Ending> limit_reached() const;
  void remember_if_best(const Progress& progress);
  Ending salvage(const char* reason);
  bool confirms(const Point& point);

  Method& method_;
  Workspace& work_;
  Answers& answers_;
  const Settings& settings_;
  Ledger& ledger_;
  const Observer& observer_;
  int last_iteration_;
  double observed_length_;
  Point best_;
  double best_distance_ = kInfinity;
};

}  // namespace ipmbench
