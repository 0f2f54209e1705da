#include "ipmbench/solvers/driver/job.hpp"

namespace ipmbench {

void Job::show(const std::function<IterationSummary()>& summary, const Locate& locate) const {
  const double cpu_seconds = ledger.cpu_seconds(), wall_seconds = ledger.wall_seconds();
  const Ledger::Timer timer(ledger, Phase::observer);
  IterationSummary row = summary();
  row.iteration = ledger.iterations;
  row.work = ledger.work;
  row.cpu_seconds = cpu_seconds;
  row.wall_seconds = wall_seconds;
  row.recorded = std::move(ledger.recorded);  // Lent and not copied, so that no iteration allocates.
  watcher(row, locate);
  ledger.recorded = std::move(row.recorded);
  for (Recorded& number : ledger.recorded) number.value = kUnknown;
}

bool Job::accepts_unfinished(const Locate& locate) const {
  if (!is_loose(verifier.accuracy())) return false;
  {
    // To put every iterate to the checker is the laboratory's doing, and a peer does not pay for it either.
    const Ledger::Timer timer(ledger, Phase::screen);
    if (checked_point(verifier.models(), locate()).error > verifier.accuracy()) return false;
  }
  const Ledger::Timer timer(ledger, Phase::postsolve);
  return verifier.submit_point(locate(), PointKind::unfinished);
}

}  // namespace ipmbench
