#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "ipmbench/schema/accuracy.hpp"
#include "ipmbench/schema/names.hpp"
#include "ipmbench/schema/spec.hpp"

// A setting is a member here and a row in settings.cpp. Flags, help, SPECs, JSON, CSV and Python follow from
// that row.
namespace ipmbench {

enum class Reductions { full, basic };
enum class ScalingRule { geometric, ruiz, curtis_reid };

enum class Ordering { automatic, amd, metis, rcm, amf, multisection };
constexpr EnumNames names_of(Ordering) {
  return {"ordering", "auto, amd, metis, rcm, amf, multisection"};
}

enum class LinearSystem { automatic, normal, augmented };
constexpr EnumNames names_of(LinearSystem) {
  return {"linear system", "auto, normal, augmented"};
}

/// `own` is x = z = 1 and y = 0, at no cost: for a method that jumps to a start of its own making.
enum class Start { method, mehrotra, centred, dominant, shifted, own, feasible };
constexpr EnumNames names_of(Start) {
  return {"start", "method, mehrotra, centred, dominant, shifted, own, feasible"};
}

enum class StoppingRule { gap, pcx };
constexpr EnumNames names_of(StoppingRule) {
  return {"stopping rule", "gap, pcx"};
}

enum class FormulationChoice { method, direct, embedding };
constexpr EnumNames names_of(FormulationChoice) {
  return {"formulation", "method, direct, embedding"};
}

/// Which answers an exact solver decides: the doubtful ones, all, or none.
enum class Exact { automatic, on, off };
constexpr EnumNames names_of(Exact) {
  return {"value of exact", "auto, on, off"};
}

/// A solution of a like model, in that model's own sense. If both models have names, entries are matched by
/// them, and what is new starts at zero. Otherwise the sizes must agree. `duals` may be empty.
struct WarmStart {
  std::vector<double> values, duals;
  std::vector<std::string> column_names = {}, row_names = {};
};

/// What every method shares. A method's own parameters travel in its SPEC.
struct Settings {
  bool presolve = true;
  Reductions reductions = Reductions::full;  ///< Of presolve, while it is on.
  bool scaling = true;
  ScalingRule scaling_rule = ScalingRule::geometric;  ///< While scaling is on.
  Ordering ordering = Ordering::automatic;
  LinearSystem system = LinearSystem::automatic;
  Start start = Start::method;  ///< `method` leaves each method the start that its source prescribes.
  StoppingRule stop = StoppingRule::gap;
  FormulationChoice formulation = FormulationChoice::method;
  bool blocking = true;            ///< Whether right-hand sides share a pass over the factor.
  std::string backend = "native";  ///< Whose factorization.
  bool crossover = false;          ///< Whether an optimal point is then taken to a vertex.
  Exact exact = Exact::automatic;
  int permute = 0;  ///< The seed by which rows and columns are shuffled before presolve; 0 leaves them.
  double tolerance = kDefaultTolerance;
  std::optional<double> accuracy = {};  ///< If empty, the default one, or the tolerance if that is looser.
  int iteration_limit = 0;              ///< 0 takes the method's own limit.
  int threads = 1;
  double time_limit = std::numeric_limits<double>::infinity();  ///< Wall seconds, tested each iteration.
  std::int64_t memory_limit = std::int64_t{16}
                              << 30;  ///< Bytes for the factor, and in a run for the process.

  SpecPairs backend_parameters =
      {};  ///< They come from the SPEC, and a record has them among its parameters.

  // These are for a single solve. No flag sets them, and no record has them.
  std::optional<WarmStart> warm_start = {};
  /// Asked before each iteration, on the calling thread; true ends the solve as `cancelled`.
  std::function<bool()> cancel = {};
  int region_iteration = 0;  ///< A postponing method maps its StepRegion at this iteration; 0 for none.
};

/// How the runs of an experiment are made. A part may override any of these, and a SPEC those of its base.
struct RunSettings : Settings {
  RunSettings() { time_limit = 300; }
  RunSettings(Settings of_solve) : Settings(std::move(of_solve)) {}

  int permutations = 0;  ///< Above 0, each run is made on that many shuffles, by the seeds after `permute`.
  int repetitions = 5;
  double repetition_budget = 10;  ///< A run is not repeated once its samples sum to this many seconds.
  bool timing = true;             ///< Off for counts alone: one cold solve, whose time is no sample.
  bool keep_traces = false;

  bool operator==(const RunSettings& other) const;
};

/// Whose SPEC a setting may stand in. Each scope includes the next.
enum class SettingScope { experiment, methods, peers };

struct SettingField {
  using Value = std::variant<bool, double, std::string>;
  struct Access {
    Value (*value)(const RunSettings&);  ///< As JSON has it.
    void (*set)(RunSettings&, const std::string& flag, const std::string& text);
  };

  std::string key;  ///< In JSON and in Python; the flag has '-' for '_'.
  std::string placeholder, description;
  SettingScope scope;
  Access access;

  std::string flag() const { return flag_name(key); }
  bool shapes_solve() const { return scope >= SettingScope::methods; }
  /// The value as it is typed on a command line.
  std::string get(const RunSettings& settings) const;
  /// Throws InputError for text that is no value of the setting.
  void set(RunSettings& settings, const std::string& text) const { access.set(settings, flag(), text); }
};

const std::vector<SettingField>& setting_fields();
/// The flags of those that may stand in such a SPEC.
std::vector<std::string> setting_names(SettingScope scope);
/// Sets the one that shapes a solve and has this key or flag. Throws InputError if there is none, too.
void set_setting(RunSettings& settings, const std::string& name, const std::string& value);

double accuracy_of(const Settings& settings);
/// The tolerance, or less under an accuracy that is tighter than the default.
double tolerance_of(const Settings& settings);

/// Throws InputError naming the first setting that is out of range.
void check_ranges(const RunSettings& settings);
void check_permutations(int permutations);

}  // namespace ipmbench
