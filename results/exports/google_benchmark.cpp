#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/json.hpp"
#include "ipmbench/results/record_fields.hpp"

namespace ipmbench {
namespace {

std::string milliseconds(double seconds) {
  return json_number(1e3 * seconds, kFine);
}

std::string repetition(const Record& record, std::size_t family, std::size_t index, int threads) {
  const std::string name = record.method + "/" + instance_id(record);
  const double cpu = record.cpu_samples[index];
  // Only the median of the wall times is stored, so each sample takes its proportion to the CPU time.
  const double wall = record.wall_seconds >= 0 && record.cpu_seconds > 0
                          ? cpu * record.wall_seconds / record.cpu_seconds
                          : cpu;
  JsonObject object;
  object.add_text("name", name).add_text("run_name", name).add_text("run_type", "iteration");
  object.add("family_index", std::to_string(family)).add("per_family_instance_index", "0");
  object.add("repetitions", std::to_string(record.cpu_samples.size()))
      .add("repetition_index", std::to_string(index));
  object.add("threads", std::to_string(threads)).add("iterations", std::to_string(record.inner_repeats));
  object.add("real_time", milliseconds(wall)).add("cpu_time", milliseconds(cpu)).add_text("time_unit", "ms");
  if (record.iterations) object.add("solver_iterations", std::to_string(*record.iterations));
  return object.line();
}

}  // namespace

std::string to_google_benchmark(const Results& results) {
  std::vector<std::string> benchmarks;
  for (std::size_t family = 0; family < results.runs.size(); ++family) {
    const Record& record = results.runs[family];
    for (std::size_t index = 0; is_solved(record) && index < record.cpu_samples.size(); ++index) {
      benchmarks.push_back(repetition(record, family, index, results.context.settings.threads));
    }
  }
  JsonObject context;
  context.add_text("date", results.context.date).add_text("executable", "ipmbench");
  context.add_text("processor", results.context.processor).add_text("commit", results.context.commit);
  return JsonObject().add("context", context.line()).add("benchmarks", json_lines(benchmarks)).lines() + "\n";
}

}  // namespace ipmbench
