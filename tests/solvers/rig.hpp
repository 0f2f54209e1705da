#pragma once

#include <gmock/gmock.h>

#include <functional>
#include <stdexcept>
#include <string_view>
#include <vector>

#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/linalg/kkt/kkt_system.hpp"
#include "ipmbench/solvers/newton/ledger.hpp"
#include "ipmbench/solvers/newton/starts.hpp"
#include "ipmbench/solvers/presolve/presolve.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/solvers/solve.hpp"

namespace ipmbench {

/// A workspace at its starting point, without the driver, so that a test can take single steps.
struct Rig {
  Rig(const Model& model, Formulation formulation, Start start = Start::centred, Settings chosen = {})
      : settings(std::move(chosen)),
        form(to_standard_form(presolve(model, {.reduce = false}).model, false)),
        kkt(form.by_columns, form.by_rows, plan_kkt(form.by_columns, form.by_rows, settings), settings),
        work(form, formulation == Formulation::embedding, kkt, settings, ledger) {
    work.jump(starting_point(work.iterate(), solve_least_squares(form, kkt, ledger), start));
  }

  /// The method that a SPEC names, begun at the present point.
  std::unique_ptr<Method> begin(std::string_view spec) {
    const MethodSpec chosen = parse_spec(spec);
    std::unique_ptr<Method> method = chosen.method.create(chosen.parameters);
    method->begin(work);
    return method;
  }

  Settings settings;
  Ledger ledger;
  StandardForm form;
  KktSystem kkt;
  Workspace work;
};

struct Traced {
  Outcome outcome;
  std::vector<IterationSummary> trace;
};

inline Traced solve_traced(const Model& model, std::string_view spec, const Settings& settings = {}) {
  Traced run;
  run.outcome = solve(model, spec, settings, [&](const IterationSummary& row) { run.trace.push_back(row); });
  return run;
}

template <class Error = std::logic_error>
void expect_refusal(const std::string& cause, const std::function<void()>& misuse) {
  EXPECT_THAT(misuse, testing::ThrowsMessage<Error>(testing::HasSubstr(cause)));
}

/// ||a - b|| / ||b||
inline double relative_difference(ConstSpan a, ConstSpan b) {
  Vector difference(a.begin(), a.end());
  add_scaled(difference, -1, b);
  return norm(difference) / norm(b);
}

}  // namespace ipmbench
