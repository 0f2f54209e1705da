#include "ipmbench/bench/peers/answer.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>
#include <unordered_map>

#include "ipmbench/solvers/checker/checker.hpp"
#include "ipmbench/solvers/exact/decision.hpp"
#include "ipmbench/support/text.hpp"

namespace ipmbench {
namespace {

std::optional<JsonValue> find_given(const JsonValue& object, const std::string& key) {
  const auto value = object.find(key);
  return value && !value->is_null() ? value : std::nullopt;
}

/// The entries of "rows" or "columns" in the model's order; none if there is no such list.
std::vector<JsonValue> ordered_entries(const std::optional<JsonValue>& list,
                                       const std::vector<std::string>& names, char prefix, int count) {
  const std::vector<JsonValue> entries = list ? list->items() : std::vector<JsonValue>{};
  if (entries.empty()) return {};
  if (std::ssize(entries) != count) {
    list->fail(fmt::format("{} entries, but the model has {}", entries.size(), count));
  }
  // A name that the model repeats stands for its places in turn.
  std::unordered_map<std::string, std::vector<int>> places;
  for (int k = count - 1; k >= 0; --k) places[name_in_solution(names, prefix, k)].push_back(k);
  std::vector<JsonValue> ordered = entries;
  if (!find_given(entries.front(), "name")) return ordered;
  for (const JsonValue& entry : entries) {
    const std::string name = entry.at("name").text();
    std::vector<int>& open = places[name];
    if (open.empty()) entry.fail(quote_excerpt(name) + " is not in the model, or comes twice");
    ordered[open.back()] = entry;
    open.pop_back();
  }
  return ordered;
}

/// Empty unless every entry has the number.
std::vector<double> numbers_at(const std::vector<JsonValue>& entries, const std::string& key) {
  std::vector<double> numbers;
  for (const JsonValue& entry : entries) {
    const auto number = find_given(entry, key);
    if (!number) return {};
    numbers.push_back(number->number());
  }
  return numbers;
}

bool is_finite_vector(const std::vector<double>& numbers, int size) {
  return std::ssize(numbers) == size &&
         std::ranges::all_of(numbers, [](double x) { return std::isfinite(x); });
}

/// Diverging duals are often a Farkas ray, which is the only proof of infeasibility that most programs give.
std::optional<std::vector<double>> farkas_ray(const Model& model, const PeerAnswer& answer) {
  std::vector<double> diverging = answer.duals;
  for (double& dual : diverging) dual = model.sense == Sense::maximize ? -dual : dual;
  for (const std::vector<double>& ray : {answer.row_ray, diverging}) {
    if (proves_infeasible(model, ray)) return ray;
  }
  if (judge_row_ray(model, answer.row_ray) == RayVerdict::rounding) return answer.row_ray;
  return std::nullopt;
}

/// Rounded to doubles, the exact answer to a stiff LP may keep nothing of its proof.
bool is_lost_in_rounding(const Model& model, const Answer& checked) {
  if (checked.status == Status::optimal) return checked.gap > checked.accuracy;
  if (checked.status == Status::infeasible) return !proves_infeasible(model, checked.solution.row_ray);
  return checked.status == Status::unbounded && !is_improving_ray(model, checked.solution.column_ray);
}

void judge_point(const Model& model, const PeerAnswer& answer, Answer& checked) {
  const bool has_duals = is_finite_vector(answer.duals, model.rows());
  PointCheck check =
      check_point(model, answer.values, has_duals ? answer.duals : std::vector<double>(model.rows()));
  checked.objective = check.objective;
  checked.primal_residual = check.primal_residual;
  checked.violation = check.violation;
  checked.violated = check.violated;
  checked.solution.values = answer.values;
  checked.solution.activities = std::move(check.activities);
  checked.doubt = check.doubt();
  if (check.feasible() && (is_improving_ray(model, answer.column_ray) ||
                           judge_column_ray(model, answer.column_ray) == RayVerdict::rounding)) {
    checked.status = Status::unbounded;
    checked.objective = kUnknown;
    checked.solution.column_ray = answer.column_ray;
  } else if (has_duals) {
    checked.dual_residual = check.dual_residual;
    checked.gap = check.gap;
    checked.solution.duals = answer.duals;
    checked.solution.reduced_costs = std::move(check.reduced_costs);
    // An LP without an optimum may well have a point that passes at a loose accuracy.
    const bool is_denied = is_loose(checked.accuracy) && needs_a_ray(claim_of(answer));
    if (check.optimal_to(checked.accuracy) && !is_denied) checked.status = Status::optimal;
    checked.message = fmt::format("primal residual {:.1e}, dual residual {:.1e}, gap {:.1e}",
                                  check.primal_residual, check.dual_residual, check.gap);
  } else {
    checked.message = "optimality needs a finite dual for each row, and unboundedness a valid ray";
  }
}

}  // namespace

std::string name_in_solution(const std::vector<std::string>& names, char prefix, int index) {
  return names.empty() ? fmt::format("{}{}", prefix, index + 1) : as_valid_utf8(names[index]);
}

PeerAnswer read_solution_json(const JsonValue& document, const Model& model) {
  PeerAnswer answer;
  answer.verdict = document.at("status").text();
  const std::string verdict = to_upper_case(answer.verdict);
  answer.claimed = verdict == "OPTIMAL" || verdict == "INFEASIBLE" || verdict == "UNBOUNDED";
  const auto columns =
      ordered_entries(find_given(document, "columns"), model.column_names, 'C', model.columns());
  const auto rows = ordered_entries(find_given(document, "rows"), model.row_names, 'R', model.rows());
  answer.values = numbers_at(columns, "value");
  answer.column_ray = numbers_at(columns, "ray");
  answer.duals = numbers_at(rows, "dual");
  answer.row_ray = numbers_at(rows, "ray");

  constexpr int kMostIterations = std::numeric_limits<int>::max();
  if (const auto objective = find_given(document, "objective")) answer.objective = objective->number();
  if (const auto count = find_given(document, "iterations")) {
    answer.iterations = static_cast<int>(count->count(kMostIterations));
  }
  answer.counts_pivots = find_given(document, "simplex_iterations").has_value();
  if (const auto count = find_given(document, "simplex_iterations")) {
    answer.simplex_iterations = static_cast<int>(count->count(kMostIterations));
  }
  if (const auto seconds = find_given(document, "cpu_seconds")) {
    answer.cpu_seconds = seconds->number();
    if (answer.cpu_seconds < 0) seconds->fail("must not be negative");
  }
  return answer;
}

std::optional<Status> claim_of(const PeerAnswer& answer) {
  if (!answer.claimed) return std::nullopt;
  const std::string verdict = to_upper_case(answer.verdict);
  if (verdict == "OPTIMAL") return Status::optimal;
  return verdict == "UNBOUNDED" || verdict == "DUALINFEASIBLE" ? Status::unbounded : Status::infeasible;
}

bool needs_a_ray(std::optional<Status> claim) {
  return claim.value_or(Status::optimal) != Status::optimal;
}

Answer judge_answer(const Model& model, const PeerAnswer& answer, const Settings& settings) {
  Answer checked;
  checked.accuracy = accuracy_of(settings);
  // HiGHS calls a point "Unknown" that meets its method's rule, but not the tests that it makes afterwards.
  const bool has_ended = answer.claimed || to_upper_case(answer.verdict) == "UNKNOWN";
  checked.status = has_ended ? Status::inaccurate : Status::numerical_failure;
  checked.message = "there is neither a finite value for each column nor a valid ray";
  if (is_finite_vector(answer.values, model.columns())) judge_point(model, answer, checked);
  if (auto ray = is_verified(checked.status) ? std::nullopt : farkas_ray(model, answer)) {
    checked = {};
    checked.accuracy = accuracy_of(settings);
    checked.status = Status::infeasible;
    checked.solution.row_ray = std::move(*ray);
  }
  if (is_verified(checked.status)) checked.message.clear();
  Doubt doubt = is_lost_in_rounding(model, checked) ? Doubt{"rounding hides its proof", true}
                                                    : doubt_about(model, checked);
  decide_exactly(model, look_closer(model, checked, std::move(doubt), true), Claimant::peer, settings, 0,
                 checked);
  return checked;
}

}  // namespace ipmbench
