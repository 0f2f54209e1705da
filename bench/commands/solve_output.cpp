#include "ipmbench/bench/commands/solve_output.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "ipmbench/bench/peers/answer.hpp"
#include "ipmbench/results/file/json_output.hpp"
#include "ipmbench/results/tables/escape.hpp"
#include "ipmbench/schema/events.hpp"
#include "ipmbench/schema/phases.hpp"
#include "ipmbench/support/texts.hpp"

namespace ipmbench {
namespace {

struct SolutionField {
  const char* key;
  const std::vector<double>& values;
};

/// The ray's key appears only where there is a ray; any other value that does not apply is null.
Json solution_entries(int count, const std::vector<std::string>& names, char prefix,
                      std::initializer_list<SolutionField> fields, const std::vector<double>& ray) {
  Json entries = Json::array();
  for (int i = 0; i < count; ++i) {
    Json& entry = entries.emplace_back(Json{{"name", name_in_solution(names, prefix, i)}});
    for (const SolutionField& field : fields)
      entry[field.key] = field.values.empty() ? kUnknown : field.values[i];
    if (!ray.empty()) entry["ray"] = ray[i];
  }
  return entries;
}

std::string trace_row(const TracedIteration& row, std::size_t recorded) {
  const IterationSummary& summary = row.summary;
  std::vector<std::string> cells;
  const auto add = [&](auto value) { cells.push_back(std::isnan(value) ? "" : fmt::format("{}", value)); };
  for_each_iteration_field([&](Field, auto value) { add(value); }, summary);
  add(row.checked_error);
  for (std::size_t k = 0; k < recorded; ++k)
    add(k < summary.recorded.size() ? summary.recorded[k].value : kUnknown);
  return joined(cells, ",") + '\n';
}

/// Names that only some entries have would match nothing, so those are refused by `at`.
void read_start_part(const std::optional<JsonValue>& list, const char* key, std::vector<double>& numbers,
                     std::vector<std::string>& names) {
  if (!list || list->is_null()) return;
  const std::vector<JsonValue> entries = list->items();
  const auto is_given = [&](const JsonValue& entry) { return entry.find(key) && !entry.at(key).is_null(); };
  if (std::ranges::none_of(entries, is_given)) return;
  for (const JsonValue& entry : entries) {
    numbers.push_back(entry.at(key).number());
    if (entries.front().find("name")) names.push_back(entry.at("name").text());
  }
}

}  // namespace

std::string log_header(const Record& record) {
  return fmt::format("{}: {} rows, {} columns, {} nonzeros; method {}\n", printable(record.instance),
                     *record.rows, *record.columns, *record.nonzeros, record.method);
}

std::string log_row(const IterationSummary& s) {
  const char* const heading = s.iteration > 0 ? ""
                                              : "iter  primal objective    dual objective   primal     dual  "
                                                "    gap       mu    sigma  p.step  d.step\n";
  return fmt::format(
      "{}{:>4} {:>17.9e} {:>17.9e} {:>8.1e} {:>8.1e} {:>8.1e} {:>8.1e} {:>8.1e} {:>7.4f} {:>7.4f}\n", heading,
      s.iteration, s.primal_objective, s.dual_objective, s.primal_residual, s.dual_residual, s.gap, s.mu,
      s.sigma, s.primal_step, s.dual_step);
}

std::string log_verdict(const CheckedAnswer& r) {
  std::string text = fmt::format("status      {}{}{}\n", to_string(r.status), r.message.empty() ? "" : ": ",
                                 printable(r.message));
  if (!std::isnan(r.objective) && r.status != Status::infeasible && r.status != Status::unbounded) {
    text += fmt::format(
        "objective   {:.12g}\nchecked     primal residual {:.1e}, dual residual {:.1e}, gap {:.1e}\n",
        r.objective, r.primal_residual, r.dual_residual, r.gap);
  }
  if (r.accuracy != kDefaultAccuracy) {
    text += fmt::format("accuracy    {}{}\n", accuracy_text(r.accuracy),
                        is_loose(r.accuracy) ? ", which promises only the residuals and the gap" : "");
  }
  if (!std::isnan(r.violation) && r.status != Status::infeasible) {
    text += r.violated.empty()
                ? "violation   none\n"
                : fmt::format("violation   {:.1e}, at {}\n", r.violation, printable(r.violated));
  }
  if (!r.exact_verdict.empty())
    text += fmt::format("exact       {}{}\n", r.exact_verdict,
                        r.doubt.empty() ? "" : "; asked because " + r.doubt);
  return r.note.empty() ? text : text + fmt::format("note        {}\n", printable(r.note));
}

std::string log_summary(const Record& r) {
  std::string text = "\n" + log_verdict(r);
  if (r.relaxed_integers > 0) text += fmt::format("relaxed     {} integer columns\n", r.relaxed_integers);
  if (!r.peer_version.empty()) text += fmt::format("peer        {}\n", printable(r.peer_version));
  if (r.safeguards.contains(std::string(kTightenedTolerance)) && !r.shared_linear_algebra)
    text += fmt::format("tolerance   {}, since its point was refused at a looser one\n",
                        accuracy_text(r.peer_tolerance));
  if (r.iterations) {
    text += fmt::format("iterations  {}", *r.iterations);
    if (r.attempts > 1) text += fmt::format(", over {} attempts", *r.attempts);
    if (r.simplex_iterations > 0)
      text += fmt::format(", then {} of the simplex method", r.simplex_iterations);
    text += r.counts_vary ? "; this program's count varies from run to run\n" : "\n";
  }
  if (r.factorizations > 0) {
    text += fmt::format("work        {} factorizations, {} solves, {} refinement solves\n", *r.factorizations,
                        *r.solves, *r.refinement_solves);
    if (r.krylov_iterations) text += fmt::format("Krylov      {} iterations\n", *r.krylov_iterations);
  }
  if (r.factorizations > 0 && !r.ordering.empty()) {
    text += fmt::format("factor      {} nonzeros ({}, {}), on {} rows and {} columns of the standard form\n",
                        *r.factor_nonzeros, r.system, r.ordering, *r.presolved_rows, *r.presolved_columns);
  }
  if (r.finishing_factorizations > 0 || r.finishing_solves > 0) {
    text += fmt::format("finishing   {} more factorizations and {} more solves\n",
                        *r.finishing_factorizations, *r.finishing_solves);
  }
  if (r.flops > 0) text += fmt::format("flops       {:.4g}\n", *r.flops);
  if (r.crossover_iterations) {
    text += fmt::format("crossover   {} pivots", *r.crossover_iterations);
    const auto phase = r.phase_seconds.find(phase_key(Phase::crossover));
    text += phase == r.phase_seconds.end() ? "\n" : fmt::format(" to a vertex, in {:.4f} s\n", phase->second);
  }
  if (std::isnan(r.cpu_seconds)) return text;
  text += fmt::format("CPU time    {:.4f} s, and {:.4f} s for reading", r.cpu_seconds,
                      r.phase_seconds.at(phase_key(Phase::read)));
  for (const auto& [phase, purpose] :
       {std::pair{Phase::screen, "checking each iterate"}, {Phase::exact, "the exact solver"}}) {
    if (const auto time = r.phase_seconds.find(phase_key(phase)); time != r.phase_seconds.end())
      text += fmt::format(" and {:.4f} s for {}", time->second, purpose);
  }
  return text + '\n';
}

std::string trace_csv(const std::vector<TracedIteration>& trace) {
  std::vector<std::string> names;
  for_each_iteration_field([&](Field field) { names.emplace_back(field.key); });
  names.emplace_back("checked_error");
  // Names are only ever added, so the last row has them all.
  const std::vector<Recorded> last = trace.empty() ? std::vector<Recorded>{} : trace.back().summary.recorded;
  for (const Recorded& number : last) names.push_back(number.name);
  std::string text = joined(names, ",") + '\n';
  for (const TracedIteration& row : trace) text += trace_row(row, last.size());
  return text;
}

std::string solution_json(const Model& model, const CheckedAnswer& answer, const Solution& solution) {
  Json document = {{"status", to_string(answer.status)}, {"objective", answer.objective}};
  if (answer.accuracy != kDefaultAccuracy) document["accuracy"] = answer.accuracy;
  document["columns"] = solution_entries(
      model.columns(), model.column_names, 'C',
      {{"value", solution.values}, {"reduced_cost", solution.reduced_costs}}, solution.column_ray);
  document["rows"] =
      solution_entries(model.rows(), model.row_names, 'R',
                       {{"activity", solution.activities}, {"dual", solution.duals}}, solution.row_ray);
  return json_document(document) + "\n";
}

WarmStart read_warm_start(const JsonValue& solution) {
  WarmStart start;
  read_start_part(solution.at("columns"), "value", start.values, start.column_names);
  read_start_part(solution.find("rows"), "dual", start.duals, start.row_names);
  return start;
}

}  // namespace ipmbench
