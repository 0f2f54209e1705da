#pragma once

#include <memory>

#include "ipmbench/solvers/core/method_info.hpp"
#include "ipmbench/solvers/core/steps.hpp"
#include "ipmbench/solvers/core/workspace.hpp"

namespace ipmbench {

enum class Formulation {
  direct,     ///< The problem itself, from an infeasible point.
  embedding,  ///< The self-dual embedding, where every iterate is feasible.
  primal      ///< The problem itself; y and z are only estimates, and there is no path length.
};

constexpr EnumNames names_of(Formulation) {
  return {"formulation", "direct, embedding, primal"};
}

struct MethodSetup {
  Formulation formulation = Formulation::direct;
  Start start = Start::mehrotra;
  int iteration_limit = 500;
  int patience = 30;  ///< Iterations without progress that end a run.
  /// A literal that says why Settings::formulation may not move the method; null if it may.
  const char* pinned_because = "its setup() does not declare it movable()";
  /// Whether it works from a point that is not centred, such as a warm start. Start::mehrotra implies that.
  bool from_any_point = false;
  /// Whether all that pins it to the embedding is its need of feasible iterates, which Start::feasible meets.
  bool moves_if_feasible = false;

  /// The same, for a method that works both on and off the embedding. On it, primal and dual parts must
  /// move by the same multiple, as they do with `take_step`.
  MethodSetup movable() const { return pinned(nullptr); }
  MethodSetup pinned(const char* because) const {
    return {formulation, start, iteration_limit, patience, because, from_any_point};
  }
  /// The same, for a method that may leave the embedding only from Start::feasible.
  MethodSetup movable_if_feasible() const {
    MethodSetup setup = pinned("it needs feasible iterates, so add start=feasible");
    setup.moves_if_feasible = true;
    return setup;
  }
};

/// The formulation to run on. Throws InputError, with the reason, if the settings ask for a forbidden one.
Formulation formulation_of(const MethodSetup& setup, const Settings& settings);

inline Start start_of(const MethodSetup& setup, const Settings& settings) {
  return settings.start == Start::method ? setup.start : settings.start;
}

/// What an iteration did, for the trace.
struct StepReport {
  double sigma = 0;
  StepLengths steps;
  /// A literal that says why the method cannot go on; null while it can.
  const char* gave_up = nullptr;
  /// Whether the method has left the iterate for a worse one on purpose. Progress is then measured afresh.
  bool backed_off = false;
  /// Whether the method's own stopping rule is met. The checker then judges the iterate, and no retry
  /// follows.
  bool stops = false;
};

/// A method chooses directions and steps and nothing else. The driver starts it, stops it and checks it.
class Method {
 public:
  virtual ~Method() = default;

  virtual MethodSetup setup() const = 0;
  /// Called once, at the starting point. Allocate here, and with Start::own jump to the start.
  virtual void begin(Workspace& work) = 0;
  /// One iteration: factorize, solve, move.
  virtual StepReport step(Workspace& work) = 0;
};

/// Moves by these steps, or on the embedding by the shorter of them, and reports it.
inline StepReport take_step(Workspace& work, const Point& direction, double sigma, StepLengths steps) {
  steps = equal_on_embedding(work, steps);
  work.move(direction, steps);
  return {sigma, steps};
}

/// Moves by a step that the method's theory fixes in advance. Gives up instead if it would leave the
/// interior, as it can when the start is not centred or the direction has lost its accuracy.
inline StepReport take_full_step(Workspace& work, const Point& direction, double sigma, double step = 1) {
  const StepLengths longest = steps_to_boundary(work, direction);
  if (!(longest.primal > step && longest.dual > step))
    return {sigma, {}, "a full step would leave the interior"};
  work.move(direction, step);
  return {sigma, {step, step}};
}

/// The `create` of a MethodInfo, for a method that is constructed from its Parameters.
template <class Concrete>
std::unique_ptr<Method> create_method(const Parameters& parameters) {
  return std::make_unique<Concrete>(parameters);
}

}  // namespace ipmbench
