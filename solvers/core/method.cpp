#include "ipmbench/solvers/core/method.hpp"

#include <string>

#include "ipmbench/support/input_error.hpp"

namespace ipmbench {

Formulation formulation_of(const MethodSetup& setup, const Settings& settings) {
  if (settings.formulation == FormulationChoice::method) return setup.formulation;
  const bool embed = settings.formulation == FormulationChoice::embedding;
  const bool is_primal = setup.formulation == Formulation::primal;
  if (embed == (setup.formulation == Formulation::embedding)) return setup.formulation;
  const char* const reason =
      is_primal ? "a primal method has no dual iterate to embed" : setup.pinned_because;
  if (reason == nullptr || (setup.moves_if_feasible && start_of(setup, settings) == Start::feasible))
    return embed ? Formulation::embedding : Formulation::direct;
  throw InputError(std::string("formulation=") + (embed ? "embedding" : "direct") +
                   " is not for this method: " + reason);
}

}  // namespace ipmbench
