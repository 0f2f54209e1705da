#include "ipmbench/solvers/driver/retries.hpp"

#include "ipmbench/schema/events.hpp"
#include "ipmbench/solvers/linalg/backend.hpp"
#include "ipmbench/solvers/linalg/factor_error.hpp"

namespace ipmbench {
namespace {

struct Attempt {
  AttemptPlan plan;
  AttemptReport report;

  /// The plan without the options that made no difference, since a retry that changed one would repeat it.
  AttemptPlan as_it_ran() const {
    AttemptPlan ran = plan;
    ran.settings.presolve = report.presolved;
    ran.relaxes = report.relaxed;
    ran.dualizes = report.dualized;
    return ran;
  }

  bool chose_its_system() const {
    return report.shared_flops && plan.settings.system == LinearSystem::automatic;
  }
};

void fall_back(AttemptPlan& plan) {
  plan.method = &plan.fallbacks.front();
  plan.parameters = Parameters(plan.method->parameters);
  plan.fallbacks = plan.fallbacks.subspan(1);
  plan.settings.formulation = FormulationChoice::method;
}

enum class Change {
  one_setting,  ///< For this attempt alone, unless the one before never came to iterate.
  lasting,      ///< A setting that the later attempts keep.
  course        ///< Another start or method. It lasts too, and may follow a run that was merely slow.
};

struct Retry {
  std::string_view safeguard;
  Change kind;
  bool (*when)(const Attempt&);
  void (*change)(AttemptPlan&);
};

// What follows a failed attempt. The cheap and likely ones come first.
// clang-format off
constexpr Retry kRetries[] = {
    {kRetriedCold, Change::course,
     [](const Attempt& last) { return last.plan.warm_start != nullptr; },
     [](AttemptPlan& next) { next.warm_start = nullptr; }},
    {kRetriedUnrelaxed, Change::lasting,
     [](const Attempt& last) { return last.report.relaxed; },
     [](AttemptPlan& next) { next.relaxes = false; }},
    {kRetriedOnThePrimal, Change::lasting,
     [](const Attempt& last) { return last.report.dualized; },
     [](AttemptPlan& next) { next.dualizes = false; }},
    {kRetriedWithoutPresolve, Change::one_setting,
     [](const Attempt& last) { return last.report.presolved; },
     [](AttemptPlan& next) { next.settings.presolve = false; }},
    {kMethodFallbacks, Change::course,
     [](const Attempt& last) { return !last.plan.fallbacks.empty() &&
                                      last.plan.fallbacks.front().attempt_alone == nullptr; },
     fall_back},
    {kRetriedAugmented, Change::one_setting,
     [](const Attempt& last) { return last.chose_its_system() &&
                                      last.report.factor->system == LinearSystem::normal &&
                                      !backend_info(last.plan.settings.backend).preconditioner; },
     [](AttemptPlan& next) { next.settings.system = LinearSystem::augmented; }},
    {kPrecisionFallbacks, Change::course,
     [](const Attempt& last) { return !last.plan.fallbacks.empty(); },
     fall_back},
    {kRetriedIn32Digits, Change::lasting,
     [](const Attempt& last) { return last.chose_its_system() &&
                                      last.report.shared_flops <= kMostWideRetryFlops &&
                                      last.plan.settings.backend == kNativeBackend; },
     [](AttemptPlan& next) { next.in_32_digits = true; next.settings.presolve = false; }}};
// clang-format on

bool is_final(const Ending& ending, const Settings& settings) {
  const Status status = ending.status;
  return ending.by_own_rule || is_verified(status) || status == Status::time_limit ||
         status == Status::cancelled || (status == Status::iteration_limit && settings.iteration_limit > 0);
}

}  // namespace

Ending attempt_until_verified(const Job& job, const AttemptPlan& first, std::vector<AttemptReport>& reports) {
  Ending last = run_attempt(job, first, reports.emplace_back()), best = last;
  Attempt base{first, reports.back()};
  for (const Retry& retry : kRetries) {
    while (!is_final(last, first.settings) && retry.when(base) &&
           (retry.kind == Change::course || last.status != Status::iteration_limit)) {
      AttemptPlan next = base.as_it_ran();
      retry.change(next);
      job.ledger.count_safeguard(retry.safeguard);
      // That a relaxed bound binds says nothing of the arithmetic.
      if (retry.safeguard != kRetriedUnrelaxed) job.verifier.doubt("an attempt failed");
      const double least_error = job.verifier.least_error();
      try {
        last = run_attempt(job, next, reports.emplace_back());
      } catch (const FactorError& error) {  // A later retry may have a smaller factor.
        last = {error.status(), error.what()};
      }
      if (job.verifier.least_error() < least_error) best = last;
      if (retry.kind == Change::one_setting && base.report.beginning) break;
      base = {std::move(next), reports.back()};
    }
  }
  if (is_final(last, first.settings)) return last;
  if (!job.verifier.too_sensitive()) return best;
  return {Status::inaccurate, "rounding the data to doubles may have moved the optimum by more than 1e-6"};
}

}  // namespace ipmbench
