// The program that validate_timing.py drives. It is ipmbench with a method that can be slowed down,
// and with one more command, `direct SUITE SPEC`, which times the library without the runner.
#include <cstdio>
#include <cstdlib>
#include <ctime>
#include <utility>

#include "ipmbench/bench/command_line.hpp"
#include "ipmbench/instances/suites.hpp"
#include "ipmbench/results/statistics/noise.hpp"
#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "ipmbench/solvers/solve.hpp"

namespace ipmbench {
namespace {

double cpu_clock() {
  return static_cast<double>(std::clock()) / CLOCKS_PER_SEC;
}

/// After each step, burns a fraction of the CPU time that the solve has used since the last.
class Slowed : public Method {
 public:
  Slowed(std::unique_ptr<Method> method, double fraction, double start)
      : method_(std::move(method)), fraction_(fraction), paid_until_(start) {}

  MethodSetup setup() const override { return method_->setup(); }
  void begin(Workspace& work) override { method_->begin(work); }

  StepReport step(Workspace& work) override {
    const StepReport report = method_->step(work);
    const double now = cpu_clock(), until = now + fraction_ * (now - paid_until_);
    while ((paid_until_ = cpu_clock()) < until) {
    }
    return report;
  }

 private:
  std::unique_ptr<Method> method_;
  double fraction_, paid_until_;
};

std::unique_ptr<Method> create_planted(const Parameters&) {
  // A solve creates its method to check the SPEC and again after presolve, so the earlier call is its start.
  static double last_call = 0;
  const double start = std::exchange(last_call, cpu_clock());
  const char* const fraction = std::getenv("PLANTED_SLOWDOWN");
  const MethodSpec spec = parse_spec("pcx-sn");
  return std::make_unique<Slowed>(spec.method.create(spec.parameters),
                                  fraction != nullptr ? std::atof(fraction) : 0, start);
}

/// Prints the median CPU seconds of each instance, by a clock outside the library.
void time_directly(const char* suite, const char* spec) {
  constexpr int kSolves = 9;
  for (const Instance& instance : suite_instances(suite)) {
    const Model model = load_instance(instance);
    solve(model, spec);
    std::vector<double> seconds;
    while (seconds.size() < kSolves) {
      const double start = cpu_clock();
      solve(model, spec);
      seconds.push_back(cpu_clock() - start);
    }
    std::printf("%.9f\n", median(seconds));
  }
}

}  // namespace
}  // namespace ipmbench

int main(int argc, char** argv) {
  ipmbench::register_method(
      {"planted", "pcx-sn, slowed by the fraction in PLANTED_SLOWDOWN", {}, ipmbench::create_planted});
  if (argc != 4 || std::string_view(argv[1]) != "direct") return ipmbench::run_command_line(argc, argv);
  ipmbench::time_directly(argv[2], argv[3]);
}
