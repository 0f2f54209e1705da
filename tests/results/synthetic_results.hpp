#pragma once

#include <algorithm>
#include <cmath>
#include <random>
#include <string>
#include <vector>

#include "ipmbench/results/file/record.hpp"
#include "ipmbench/results/statistics/phase_times.hpp"
#include "ipmbench/results/statistics/totals.hpp"
#include "ipmbench/study/published.hpp"
#include "ipmbench/study/supplement.hpp"

// Made-up results for the tests of tables, claims and reports.
namespace ipmbench {

inline Record solved_record(const std::string& instance, const std::string& method, int iterations,
                            double cpu_seconds = 0.01) {
  Record run;
  run.set = "netlib";
  run.instance = instance;
  run.method = method;
  run.status = Status::optimal;
  run.iterations = iterations;
  run.factorizations = iterations + 1;
  run.solves = 2 * (iterations + 1);
  run.solves_per_factorization = 2;
  run.rows = 10;
  run.columns = 20;
  run.factor_nonzeros = 30;
  run.cpu_seconds = cpu_seconds;
  return run;
}

inline Record failed_record(const std::string& instance, const std::string& method,
                            Status status = Status::time_limit) {
  Record run;
  run.set = "netlib";
  run.instance = instance;
  run.method = method;
  run.status = status;
  return run;
}

inline Results results_of(std::vector<Record> runs) {
  return {.context = {}, .runs = std::move(runs)};
}

inline void add_trace_and_region(Record& run) {
  for (int iteration = 0; iteration <= *run.iterations; ++iteration) {
    const double error = std::pow(10.0, 2 - 11 * std::pow(1.0 * iteration / *run.iterations, 2));
    run.trace.push_back({iteration, error, error, error / 10, error / 100, 1.0 * iteration, {iteration + 1}});
  }
  run.step_region = {5, 1, 0.5, {}};
  for (std::size_t column = 1; column <= 20; ++column) {
    run.step_region->cells.push_back(std::string(column / 2, '0') + std::string(20 - column / 2, '1'));
  }
}

/// Every method solves every instance, with all fields filled; later methods tend to be slower.
inline Results random_results(const std::vector<std::string>& instances,
                              const std::vector<std::string>& methods, unsigned seed = 1) {
  std::mt19937 engine(seed);
  const auto between = [&](double low, double high) {
    return std::uniform_real_distribution(low, high)(engine);
  };
  Results results;
  results.context.command = "ipmbench run --suite study";
  for (const std::string& instance : instances) {
    const double iteration_seconds = std::pow(10.0, between(-4, -2));
    double typical = 15;
    for (const std::string& method : methods) {
      const int iterations = static_cast<int>((typical += 4) * between(0.7, 1.4));
      Record run =
          solved_record(instance, method, iterations, iterations * iteration_seconds * between(0.8, 1.3));
      run.path_length = between(200, 400);
      for (int phase = 0; phase < kMethodsPhases; ++phase)
        run.phase_seconds[phase_key(static_cast<Phase>(phase))] = run.cpu_seconds / (kMethodsPhases - 1);
      run.phase_seconds.erase("crossover");
      add_trace_and_region(run);
      results.runs.push_back(run);
    }
  }
  return results;
}

inline std::vector<std::string> numbered(const std::string& stem, int count) {
  std::vector<std::string> names;
  for (int number = 1; number <= count; ++number) names.push_back(stem + std::to_string(number));
  return names;
}

inline Results random_study() {
  std::vector<std::string> instances;
  for (const PublishedRow& row : published_study()) instances.push_back(row.instance);
  return random_results(instances, {"pcx-r", "pcx-sn", "pcx-n2a", "pcx-n2b", "potra", "long-step"});
}

/// Names that mean something in HTML, SVG, LaTeX, Markdown, CSV, gnuplot or a path.
inline std::vector<std::string> awkward_names() {
  return {"<b id=\"bold\">x</b>",
          "a&b&#x;&amp;",
          "\\input{x}$_^%#~",
          "[1]*|`y`",
          "(a)--b",
          "=1+1",
          "a,\"b\"",
          "`touch ran`",
          "@data'; \"\\",
          "../../up",
          "%s%n\\U+3c",
          "é中\xff\n2"};
}

/// With failures of every kind, a missing pair, a peer without counts and one name in two sets.
inline Results ragged_results(int instances, int methods) {
  Results results = random_results(numbered("lp", instances), numbered("method:variant=", methods));
  for (std::size_t place = 3; place < results.runs.size(); place += 7) {
    Record& run = results.runs[place];
    run = failed_record(run.instance, run.method, static_cast<Status>(3 + place / 7 % 7));
  }
  results.runs.erase(results.runs.begin() + 1);
  for (const char* const set : {"netlib", "infeasible"}) {
    Record peer = failed_record("lp1", "clp-barrier", Status::optimal);
    peer.set = set;
    peer.shared_linear_algebra = false;
    peer.cpu_seconds = 0.02;
    results.runs.push_back(peer);
  }
  return results;
}

}  // namespace ipmbench
