#pragma once

#include <initializer_list>
#include <memory>
#include <string_view>

#include "ipmbench/solvers/core/path_length.hpp"
#include "ipmbench/solvers/newton/iterate.hpp"
#include "ipmbench/solvers/newton/request.hpp"
#include "ipmbench/solvers/outcome.hpp"
#include "ipmbench/solvers/settings.hpp"

namespace ipmbench {

class Embedding;
class KktSystem;
class Ledger;
class NewtonSystem;

/// All that a method sees and does: the iterate, and Newton directions from it. The work is counted here,
/// so a method cannot miscount itself. Each misuse throws a std::logic_error that names it.
class Workspace {
 public:
  /// Keeps references to its arguments.
  Workspace(const StandardForm& form, bool embedded, KktSystem& kkt, const Settings& settings,
            Ledger& ledger);
  ~Workspace();

  const Iterate& iterate() const { return iterate_; }
  /// For views that may outlive the solve. Its vectors never move; its `form` ends with the solve.
  std::shared_ptr<const Iterate> shared_iterate() const { return shared_iterate_; }
  const Point& point() const { return iterate_.point; }
  int pairs() const { return iterate_.point.pairs; }
  double mu() const { return iterate_.mu; }
  /// x z
  ConstSpan products() const { return iterate_.products; }

  /// These allocate: call them in Method::begin.
  Point new_direction() const { return {iterate_.form.free_count, pairs(), iterate_.form.rows()}; }
  Vector new_change() const { return Vector(pairs()); }

  /// Factors the Newton system at the current point. Its solves are refined until their errors are at most
  /// `error_share` of the residuals that a step is to remove.
  void factorize(double error_share = 1e-2);
  /// Whether that has been done since the last move or jump, as `solve` and `steps_to_boundary` require.
  bool factorized() const { return factorized_; }
  /// The requests of one call share their passes over the factor, four at a time, unless
  /// Settings::blocking is off.
  void solve(std::span<const Request> requests);
  void solve(std::initializer_list<Request> requests) { solve({requests.begin(), requests.size()}); }
  void solve(Point& direction, ConstSpan change, double share = 0) {
    solve({Request(direction, change, share)});
  }

  /// 1 / x and 1 / z at the last factorization.
  ConstSpan inverse_x() const;
  ConstSpan inverse_z() const;
  /// Flops of a factorization over those of a solve: a basis for deciding how many solves one is worth.
  double factor_cost() const;

  /// Steps along a direction, and adds the step to the path length.
  void move(const Point& direction, StepLengths steps);
  void move(const Point& direction, double step) { move(direction, {step, step}); }
  /// Takes a new point without a step.
  void jump(const Point& point);

  /// A safeguard departs from the method's text; an event is part of it.
  void count_safeguard(std::string_view name);
  void count_event(std::string_view name);
  /// Null unless the settings ask for the map of this iteration's steps.
  StepRegion* wanted_step_region();

  /// A copy of the stopping rule's tolerance, which the driver tightens when the checker rejects a point.
  /// It is for reading: a write changes no rule, and ends the solve with an exception.
  double tolerance;

 private:
  friend struct StoppingTolerance;

  double tolerance_;
  bool factorized_ = false;
  std::shared_ptr<Iterate> shared_iterate_;
  Iterate& iterate_;
  KktSystem& kkt_;
  const Settings& settings_;
  Ledger& ledger_;
  std::unique_ptr<NewtonSystem> newton_;
  std::unique_ptr<Embedding> embedding_;
};

}  // namespace ipmbench
