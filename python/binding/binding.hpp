#pragma once

#include <pybind11/pybind11.h>
#include <pybind11/stl.h>

#include <memory>
#include <span>
#include <string>
#include <type_traits>

#include "ipmbench/instances/sparse_matrix.hpp"
#include "ipmbench/schema/parameters.hpp"

// Arrays cross by the buffer protocol and not by NumPy's C interface, so one build serves every NumPy.
namespace ipmbench::python {

namespace py = pybind11;

/// Numbers that an array views. The array keeps this object alive, and this object their owner.
struct Memory {
  std::shared_ptr<const void> owner;
  const void* data;
  py::ssize_t count, item_size;
  const char* format;
  bool read_only;
};

py::object array_over(Memory memory);

/// A NumPy array that copies nothing and cannot dangle. It is read-only if the numbers are const.
template <class Number>
py::object view(std::shared_ptr<const void> owner, std::span<Number> numbers) {
  return array_over({std::move(owner), numbers.data(), std::ssize(numbers), sizeof(Number),
                     py::format_descriptor<std::remove_const_t<Number>>::value, std::is_const_v<Number>});
}

/// A writable NumPy array of its own.
py::object copied_array(std::span<const double> numbers);

/// The `__reduce__` of a class with `py::pickle`, without which pickle's oldest protocols abort the process.
inline py::tuple reduced(const py::object& self) {
  return py::make_tuple(py::module_::import("copyreg").attr("__newobj__"), py::make_tuple(py::type::of(self)),
                        self.attr("__getstate__")());
}

/// A scipy.sparse.csc_matrix of its own.
py::object scipy_matrix(const SparseMatrix& matrix);

/// Holds a Python sequence as contiguous numbers, copied only if they are not that already.
py::buffer_info vector_buffer(py::handle sequence, const char* format, const std::string& name);

template <class Number>
class Numbers {
 public:
  Numbers(py::handle sequence, const std::string& name)
      : buffer_(vector_buffer(sequence, py::format_descriptor<Number>::value, name)) {}

  std::span<const Number> span() const {
    return {static_cast<const Number*>(buffer_.ptr), static_cast<std::size_t>(buffer_.size)};
  }

 private:
  py::buffer_info buffer_;
};

/// Names and messages may hold bytes of a model file that are no UTF-8.
py::str lenient_text(const std::string& bytes);

/// From tuples of a name, a default, the choices, and whether a number must be whole.
std::vector<Parameter> declared_parameters(const py::list& described);

void bind_arrays(py::module_& core);
void bind_model(py::module_& core);
void bind_solve(py::module_& core);
void bind_point(py::module_& core);
void bind_workspace(py::module_& core);
void bind_method(py::module_& core);
void bind_backend(py::module_& core);

}  // namespace ipmbench::python
