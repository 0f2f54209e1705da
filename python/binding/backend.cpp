#include "ipmbench/solvers/linalg/backend.hpp"

#include <algorithm>

#include "ipmbench/solvers/linalg/factor_error.hpp"
#include "python_error.hpp"

namespace ipmbench::python {
namespace {

/// Calls an adapter of _backend.py, which holds the user's object.
template <class Base>
class PythonBackend : public Base {
 public:
  PythonBackend(const KktMatrix& matrix, const Parameters& parameters, py::handle make_adapter,
                auto&... for_base)
      : Base(for_base...), matrix_(matrix) {
    in_python(
        [&] { adapter_ = make_adapter(parameters.values(), scipy_matrix(matrix.columns), matrix.order); });
  }
  ~PythonBackend() override {
    const py::gil_scoped_acquire acquired;
    adapter_ = py::object();
  }

  void solve(Span x) override {
    in_python([&] {
      const Numbers<double> numbers(adapter_.attr("solve")(copied_array(x)), "a solution");
      std::ranges::copy(numbers.span().first(std::min(x.size(), numbers.span().size())), x.begin());
      count_reported_work();
    });
  }

  bool can_grow() const override {
    return in_python([&] { return py::cast<bool>(adapter_.attr("can_grow")()); });
  }
  void grow() override {
    in_python([&] { adapter_.attr("grow")(); });
  }

 protected:
  /// `lower` is null for a backend that needs no matrix.
  bool hand_over(const SparseMatrix* lower, ConstSpan theta) {
    return in_python([&] {
      const py::object matrix = lower != nullptr ? scipy_matrix(*lower) : py::none();
      const bool done =
          py::cast<bool>(adapter_.attr("factorize")(matrix, copied_array(theta), matrix_.delta));
      count_reported_work();
      return done;
    });
  }

 private:
  void count_reported_work() {
    const auto [iterations, flops] = py::cast<std::pair<int, double>>(adapter_.attr("take_work")());
    this->count_krylov_iterations(iterations);
    this->count_flops(flops);
  }

  const KktMatrix& matrix_;
  py::object adapter_;
};

class AssembledPythonBackend final : public PythonBackend<TriangleBackend> {
 public:
  using PythonBackend::PythonBackend;

 private:
  bool factorize_lower() override { return hand_over(&lower(), theta()); }
};

class MatrixFreePythonBackend final : public PythonBackend<Backend> {
 public:
  using PythonBackend::PythonBackend;

  void assemble(ConstSpan theta) override { theta_.assign(theta.begin(), theta.end()); }
  int factorize() override {
    if (hand_over(nullptr, theta_)) return 1;
    throw FactorError(Status::numerical_failure,
                      "the backend has failed, and has no matrix whose diagonal could be raised");
  }

 private:
  Vector theta_;
};

void register_python_backend(const std::string& name, bool preconditioner, bool needs_matrix,
                             const py::list& parameters, py::handle make_adapter, py::handle hash_function,
                             const std::string& source_file) {
  const auto create = [=](const KktMatrix& matrix, const Parameters& given) -> std::unique_ptr<Backend> {
    if (needs_matrix) return std::make_unique<AssembledPythonBackend>(matrix, given, make_adapter, matrix);
    return std::make_unique<MatrixFreePythonBackend>(matrix, given, make_adapter);
  };
  register_backend({name, create, preconditioner, !needs_matrix, declared_parameters(parameters), "python",
                    kept_hash_function(hash_function), source_file});
  make_adapter.inc_ref();  // The registry outlives the interpreter.
}

}  // namespace

void bind_backend(py::module_& core) {
  core.def("register_backend", register_python_backend);
}

}  // namespace ipmbench::python
