#include "kernels.hpp"

#include <algorithm>
#include <functional>
#include "ipmbench/solvers/core/curve.hpp"
#include "ipmbench/solvers/core/steps.hpp"
#include "ipmbench/solvers/linalg/kkt/kkt_system.hpp"
#include "ipmbench/solvers/newton/starts.hpp"
#include "ipmbench/solvers/presolve/presolve.hpp"

namespace ipmbench::micro {
namespace {

// A workspace at the centred start, factored.
struct Started {
  Started(const Prepared& lp, bool embedded)
      : kkt(lp.form.by_columns, lp.form.by_rows, lp.plan, 1), work(lp.form, embedded, kkt, settings, ledger) {
    work.jump(starting_point(work.iterate(), solve_least_squares(lp.form, kkt, ledger), Start::centred));
    // Errors that are let stand are not measured again, so no refinement is timed.
    work.factorize(kInfinity);
  }

  Settings settings;
  Ledger ledger;
  KktSystem kkt;
  Workspace work;
};

// The study's (5) and (9), as pcx-sn solves them.
Curve solve_for_curve(Workspace& work, std::vector<Point>& psi) {
  std::vector<Point> gamma(2, work.new_direction());
  std::vector<Vector> r = {work.new_change(), Vector(work.pairs(), work.mu()), work.new_change()};
  work.factorize();
  std::ranges::transform(work.products(), r[0].begin(), std::negate());
  work.solve({{gamma[0], r[0]}, {gamma[1], r[1]}});
  for (int i = 0; i < 2; ++i) {
    for (int j = 0; j < 2; ++j) subtract_products(r[i + j], gamma[i], gamma[j]);
  }
  work.solve({{psi[0], r[0]}, {psi[1], r[1]}, {psi[2], r[2]}});
  return {work.point(), {&psi[0], &psi[1], &psi[2]}, work.mu()};
}

}  // namespace

const Prepared& prepare(const Instance& instance) {
  static std::string held;
  static Prepared lp;
  if (held != instance.sha256) {
    lp.form = to_standard_form(presolve(load_instance(instance), {}).model, true);
    lp.plan = plan_kkt(lp.form.by_columns, lp.form.by_rows, {});
    held = instance.sha256;
  }
  return lp;
}

void time_assembly(benchmark::State& state, const Instance& instance) {
  Started started(prepare(instance), false);
  while (state.KeepRunning()) started.kkt.assemble();
}

void time_solve(benchmark::State& state, const Instance& instance, int sides) {
  Started started(prepare(instance), false);
  std::vector<Point> directions(sides, started.work.new_direction());
  const std::vector<Vector> changes(sides, Vector(started.work.pairs(), 1.0));
  std::vector<Request> requests;
  requests.reserve(sides);
  for (int side = 0; side < sides; ++side) requests.emplace_back(directions[side], changes[side], 1);
  while (state.KeepRunning()) started.work.solve(requests);
}

void time_choice_of_step(benchmark::State& state, const Instance& instance, const char* neighbourhood,
                         double radius) {
  Started started(prepare(instance), true);
  Workspace& work = started.work;
  const Neighbourhood set{Neighbourhood::kind_named(neighbourhood), radius};
  std::vector<Point> term(3, work.new_direction());
  Point step = work.new_direction();
  // The start is perfectly centred, which makes the choice too easy.
  for (int iteration = 0; iteration < 3; ++iteration) {
    const Curve curve = solve_for_curve(work, term);
    curve.evaluate(step, set.smallest_sigma(curve, 1).value_or(1));
    work.move(step, 1);
  }
  const Curve curve = solve_for_curve(work, term);
  while (state.KeepRunning()) benchmark::DoNotOptimize(set.smallest_sigma(curve, 1));
}

}  // namespace ipmbench::micro
