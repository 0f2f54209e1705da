#include "binding.hpp"
#include "ipmbench/bench/runner/load_model.hpp"
#include "ipmbench/bench/runner/selection.hpp"
#include "ipmbench/instances/generate.hpp"
#include "ipmbench/instances/write_model.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench::python {
namespace {

using SharedModel = std::shared_ptr<Model>;

std::vector<double> copied(py::handle sequence, const std::string& name) {
  const Numbers<double> numbers(sequence, name);
  return {numbers.span().begin(), numbers.span().end()};
}

SparseMatrix matrix_of(int rows, int columns, const py::tuple& entries) {
  const Numbers<int> row_of(entries[0], "the entries' rows"), column_of(entries[1], "the entries' columns");
  const Numbers<double> values(entries[2], "the entries' values");
  std::vector<MatrixEntry> listed(values.span().size());
  if (row_of.span().size() != listed.size() || column_of.span().size() != listed.size()) {
    throw InputError("the matrix has not as many indices as values");
  }
  for (std::size_t k = 0; k < listed.size(); ++k) {
    const int i = row_of.span()[k], j = column_of.span()[k];
    if (i < 0 || i >= rows || j < 0 || j >= columns) throw InputError("an entry lies outside the matrix");
    listed[k] = {i, j, values.span()[k]};
  }
  return matrix_from_entries(rows, columns, listed);
}

Model build_model(py::handle cost, const py::tuple& entries, py::handle row_lower, py::handle row_upper,
                  py::handle column_lower, py::handle column_upper, bool maximize, double constant,
                  const std::string& name, std::vector<std::string> row_names,
                  std::vector<std::string> column_names) {
  Model model;
  model.row_names = std::move(row_names);
  model.column_names = std::move(column_names);
  model.name = name;
  model.sense = maximize ? Sense::maximize : Sense::minimize;
  model.constant = constant;
  model.cost = copied(cost, "cost");
  model.row_lower = copied(row_lower, "row_lower");
  model.row_upper = copied(row_upper, "row_upper");
  model.column_lower = copied(column_lower, "column_lower");
  model.column_upper = copied(column_upper, "column_upper");
  model.matrix =
      matrix_of(static_cast<int>(model.row_lower.size()), static_cast<int>(model.cost.size()), entries);
  validate(model);
  return model;
}

py::list lenient_texts(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(lenient_text(text));
  return list;
}

py::list as_bytes(const std::vector<std::string>& texts) {
  py::list list;
  for (const std::string& text : texts) list.append(py::bytes(text));
  return list;
}

// Every bit is kept, and the order of each column's entries too, so that a copy is solved alike.
py::tuple model_state(const Model& m) {
  return py::make_tuple(py::bytes(m.name), m.sense == Sense::maximize, m.constant, m.matrix.rows,
                        m.matrix.start, m.matrix.index, m.matrix.value, m.cost, m.column_lower,
                        m.column_upper, m.row_lower, m.row_upper, as_bytes(m.row_names),
                        as_bytes(m.column_names), m.relaxed_integers);
}

Model model_from_state(const py::tuple& state) {
  Model m;
  bool maximize = false;
  std::size_t next = 0;
  const auto read = [&](auto&... fields) {
    ((fields = state[next++].cast<std::decay_t<decltype(fields)>>()), ...);
  };
  read(m.name, maximize, m.constant, m.matrix.rows, m.matrix.start, m.matrix.index, m.matrix.value, m.cost,
       m.column_lower, m.column_upper, m.row_lower, m.row_upper, m.row_names, m.column_names,
       m.relaxed_integers);
  m.sense = maximize ? Sense::maximize : Sense::minimize;
  validate(m);
  return m;
}

py::str mps_with_warnings(const Model& model) {
  std::vector<std::string> warnings;
  const std::string text = to_mps(model, &warnings);
  for (const std::string& warning : warnings)
    py::module_::import("warnings").attr("warn")(lenient_text(warning));
  return lenient_text(text);
}

py::tuple read_named_model(const std::string& name) {
  std::vector<std::string> warnings;
  Model model;
  {
    const py::gil_scoped_release released;
    model = model_of(select_file_or_listed(name, {}), warnings);
  }
  return py::make_tuple(std::move(model), lenient_texts(warnings));
}

}  // namespace

void bind_model(py::module_& core) {
  py::class_<Model, SharedModel> model(
      core, "Model",
      "Optimize cost'x + constant subject to row_lower <= matrix x <= row_upper and\n"
      "column_lower <= x <= column_upper. It cannot be changed; make_model builds another.");
  for (const auto& [name, member] : {std::pair{"cost", &Model::cost},
                                     {"row_lower", &Model::row_lower},
                                     {"row_upper", &Model::row_upper},
                                     {"column_lower", &Model::column_lower},
                                     {"column_upper", &Model::column_upper}}) {
    model.def_property_readonly(name, [numbers = member](const SharedModel& self) {
      return view<const double>(self, *self.*numbers);
    });
  }
  for (const auto& [name, member] :
       {std::pair{"row_names", &Model::row_names}, {"column_names", &Model::column_names}}) {
    model.def_property_readonly(name,
                                [names = member](const Model& self) { return lenient_texts(self.*names); });
  }
  model.def_readonly("constant", &Model::constant)
      .def_property_readonly("name", [](const Model& self) { return lenient_text(self.name); })
      .def_property_readonly("maximize", [](const Model& self) { return self.sense == Sense::maximize; })
      .def_property_readonly("rows", &Model::rows)
      .def_property_readonly("columns", &Model::columns)
      .def_property_readonly(
          "matrix", [](const Model& self) { return scipy_matrix(self.matrix); },
          "A copy, as a scipy.sparse.csc_matrix.")
      .def("to_mps", &mps_with_warnings,
           "The text of a free MPS file, with every number exact. It warns of what others would misread.")
      .def(py::pickle(&model_state, &model_from_state))
      .def("__reduce__", reduced)
      .def("__repr__", [](const Model& self) {
        return lenient_text("<Model '" + self.name + "': " + std::to_string(self.rows()) + " rows, " +
                            std::to_string(self.columns()) + " columns>");
      });
  core.def("build_model", build_model);
  core.def("read_model", read_named_model);
  core.def("generate_model", generate_model, py::arg("spec"),
           "The seeded LP that `ipmbench generate` writes, as for 'staircase:periods=200:seed=3'.");
}

}  // namespace ipmbench::python
