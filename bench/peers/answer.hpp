#pragma once

#include <optional>
#include <string>
#include <vector>

#include "ipmbench/instances/model.hpp"
#include "ipmbench/results/file/json.hpp"
#include "ipmbench/schema/settings.hpp"
#include "ipmbench/solvers/outcome.hpp"

namespace ipmbench {

/// What another program says of a model. Nothing of it is believed before the checker has seen it.
struct PeerAnswer {
  std::string verdict;   ///< In the program's own words.
  bool claimed = false;  ///< Whether the verdict is optimal, infeasible or unbounded.
  std::optional<int> iterations = {};
  std::vector<double> values = {}, duals = {};  ///< Empty if it gave none; likewise the rays.
  std::vector<double> row_ray = {}, column_ray = {};
  int simplex_iterations = 0;
  double objective = kUnknown, cpu_seconds = kUnknown;
  std::string note = {};
  bool counts_pivots = true;          ///< Whether `simplex_iterations` is the program's word.
  bool says_iteration_limit = false;  ///< Its count may then be short of the limit.
};

/// What the verdict claims, if anything.
std::optional<Status> claim_of(const PeerAnswer& answer);
/// Whether that is infeasibility or unboundedness.
bool needs_a_ray(std::optional<Status> claim);

/// The name that a solution file gives a row ('R') or column ('C') of the model.
std::string name_in_solution(const std::vector<std::string>& names, char prefix, int index);

/// From the JSON of `solve --solution`. Entries are matched by name, and by position if they have no names.
/// Throws InputError for one that does not fit the model.
PeerAnswer read_solution_json(const JsonValue& document, const Model& model);

/// The checker's status and measures for the answer; the message says what keeps it from being verified. A
/// doubtful answer goes to the exact solver, as the settings say.
Answer judge_answer(const Model& model, const PeerAnswer& answer, const Settings& settings = {});

}  // namespace ipmbench
