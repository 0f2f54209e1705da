#pragma once

#include <array>
#include <initializer_list>
#include <memory>
#include <string_view>
#include <utility>

#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/core/path_length.hpp"
#include "ipmbench/solvers/newton/iterate.hpp"
#include "ipmbench/solvers/newton/request.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

class Embedding;
class KktSystem;
class Ledger;
class ModelMap;
class NewtonSystem;

/// All that a method sees and does: the iterate, and Newton directions from it. The work is counted here,
/// so a method cannot miscount itself. Each misuse throws a std::logic_error that names it.
class Workspace {
 public:
  /// Keeps references to its arguments.
  Workspace(const StandardForm& form, bool embedded, KktSystem& kkt, const Settings& settings, Ledger& ledger,
            const ModelMap* model_map = nullptr);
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
  /// The same with a diagonal or a regularization of the method's own, which refinement leaves in. This,
  /// ExtraSides and an older factor are not for the embedding, whose algebra needs Newton's own equations.
  void factorize(const SystemTerms& terms, double error_share = 1e-2);
  /// Whether that has been done since the last move or jump, as `solve` requires.
  bool factorized() const { return factorized_; }
  /// The requests of one call share their passes over the factor, four at a time, unless
  /// Settings::blocking is off.
  void solve(std::span<const Request> requests);
  void solve(std::initializer_list<Request> requests) { solve({requests.begin(), requests.size()}); }
  void solve(Point& direction, ConstSpan change, double share = 0, const ExtraSides& extra = {}) {
    solve({Request(direction, change, share, extra)});
  }
  /// Solves with the last factor, though the iterate has moved since. The x and z of the equations are those
  /// of that factorization, and the residuals are the present ones.
  void solve_with_older_factor(std::span<const Request> requests);
  void solve_with_older_factor(Point& direction, ConstSpan change, double share = 0,
                               const ExtraSides& extra = {}) {
    solve_with_older_factor(std::array{Request(direction, change, share, extra)});
  }

  /// 1 / x and 1 / z at the last factorization.
  ConstSpan inverse_x() const;
  ConstSpan inverse_z() const;
  /// The same at the present point, for ratio tests. They hold until the next move, jump or factorization.
  std::pair<ConstSpan, ConstSpan> present_inverses() const;
  /// Flops of a factorization over those of a solve: a basis for deciding how many solves one is worth.
  double factor_cost() const;

  /// result = A columns, and result = A' rows, counted in the flops. The free columns come first.
  void multiply(ConstSpan columns, Span result);
  void multiply_transposed(ConstSpan rows, Span result);

  /// Steps along a direction, and adds the step to the path length.
  void move(const Point& direction, StepLengths steps);
  void move(const Point& direction, double step) { move(direction, {step, step}); }
  /// Takes a new point without a step.
  void jump(const Point& point);

  /// A point in the user's own variables, through scaling and postsolve; on the embedding, divided by tau.
  Solution to_model(const Point& point) const;
  /// The reverse, from a value for each of the user's columns and a dual for each row. z is c - A'y, so the
  /// point may lie on or beyond the boundary. On the embedding, tau is one and kappa zero.
  Point from_model(ConstSpan values, ConstSpan duals) const;

  /// A safeguard departs from the method's text; an event is part of it.
  void count_safeguard(std::string_view name);
  void count_event(std::string_view name);
  void count_event(std::string_view name, int amount);
  /// Gives this iteration's row of the trace a number. The last one under a name stands.
  void record(std::string_view name, double value);
  /// Adds linear algebra of the method's own to the counts. Tables mark such a run, as they do one that moves
  /// without a shared solve or product, since nothing can check its counts.
  void declare_factorizations(int count);
  void declare_solves(int count);
  void declare_flops(double count);
  /// Null unless the settings ask for the map of this iteration's steps.
  StepRegion* wanted_step_region();

  /// The stopping rule's, which the driver tightens when the checker rejects a point.
  const double& tolerance = tolerance_;

 private:
  friend class Driver;

  void solve_with_last_factor(std::span<const Request> requests);
  void multiply_by_transpose_of(const SparseMatrix& matrix, ConstSpan vector, Span result);
  void leave_point();
  void update_iterate();
  const ModelMap& model_map() const;

  double tolerance_;
  bool factorized_ = false;
  mutable Vector present_inverses_;  ///< Empty until a ratio test needs them without a factorization.
  const ModelMap* model_map_;
  std::shared_ptr<Iterate> shared_iterate_;
  Iterate& iterate_;
  KktSystem& kkt_;
  const Settings& settings_;
  Ledger& ledger_;
  std::unique_ptr<NewtonSystem> newton_;
  std::unique_ptr<Embedding> embedding_;
};

}  // namespace ipmbench
