#pragma once

#include <cstdint>
#include <vector>

#include "ipmbench/instances/seeded_draws.hpp"
#include "ipmbench/solvers/checker/elimination.hpp"
#include "ipmbench/solvers/checker/shadowed.hpp"

namespace ipmbench::checking {

/// A constraint with no more slack than this binds.
inline constexpr double kTight = 1e-10;

/// The move that makes a point satisfy its tight constraints exactly, and breaks none of the others.
class Correction {
 public:
  using Terms = Elimination<Shadowed>::Row;

  /// It demands that the terms and the constant sum to at least zero.
  struct Constraint {
    Terms terms = {};
    Residue constant = {};
    double slack = 0, noise = 0;  ///< The sum at the point, and how far rounding may have moved it.
    bool is_equation = false;     ///< Whether the sum must be zero.
  };

  explicit Correction(int unknowns) : unknowns_(unknowns), rows_(noise_column() + 1) {}

  void add(Constraint constraint);

  /// Returns false if the constraints that must bind contradict one another. A search that reads more entries
  /// than `most_work` is given up, and leaves a part of the move.
  bool find(std::int64_t most_work);

  /// How far each unknown may have to move.
  std::vector<double> distances() const;

 private:
  // After its terms, a row has its constant, which is only known exactly, and two numbers only known in size.
  int constant_column() const { return unknowns_; }
  int slack_column() const { return unknowns_ + 1; }
  int noise_column() const { return unknowns_ + 2; }

  std::vector<double> move_caused_by(int column) const;
  bool bind(Terms row);
  void release_tight_rows();

  struct Dependence {
    int unknown, on_column;
    double factor;
  };

  int unknowns_;
  Elimination<Shadowed> rows_;
  std::vector<int> loose_rows_;
  std::vector<Dependence> dependences_;
  SeededDraws draws_{1};
};

}  // namespace ipmbench::checking
