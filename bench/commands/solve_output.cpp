#include "ipmbench/bench/commands/solve_output.hpp"

#include <fmt/format.h>

#include <cmath>

#include "ipmbench/results/json.hpp"
#include "ipmbench/results/tables/escape.hpp"

namespace ipmbench {
namespace {

struct SolutionField {
  const char* key;
  const std::vector<double>& values;
};

/// The ray's key appears only where there is a ray; any other value that does not apply is null.
std::string solution_entries(int count, const std::vector<std::string>& names, char prefix,
                             std::initializer_list<SolutionField> fields, const std::vector<double>& ray) {
  std::vector<std::string> entries;
  for (int i = 0; i < count; ++i) {
    JsonObject entry;
    entry.add_text("name", names.empty() ? fmt::format("{}{}", prefix, i + 1) : names[i]);
    for (const SolutionField& field : fields) {
      entry.add(field.key, json_number(field.values.empty() ? kMissing : field.values[i]));
    }
    if (!ray.empty()) entry.add("ray", json_number(ray[i]));
    entries.push_back(entry.line());
  }
  return json_lines(entries);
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

std::string log_summary(const Record& r) {
  std::string text =
      fmt::format("\nstatus      {}{}{}\n", to_string(r.status), r.message.empty() ? "" : ": ", r.message);
  if (!std::isnan(r.objective) && r.status != RunStatus::infeasible && r.status != RunStatus::unbounded) {
    text += fmt::format(
        "objective   {:.12g}\nchecked     primal residual {:.1e}, dual residual {:.1e}, gap {:.1e}\n",
        r.objective, r.primal_residual, r.dual_residual, r.gap);
  }
  text += fmt::format("iterations  {}\n", *r.iterations);
  if (r.factorizations > 0) {
    text += fmt::format("work        {} factorizations, {} solves, {} refinement solves\n", *r.factorizations,
                        *r.solves, *r.refinement_solves);
    text += fmt::format(
        "factor      {} nonzeros ({}, {}), on {} rows and {} columns of the presolved standard form\n",
        *r.factor_nonzeros, r.system, r.ordering, *r.presolved_rows, *r.presolved_columns);
  }
  return text + fmt::format("CPU time    {:.4f} s, and {:.4f} s for reading\n", r.cpu_seconds,
                            r.phase_seconds.at("read"));
}

std::string trace_header() {
  return "iteration,mu,sigma,primal_step,dual_step,primal_residual,dual_residual,gap,primal_objective,"
         "dual_objective,centrality,proximity,path_length,factorizations,solves,refinement_solves,"
         "start_factorizations,start_solves\n";
}

std::string trace_row(const IterationSummary& s) {
  std::string row = std::to_string(s.iteration);
  for (const double value :
       {s.mu, s.sigma, s.primal_step, s.dual_step, s.primal_residual, s.dual_residual, s.gap,
        s.primal_objective, s.dual_objective, s.centrality, s.proximity, s.path_length}) {
    row += std::isnan(value) ? "," : fmt::format(",{}", value);
  }
  const Work& work = s.work;
  return row + fmt::format(",{},{},{},{},{}\n", work.factorizations, work.solves, work.refinement_solves,
                           work.start_factorizations, work.start_solves);
}

std::string solution_json(const Model& model, const Outcome& outcome) {
  const Solution& solution = outcome.solution;
  JsonObject document;
  document.add_text("status", to_string(outcome.status)).add("objective", json_number(outcome.objective));
  document.add("columns",
               solution_entries(model.columns(), model.column_names, 'C',
                                {{"value", solution.values}, {"reduced_cost", solution.reduced_costs}},
                                solution.column_ray));
  document.add("rows", solution_entries(model.rows(), model.row_names, 'R',
                                        {{"activity", solution.activities}, {"dual", solution.duals}},
                                        solution.row_ray));
  return document.lines() + "\n";
}

}  // namespace ipmbench
