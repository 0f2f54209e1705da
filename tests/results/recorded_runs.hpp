#pragma once

#include <string>

#include "ipmbench/results/run_settings.hpp"
#include "ipmbench/support/spec.hpp"
#include "results/synthetic_results.hpp"

namespace ipmbench {

/// A solved run with the definition that the runner would record for the SPEC.
inline Record recorded_run(const std::string& instance, const std::string& spec, int iterations,
                           double cpu_seconds = 1, const RunSettings& settings = {}) {
  Record run = solved_record(instance, spec, iterations, cpu_seconds);
  run.settings = settings;
  if (spec.starts_with("gonzaga") || spec.starts_with("primal-barrier")) run.parameters["r"] = "0.1";
  for (const auto& [key, value] : split_spec(spec).pairs) {
    const SettingField* const field = find_spec_setting(key);
    if (field != nullptr) field->set(run.settings, value);
    if (field == nullptr) run.parameters[key] = value;
  }
  const std::string own_start = spec.starts_with("pcx-") ? "shifted" : "mehrotra";
  const std::string own_formulation = spec.starts_with("pcx-r") ? "direct" : "embedding";
  run.start = run.settings.start == "method" ? own_start : run.settings.start;
  run.formulation = run.settings.formulation == "method" ? own_formulation : run.settings.formulation;
  return run;
}

}  // namespace ipmbench
