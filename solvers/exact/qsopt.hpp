#pragma once

#include <cstdint>
#include <functional>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "ipmbench/instances/basis.hpp"
#include "ipmbench/instances/model.hpp"

namespace ipmbench {

/// The exact solver has no answer. The text says why, and follows the words "the exact solver".
class Undecided : public std::runtime_error {
 public:
  using std::runtime_error::runtime_error;
};

/// An optimal basic solution in rational numbers, each rounded to a double. The objective is zero only if it
/// is so exactly. The program cuts off a number of over 4000 digits. The vectors are then empty, and if the
/// objective is that long, it has only the six digits of the program's log.
struct ExactOptimum {
  double objective = 0;
  std::vector<double> values, duals;
  Basis basis;

  bool is_whole = true;
};

/// QSopt_ex's program esolver, which proves an optimum in rational arithmetic. It is under the GPL, and so is
/// run as a process of its own.
class Qsopt {
 public:
  static constexpr const char* kMissing = "is missing; it is the program esolver of the package qsopt-ex";
  static bool is_installed();

  /// Any answer of `reason_to_stop` but "" ends a solve.
  Qsopt(std::int64_t memory_bytes, std::function<std::string()> reason_to_stop)
      : memory_bytes_(memory_bytes), reason_to_stop_(std::move(reason_to_stop)) {}

  /// Each datum is taken as it is written. Empty if one run proves no optimum. Throws Undecided.
  std::optional<ExactOptimum> try_to_solve(const Model& model) { return run(model, {}); }
  /// For an LP that has an optimum. The program can miss one, so it is run with other rules until it does
  /// not.
  ExactOptimum solve(const Model& model);

  /// Of all its processes so far.
  double cpu_seconds() const { return cpu_seconds_; }

 private:
  std::optional<ExactOptimum> run(const Model& model, const std::vector<std::string>& flags);

  std::int64_t memory_bytes_;
  std::function<std::string()> reason_to_stop_;
  double cpu_seconds_ = 0;
};

}  // namespace ipmbench
