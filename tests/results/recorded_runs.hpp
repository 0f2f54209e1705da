#pragma once

#include <string>

#include "ipmbench/results/file/run_settings.hpp"
#include "ipmbench/schema/spec.hpp"
#include "results/synthetic_results.hpp"

namespace ipmbench {

/// A solved run with the definition that the runner would record for the SPEC.
inline Record recorded_run(const std::string& instance, const std::string& spec, int iterations,
                           double cpu_seconds = 1, const RunSettings& settings = {}) {
  Record run = solved_record(instance, spec, iterations, cpu_seconds);
  run.settings = settings;
  if (spec.starts_with("gonzaga") || spec.starts_with("primal-barrier")) run.parameters["r"] = "0.1";
  for (const auto& [key, value] : split_spec(spec).pairs) {
    if (std::ranges::count(setting_names(SettingScope::methods), flag_name(key)) > 0) {
      set_setting(run.settings, key, value);
    } else {
      run.parameters[key] = value;
    }
  }
  const std::string own_start = spec.starts_with("pcx-") ? "shifted" : "mehrotra";
  const std::string own_formulation = spec.starts_with("pcx-r") ? "direct" : "embedding";
  run.start = run.settings.start == Start::method ? own_start : to_string(run.settings.start);
  run.formulation = run.settings.formulation == FormulationChoice::method
                        ? own_formulation
                        : to_string(run.settings.formulation);
  return run;
}

}  // namespace ipmbench
