#pragma once

#include <cstdint>
#include <functional>
#include <limits>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ipmbench/solvers/linalg/options.hpp"
#include "ipmbench/support/spec.hpp"

namespace ipmbench {

/// `own` is x = z = 1 and y = 0, at no cost: for a method that jumps to a start of its own making.
enum class Start { method, mehrotra, centred, dominant, shifted, own, feasible };
enum class StoppingRule { gap, pcx };
enum class FormulationChoice { method, direct, embedding };
enum class Reductions { full, basic };
/// Which answers an exact solver decides: the doubtful ones, all, or none.
enum class Exact { automatic, on, off };

/// A solution of a like model, in that model's own sense. If both models have names, entries are matched by
/// them, and what is new starts at zero. Otherwise the sizes must agree. `duals` may be empty.
struct WarmStart {
  std::vector<double> values, duals;
  std::vector<std::string> column_names = {}, row_names = {};
};

/// What every method shares. A method's own parameters travel in its SPEC.
struct Settings {
  bool presolve = true;
  bool scaling = true;
  Ordering ordering = Ordering::automatic;
  LinearSystem system = LinearSystem::automatic;
  Start start = Start::method;  ///< `method` leaves each method the start that its source prescribes.
  StoppingRule stop = StoppingRule::gap;
  double tolerance = 1e-8;
  int iteration_limit = 0;                                       ///< 0 takes the method's own limit.
  double time_limit = std::numeric_limits<double>::infinity();   ///< Wall seconds, tested each iteration.
  std::int64_t factor_memory_limit = kDefaultFactorMemoryLimit;  ///< Bytes.
  int threads = 1;
  int region_iteration = 0;  ///< A postponing method maps its StepRegion at this iteration; 0 for none.
  FormulationChoice formulation = FormulationChoice::method;
  bool blocking = true;                      ///< Whether right-hand sides share a pass over the factor.
  std::string backend = "native";            ///< Whose factorization.
  Reductions reductions = Reductions::full;  ///< Of presolve, while it is on.
  /// Asked before each iteration, on the calling thread; true ends the solve as `cancelled`.
  std::function<bool()> cancel = {};
  int permute = 0;  ///< The seed by which rows and columns are shuffled before presolve; 0 leaves them.
  ScalingRule scaling_rule = ScalingRule::geometric;  ///< While scaling is on.
  std::optional<WarmStart> warm_start = {};
  bool crossover = false;  ///< Whether an optimal point is then taken to a vertex.
  Exact exact = Exact::automatic;
};

inline KktOptions kkt_options(const Settings& settings) {
  return {settings.ordering, settings.system, settings.factor_memory_limit, settings.threads,
          settings.backend};
}

/// Throws InputError naming the first setting that is out of range.
void validate(const Settings& settings);

/// The names that flags and records use; `automatic` is "auto".
std::string_view to_string(Ordering ordering);
std::string_view to_string(LinearSystem system);
std::string_view to_string(Start start);
std::string_view to_string(StoppingRule rule);
std::string_view to_string(FormulationChoice formulation);

/// Each throws InputError listing the choices.
Ordering parse_ordering(std::string_view name);
LinearSystem parse_linear_system(std::string_view name);
Start parse_start(std::string_view name);
StoppingRule parse_stopping_rule(std::string_view name);
FormulationChoice parse_formulation(std::string_view name);
Exact parse_exact(std::string_view name);

/// The flags' names of the settings that shape a solve. Each may stand in a SPEC.
std::vector<std::string> setting_names();

/// Sets one of those as its flag would. Throws InputError for an unknown name or a value of the wrong kind.
void set_setting(Settings& settings, const std::string& name, const std::string& value);

}  // namespace ipmbench
