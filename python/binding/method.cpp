#include "ipmbench/solvers/core/method.hpp"

#include "binding.hpp"
#include "ipmbench/solvers/registry.hpp"
#include "lent_workspace.hpp"
#include "python_error.hpp"

namespace ipmbench::python {
namespace {

void translate_python_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const PythonError& error) {
    error.raise();
  }
}

class PythonMethod final : public Method {
 public:
  using Values = std::map<std::string, std::string>;

  PythonMethod(py::handle begin_function, Values parameters, const MethodSetup& setup)
      : begin_(begin_function), parameters_(std::move(parameters)), setup_(setup) {}

  ~PythonMethod() override {
    if (!lent_) return;
    const py::gil_scoped_acquire acquired;
    step_ = lent_ = py::object();
  }

  MethodSetup setup() const override { return setup_; }

  void begin(Workspace& work) override {
    with_loan(work, [&] { step_ = begin_(parameters_, lent_); });
  }

  StepReport step(Workspace& work) override {
    StepReport report;
    with_loan(work, [&] {
      const auto [sigma, primal, dual, reason, stops] =
          step_(lent_).cast<std::tuple<double, double, double, std::string, bool>>();
      gave_up_ = reason;
      report = {sigma, {primal, dual}, gave_up_.empty() ? nullptr : gave_up_.c_str()};
      report.stops = stops;
    });
    return report;
  }

 private:
  template <class Call>
  void with_loan(Workspace& work, const Call& call) {
    in_python([&] {
      if (!lent_) lent_ = py::cast(LentWorkspace());
      const LentWorkspace::Loan loan(lent_.cast<LentWorkspace&>(), work);
      call();
    });
  }

  py::handle begin_;  ///< Takes the parameters and the workspace, and returns the step function.
  Values parameters_;
  MethodSetup setup_;
  py::object lent_, step_;
  std::string gave_up_;
};

MethodSetup setup_of(py::handle type) {
  MethodSetup setup;
  if (type.attr("embedded").cast<bool>()) setup.formulation = Formulation::embedding;
  setup.start = parse_name<Start>(type.attr("start").cast<std::string>());
  setup.iteration_limit = type.attr("iteration_limit").cast<int>();
  setup.patience = type.attr("patience").cast<int>();
  setup.from_any_point = type.attr("from_any_point").cast<bool>();
  return type.attr("movable").cast<bool>() ? setup.movable() : setup.pinned("its class does not set movable");
}

void register_python_method(const std::string& name, const std::string& summary, py::handle type,
                            const py::list& parameters, py::handle begin_function, py::handle hash_function,
                            const std::string& source_file) {
  MethodInfo method{name, summary, declared_parameters(parameters), {}, "python"};
  method.create = [begin_function, setup = setup_of(type)](const Parameters& given) {
    return std::make_unique<PythonMethod>(begin_function, given.values(), setup);
  };
  method.source_hash = kept_hash_function(hash_function);
  method.source_file = source_file;
  register_method(std::move(method));
  // Never released: the registry outlives the interpreter.
  begin_function.inc_ref();
}

}  // namespace

std::vector<Parameter> declared_parameters(const py::list& described) {
  std::vector<Parameter> parameters;
  for (const py::handle each : described) {
    auto [key, default_value, choices, whole] =
        each.cast<std::tuple<std::string, std::string, std::vector<std::string>, bool>>();
    parameters.push_back({key, default_value, "", choices, -kInfinity, kInfinity, whole});
  }
  return parameters;
}

void bind_method(py::module_& core) {
  py::register_local_exception_translator(translate_python_error);
  core.def("register_method", register_python_method);
  core.def("method_summaries", [] {
    py::dict summaries;
    for (const MethodInfo& method : registered_methods()) summaries[method.name.c_str()] = method.summary;
    return summaries;
  });
}

}  // namespace ipmbench::python
