#pragma once

#include <string>
#include <vector>

#include "ipmbench/results/sensitivity/duel.hpp"
#include "ipmbench/results/tables/table.hpp"

// How the ratio of two methods moves with the choices around them.
namespace ipmbench {

struct SensitivityQuestion {
  std::string first, second;  ///< SPECs. Their own pairs hold in every cell.
  Measure measure = Measure::iterations;
  std::vector<std::string> keys = {};       ///< The settings and parameters to vary; empty for all.
  std::vector<std::string> instances = {};  ///< Their ids; empty for all.
  double time_shift = kDefaultTimeShift;
};

struct SensitivityCell {
  std::vector<std::string> values;  ///< By key; "own" where each method keeps its own.
  Duel duel;
};

struct Sensitivity {
  SensitivityQuestion question;
  std::vector<std::string> keys;       ///< Those that were asked for, else those that vary.
  std::vector<SensitivityCell> cells;  ///< In the order of the results.
};

/// A cell for each combination under which both methods ran. Throws InputError if there is none, and for a
/// key that neither method has.
Sensitivity measure_sensitivity(const RunGrid& grid, const SensitivityQuestion& question);

Table sensitivity_table(const Sensitivity& sensitivity);

}  // namespace ipmbench
