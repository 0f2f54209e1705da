#include <sys/prctl.h>

#include <csignal>

#include "binding.hpp"
#include "ipmbench/bench/build_info.hpp"
#include "ipmbench/bench/command_line.hpp"
#include "ipmbench/bench/commands/draw.hpp"
#include "ipmbench/bench/commands/view_options.hpp"
#include "ipmbench/bench/runner/own_program.hpp"
#include "ipmbench/plotting/page/html.hpp"
#include "ipmbench/results/exports/exports.hpp"
#include "ipmbench/results/results_file.hpp"
#include "ipmbench/support/input_error.hpp"

namespace ipmbench::python {
namespace {

/// Keeps the GIL, so that the processes which it forks own theirs.
int run_program_here(std::vector<std::string> words) {
  std::vector<char*> pointers;
  for (std::string& word : words) pointers.push_back(word.data());
  own_program() = words.at(0);
  return run_command_line(static_cast<int>(pointers.size()), pointers.data());
}

using Words = std::vector<std::string>;

py::str table_text(const std::string& results, const Words& flags) {
  return lenient_text([&] {
    const py::gil_scoped_release released;
    return tables_as_asked({table_command(), flags}, parse_results(results));
  }());
}

py::tuple report_files(const std::string& results, const Words& flags) {
  const WrittenReport report = [&] {
    const py::gil_scoped_release released;
    return report_as_asked({report_command(), flags}, parse_results(results));
  }();
  py::list messages;
  for (const std::string& message : report.messages) messages.append(lenient_text(message));
  return py::make_tuple(py::bytes(report.index), messages);
}

py::tuple drawn_picture(const Model& model, const Words& flags) {
  const DrawnPicture picture = [&] {
    const py::gil_scoped_release released;
    return draw_as_asked({draw_command(), flags}, model);
  }();
  return py::make_tuple(lenient_text(picture.svg), picture.remarks);
}

py::str summary_html(const std::string& results) {
  TableOptions options;
  options.only = "summary";
  std::string html;
  for (const Table& table : make_tables(parse_results(results), options)) html += html_table(table);
  return lenient_text(html);
}

void translate_input_error(std::exception_ptr thrown) {
  try {
    std::rethrow_exception(std::move(thrown));
  } catch (const InputError& error) {
    PyErr_SetObject(PyExc_ValueError, lenient_text(error.what()).ptr());
  }
}

}  // namespace

PYBIND11_MODULE(_core, core) {
  py::register_local_exception_translator(translate_input_error);
  core.attr("version") = build_info().version;
  bind_arrays(core);
  bind_model(core);
  bind_solve(core);
  bind_point(core);
  bind_workspace(core);
  bind_method(core);
  bind_backend(core);
  core.def("end_with_parent", [] { prctl(PR_SET_PDEATHSIG, SIGTERM); });
  py::dict is_switch;  // By command and flag.
  for (const Command& command : {run_command(), table_command(), report_command(), draw_command()}) {
    const py::dict flags;
    is_switch[command.name.c_str()] = flags;
    for (const Option& option : command.options) flags[option.name.c_str()] = option.placeholder.empty();
  }
  core.attr("is_switch") = is_switch;
  py::list trace_columns;
  for_each_trace_field([&](Field field) { trace_columns.append(field.key); });
  core.attr("trace_columns") = trace_columns;
  core.def("table", table_text);
  core.def("report", report_files);
  core.def("draw", drawn_picture);
  core.def("run_program", run_program_here);
  core.def("results_text", [](const std::string& file) { return format_results(load_results(file)); });
  core.def("save_results", [](const std::string& results, const std::string& file) {
    save_results(parse_results(results), file);
  });
  core.def("tidy_csv", [](const std::string& results) { return to_tidy_csv(parse_results(results)); });
  core.def("summary_html", summary_html);
}

}  // namespace ipmbench::python
