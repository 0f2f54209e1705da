#include "ipmbench/solvers/solve.hpp"

#include <chrono>
#include <cmath>
#include <optional>

#include "binding.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/schema/spec.hpp"
#include "ipmbench/support/heap.hpp"

namespace ipmbench::python {
namespace {

/// A visitor that puts each field into the dict.
auto into(py::dict& fields) {
  return [&fields]<class Value>(Field field, const Value& value) {
    if constexpr (std::is_same_v<Value, std::string>)
      fields[field.key] = lenient_text(value);
    else if constexpr (HasNames<Value>)
      fields[field.key] = to_string(value);
    else
      fields[field.key] = value;
  };
}

void add_point(const std::shared_ptr<Solution>& point, py::dict& fields) {
  for (const auto& [name, numbers] : {std::pair{"values", &point->values},
                                      {"reduced_costs", &point->reduced_costs},
                                      {"activities", &point->activities},
                                      {"duals", &point->duals}}) {
    fields[name] = view<double>(point, *numbers);
  }
}

py::dict fields_of(const IterationSummary& row, CheckedPoint found) {
  py::dict fields, recorded;
  for_each_iteration_field(into(fields), row);
  for (const Recorded& number : row.recorded) {
    if (!std::isnan(number.value)) recorded[number.name.c_str()] = number.value;
  }
  fields["checked_error"] = found.error;
  fields["recorded"] = recorded;
  add_point(std::make_shared<Solution>(std::move(found)), fields);
  return fields;
}

py::dict fields_of(const std::shared_ptr<Outcome>& outcome) {
  py::dict fields;
  for_each_summary_field(into(fields), *outcome);
  for_each_work_field(into(fields), outcome->work);
  fields["fingerprint"] = fingerprint(outcome->solution);
  Solution& s = outcome->solution;
  add_point({outcome, &s}, fields);
  fields["row_ray"] = view<double>(outcome, s.row_ray);
  fields["column_ray"] = view<double>(outcome, s.column_ray);
  if (s.basis) {
    for (const auto& [name, statuses] :
         {std::pair{"column_basis", &s.basis->columns}, {"row_basis", &s.basis->rows}})
      fields[name] = py::bytes(reinterpret_cast<const char*>(statuses->data()), statuses->size());
  }
  return fields;
}

py::str basis_file(const Model& model, const std::vector<int>& columns, const std::vector<int>& rows) {
  Basis basis;
  for (const int status : columns) basis.columns.push_back(static_cast<BasisStatus>(status));
  for (const int status : rows) basis.rows.push_back(static_cast<BasisStatus>(status));
  return lenient_text(to_basis_file(model, basis));
}

/// Python's part in a solve that runs without the GIL: its signal handlers and the callback. An exception
/// of either cancels the solve, and is raised once that has ended.
class Supervisor {
 public:
  explicit Supervisor(py::handle callback) : callback_(callback) {}

  void observe(const Iteration& row) {
    if (stop_) return;
    CheckedPoint point = row.point();  // A row may be kept, so its point cannot wait for a request.
    const py::gil_scoped_acquire acquired;
    try {
      stop_ = callback_(fields_of(row, std::move(point))).cast<bool>();
    } catch (const py::error_already_set& error) {
      stop_with(error);
    }
  }

  bool wants_to_stop() {
    if (stop_ || Clock::now() < next_look_) return stop_;
    const py::gil_scoped_acquire acquired;
    if (PyErr_CheckSignals() != 0) stop_with(py::error_already_set());
    next_look_ = Clock::now() + kPause;
    return stop_;
  }

  void raise_pending() const {
    if (error_) throw *error_;
  }

 private:
  using Clock = std::chrono::steady_clock;
  /// While another thread computes, getting the GIL takes longer than an iteration on a small LP.
  static constexpr std::chrono::milliseconds kPause{50};

  void stop_with(const py::error_already_set& error) {
    error_.emplace(error);
    stop_ = true;
  }

  py::handle callback_;
  bool stop_ = false;
  Clock::time_point next_look_ = Clock::now() + kPause;
  std::optional<py::error_already_set> error_;
};

/// From the values, the duals and the model that they belong to, which may be None.
WarmStart warm_start_of(const py::tuple& given) {
  const Numbers<double> values(given[0], "the values of the warm start"),
      duals(given[1], "the duals of the warm start");
  WarmStart start{{values.span().begin(), values.span().end()}, {duals.span().begin(), duals.span().end()}};
  if (const auto* const source = given[2].cast<const Model*>()) {
    start.column_names = source->column_names;
    start.row_names = source->row_names;
  }
  return start;
}

py::dict solve_model(const Model& model, const std::string& spec, const SpecPairs& given, py::handle callback,
                     const std::optional<py::tuple>& warm_start) {
  Supervisor supervisor(callback);
  RunSettings settings = Settings{};
  for (const auto& [name, value] : given) set_setting(settings, name, value);
  if (warm_start) settings.warm_start = warm_start_of(*warm_start);
  settings.cancel = [&] { return supervisor.wants_to_stop(); };
  Observer observer;
  if (!callback.is_none()) observer = [&](const Iteration& row) { supervisor.observe(row); };

  const auto outcome = std::make_shared<Outcome>();
  {
    const py::gil_scoped_release released;
    keep_heap_warm();
    *outcome = solve(model, spec, settings, observer);
  }
  supervisor.raise_pending();
  return fields_of(outcome);
}

}  // namespace

void bind_solve(py::module_& core) {
  core.def("setting_names", [] { return setting_names(SettingScope::methods); });
  core.attr("blank_iteration") = fields_of(IterationSummary{}, {});
  core.attr("blank_outcome") = fields_of(std::make_shared<Outcome>());
  core.def("basis_file", basis_file);
  core.def("solve", solve_model);
}

}  // namespace ipmbench::python
