#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/file/json_output.hpp"
#include "ipmbench/results/statistics/reading.hpp"

namespace ipmbench {
namespace {

Json milliseconds(double seconds) {
  return json_number(1e3 * seconds, kFine);
}

Json repetition(const Record& record, std::size_t family, std::size_t index) {
  const std::string name = record.method + "/" + run_key(record).first;
  const double cpu = record.cpu_samples[index];
  // Only the median of the wall times is stored, so each sample takes its proportion to the CPU time.
  const double wall = record.wall_seconds >= 0 && record.cpu_seconds > 0
                          ? cpu * record.wall_seconds / record.cpu_seconds
                          : cpu;
  Json object = {{"name", name},
                 {"run_name", name},
                 {"run_type", "iteration"},
                 {"family_index", family},
                 {"per_family_instance_index", 0},
                 {"repetitions", record.cpu_samples.size()},
                 {"repetition_index", index},
                 {"threads", record.settings.threads},
                 {"iterations", record.inner_repeats},
                 {"real_time", milliseconds(wall)},
                 {"cpu_time", milliseconds(cpu)},
                 {"time_unit", "ms"}};
  if (record.iterations) object["solver_iterations"] = *record.iterations;
  return object;
}

}  // namespace

std::string to_google_benchmark(const Results& results) {
  Json benchmarks = Json::array();
  for (std::size_t family = 0; family < results.runs.size(); ++family) {
    const Record& record = results.runs[family];
    if (!read_run(&record, Measure::cpu).counts()) continue;
    for (std::size_t index = 0; index < record.cpu_samples.size(); ++index) {
      benchmarks.push_back(repetition(record, family, index));
    }
  }
  const Json context = {{"date", results.context.date},
                        {"executable", "ipmbench"},
                        {"processor", results.context.processor},
                        {"commit", results.context.commit}};
  return json_document({{"context", context}, {"benchmarks", benchmarks}}) + "\n";
}

}  // namespace ipmbench
