#include "ipmbench/bench/runner/load_model.hpp"

#include <sys/resource.h>

#include "ipmbench/bench/runner/environment.hpp"
#include "ipmbench/instances/read_model.hpp"
#include "ipmbench/schema/phases.hpp"

namespace ipmbench {

Model model_of(const SelectedInstance& instance, std::vector<std::string>& warnings) {
  if (instance.bytes) return parse_model(*instance.bytes, instance.file, &warnings);
  if (instance.listed && instance.file.empty()) return load_instance(*instance.listed);
  return read_model(instance.file, &warnings);
}

Model load_model(const SelectedInstance& instance, Record& record, std::vector<std::string>& warnings) {
  const double start = cpu_seconds_of(RUSAGE_SELF);
  Model model = model_of(instance, warnings);
  record.phase_seconds[phase_key(Phase::read)] = cpu_seconds_of(RUSAGE_SELF) - start;
  const std::string label = (instance.file == "-" ? "standard input" : instance.file.string()) + ": ";
  for (const std::string& warning : warnings)
    record.read_warnings += (record.read_warnings.empty() ? "" : "; ") +
                            warning.substr(warning.starts_with(label) ? label.size() : 0);
  record.rows = model.rows();
  record.columns = model.columns();
  record.nonzeros = model.matrix.nonzeros();
  record.relaxed_integers = model.relaxed_integers;
  return model;
}

}  // namespace ipmbench
