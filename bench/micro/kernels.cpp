#include "kernels.hpp"

#include "ipmbench/solvers/linalg/kkt_system.hpp"
#include "ipmbench/solvers/methods/parts/postponing.hpp"
#include "ipmbench/solvers/newton/starts.hpp"
#include "ipmbench/solvers/prepare/presolve.hpp"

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
  const methods::Neighbourhood set{methods::Neighbourhood::kind_named(neighbourhood), radius};
  methods::Postponing method({set});
  method.begin(started.work);
  // The start is perfectly centred, which makes the choice too easy.
  for (int iteration = 0; iteration < 3; ++iteration) method.step(started.work);
  const methods::Curve curve = method.trace_curve(started.work);
  while (state.KeepRunning()) benchmark::DoNotOptimize(set.smallest_sigma(curve, 1));
}

}  // namespace ipmbench::micro
