// Usage: ipmbench_microbench [Google Benchmark's flags] [SUITE or INSTANCE]...
// Times the kernels, by default on the study's instances, and ends with their ratios.
#include <algorithm>
#include <cmath>
#include <cstdio>
#include <map>

#include "ipmbench/support/input_error.hpp"
#include "kernels.hpp"

namespace ipmbench::micro {
namespace {

// Keeps the best time of each kernel on each instance.
class RatioReporter : public benchmark::ConsoleReporter {
 public:
  RatioReporter() : ConsoleReporter(OO_None) {}

  void ReportRuns(const std::vector<Run>& runs) override {
    ConsoleReporter::ReportRuns(runs);
    for (const Run& run : runs) {
      if (run.run_type != Run::RT_Iteration || !(run.real_accumulated_time > 0)) continue;
      const std::string& name = run.run_name.function_name;
      const std::string kernel = name.substr(0, name.find('/'));
      const std::string instance = name.substr(name.rfind('/') + 1);
      double& best = seconds_[kernel].try_emplace(instance, kInfinity).first->second;
      best = std::min(best, run.GetAdjustedRealTime());
    }
  }

  void Finalize() override {
    print_ratio("solve3", "solve1");
    print_ratio("solve1", "factor");
    print_ratio("factor", "cholmod");
  }

 private:
  void print_ratio(const char* kernel, const char* yardstick) {
    std::vector<double> logs;
    for (const auto& [instance, seconds] : seconds_[kernel]) {
      if (seconds_[yardstick].contains(instance))
        logs.push_back(std::log(seconds / seconds_[yardstick][instance]));
    }
    if (logs.empty()) return;
    std::printf("%s / %s: geometric mean %.2f and at most %.2f over %zu instances\n", kernel, yardstick,
                std::exp(sum(logs) / static_cast<double>(logs.size())), std::exp(largest(logs)), logs.size());
  }

  std::map<std::string, std::map<std::string, double>> seconds_;
};

std::vector<Instance> instances_named(const std::string& name) {
  for (const char* suite : {"netlib", "kennington", "builtin"}) {
    for (const Instance& instance : suite_instances(suite)) {
      if (instance.name == name) return {instance};
    }
  }
  return suite_instances(name);
}

void register_kernels(const Instance& instance) {
  const auto add = [&](const std::string& kernel, auto function, auto... arguments) {
    benchmark::RegisterBenchmark((kernel + '/' + instance.name).c_str(), function, instance, arguments...)
        ->Unit(benchmark::kMicrosecond)
        ->UseRealTime();
  };
  add("assemble", time_assembly);
  add("factor", time_factorization, 1);
  add("two_threads", time_factorization, 2);
#ifdef IPMBENCH_HAS_CHOLMOD
  add("cholmod/supernodal", time_cholmod, true);
  add("cholmod/simplicial", time_cholmod, false);
#endif
  add("solve1", time_solve, 1);
  add("solve3", time_solve, 3);
  add("step_n2", time_choice_of_step, "n2", 0.25);
  add("step_sn", time_choice_of_step, "wide", 0.8);
}

BENCHMARK(time_eigen_gemm)->Name("gemm/eigen")->Arg(480)->Arg(1920)->Unit(benchmark::kMicrosecond);
#ifdef IPMBENCH_HAS_CHOLMOD
BENCHMARK(time_blas_gemm)->Name("gemm/blas")->Arg(480)->Arg(1920)->Unit(benchmark::kMicrosecond);
#endif

}  // namespace
}  // namespace ipmbench::micro

int main(int argc, char** argv) try {
  benchmark::Initialize(&argc, argv);
  std::vector<std::string> names(argv + 1, argv + argc);
  if (names.empty()) names.emplace_back("study");
  for (const std::string& name : names)
    std::ranges::for_each(ipmbench::micro::instances_named(name), ipmbench::micro::register_kernels);
  ipmbench::micro::RatioReporter reporter;
  benchmark::RunSpecifiedBenchmarks(&reporter);
} catch (const ipmbench::InputError& error) {
  std::fprintf(stderr, "ipmbench_microbench: %s\n", error.what());
  return 2;
}
