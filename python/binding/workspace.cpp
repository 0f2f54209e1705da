#include <deque>
#include <variant>

#include "binding.hpp"
#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/support/input_error.hpp"
#include "lent_workspace.hpp"
#include "point.hpp"

namespace ipmbench::python {
namespace {

using Lent = const LentWorkspace&;
using Pair = std::pair<double, double>;
/// One number for the primal and the dual part, or one for each.
using Both = std::variant<double, Pair>;

StepLengths lengths_of(const Both& both) {
  if (const double* one = std::get_if<double>(&both)) return {*one, *one};
  return {std::get<Pair>(both).first, std::get<Pair>(both).second};
}

Pair pair_of(StepLengths steps) {
  return {steps.primal, steps.dual};
}

const Point& own(Lent lent, const Point& point) {
  return sized_like(lent.get().point(), point);
}

/// Keeps the Python sequences of one call, and reads them as spans.
class HeldArrays {
 public:
  /// None is an empty span. The workspace would take an empty array for one too, so sizes are tested here.
  ConstSpan read(py::handle sequence, const std::string& name, int size, const char* entries) {
    if (sequence.is_none()) return {};
    const ConstSpan numbers = held_.emplace_back(sequence, name).span();
    if (std::ssize(numbers) == size) return numbers;
    throw InputError(name + " must have an entry for each of the " + std::to_string(size) + " " + entries +
                     ", not " + std::to_string(numbers.size()));
  }

 private:
  std::deque<Numbers<double>> held_;
};

/// The workspace's refusals of a bad value reach Python as ValueError.
template <class Call>
auto with_value_errors(const Call& call) {
  try {
    return call();
  } catch (const std::logic_error& error) {
    throw InputError(error.what());
  }
}

enum class Factor { present, older };

/// `extra` is for every change.
std::vector<SharedPoint> solve_for(Workspace& work, const std::vector<py::object>& changes,
                                   const std::vector<Both>& shares, Factor factor, const ExtraSides& extra) {
  if (shares.size() != changes.size()) throw InputError("solve_many needs a share for each change");
  HeldArrays held;
  std::vector<SharedPoint> directions;
  std::vector<Request> requests;
  for (std::size_t k = 0; k < changes.size(); ++k) {
    if (changes[k].is_none()) throw py::type_error("change must be an array, not None");
    const ConstSpan change = held.read(changes[k], "change", work.pairs(), "pairs");
    const auto [primal, dual] = lengths_of(shares[k]);
    requests
        .emplace_back(*directions.emplace_back(std::make_shared<Point>(work.new_direction())), change, primal,
                      dual)
        .extra = extra;
  }
  const py::gil_scoped_release released;
  factor == Factor::older ? work.solve_with_older_factor(requests) : work.solve(requests);
  return directions;
}

template <Factor factor>
SharedPoint solve_one(Lent lent, const py::object& change, const Both& share, py::handle rows,
                      py::handle columns, py::handle uppers) {
  const StandardForm& form = lent.get().iterate().form;
  HeldArrays held;
  const ExtraSides extra{held.read(rows, "rows", form.rows(), "rows"),
                         held.read(columns, "columns", form.columns(), "columns"),
                         held.read(uppers, "uppers", form.bounded_count(), "bounded columns")};
  return solve_for(lent.get(), {change}, {share}, factor, extra)[0];
}

void factorize_with(Lent lent, double error_share, py::handle diagonal, double rho, double delta) {
  Workspace& work = lent.get();
  HeldArrays held;
  const SystemTerms terms{held.read(diagonal, "diagonal", work.pairs(), "pairs"), rho, delta};
  const py::gil_scoped_release released;
  if (terms.plain()) return work.factorize(error_share);
  with_value_errors([&] { work.factorize(terms, error_share); });
}

template <bool transposed>
py::object product_with(Lent lent, py::handle vector) {
  const StandardForm& form = lent.get().iterate().form;
  const Numbers<double> factor(vector, transposed ? "rows" : "columns");
  const auto result = std::make_shared<Vector>(transposed ? form.columns() : form.rows());
  with_value_errors([&] {
    (lent.get().*(transposed ? &Workspace::multiply_transposed : &Workspace::multiply))(factor.span(),
                                                                                        *result);
  });
  return view<double>(result, *result);
}

py::object point_in_model(Lent lent, const Point* point) {
  const Solution found = lent.get().to_model(point != nullptr ? own(lent, *point) : lent.get().point());
  return py::module_::import("ipmbench")
      .attr("ModelPoint")(copied_array(found.values), copied_array(found.duals),
                          copied_array(found.reduced_costs), copied_array(found.activities));
}

Point point_from_model(Lent lent, py::handle values, py::handle duals) {
  const Numbers<double> by_column(values, "values"), by_row(duals, "duals");
  return with_value_errors([&] { return lent.get().from_model(by_column.span(), by_row.span()); });
}

py::object take_python_step(Lent lent, const Point& direction, double sigma, const Both& steps) {
  const StepReport report = take_step(lent.get(), own(lent, direction), sigma, lengths_of(steps));
  return py::module_::import("ipmbench").attr("Step")(sigma, report.steps.primal, report.steps.dual);
}

struct IterateArray {
  const char* name;
  Vector Iterate::*numbers;
  const char* description;
};

constexpr IterateArray kIterateArrays[] = {
    {"products", &Iterate::products, "By pair: x * z."},
    {"row_residual", &Iterate::row_residual, "By row: b tau - A columns."},
    {"upper_residual", &Iterate::upper_residual, "By bounded column: u tau - x - s."},
    {"dual_residual", &Iterate::dual_residual,
     "By column of A, the free ones first: c tau - A'y - z + w, where w belongs to an upper bound."}};

void bind_state(py::class_<LentWorkspace>& work) {
  for (const PointPart& part : kPointParts) {
    work.def_property_readonly(
        part.name,
        [of = part.of](Lent lent) { return view(lent.get().shared_iterate(), of(lent.get().point())); },
        part.description);
  }
  for (const IterateArray& array : kIterateArrays) {
    work.def_property_readonly(
        array.name,
        [numbers = array.numbers](Lent lent) {
          return view<const double>(lent.get().shared_iterate(), lent.get().iterate().*numbers);
        },
        array.description);
  }
  work.def_property_readonly(
          "columns",
          [](Lent lent) {
            const Iterate& iterate = lent.get().iterate();
            return view(lent.get().shared_iterate(),
                        ConstSpan(iterate.point.primal).first(iterate.form.columns()));
          },
          "By column of A: `free`, and then x without the upper slacks and tau.")
      .def_property_readonly(
          "mu", [](Lent lent) { return lent.get().mu(); }, "The mean of the products.")
      .def_property_readonly(
          "tau", [](Lent lent) { return lent.get().iterate().tau; },
          "On the embedding, the iterate over tau is the LP's point. Off it, tau is 1.")
      .def_property_readonly(
          "embedded", [](Lent lent) { return lent.get().iterate().embedded; },
          "Whether the run is on the self-dual embedding.")
      .def(
          "problem",
          [](Lent lent) {
            const StandardForm& form = lent.get().iterate().form;
            return py::make_tuple(scipy_matrix(form.by_columns), copied_array(form.b), copied_array(form.c),
                                  copied_array(form.u));
          },
          "Copies of A, b, c and u of the presolved and scaled problem; A needs SciPy. Its columns are the\n"
          "free ones, those with x >= 0, and last those with 0 <= x <= u.")
      .def(
          "copy_point", [](Lent lent) { return lent.get().point(); }, "The iterate, as a Point of its own.")
      .def("to_model", point_in_model, py::arg("point") = py::none(),
           "A Point, by default the iterate, in the variables of the user's own model.")
      .def("from_model", point_from_model, py::arg("values"), py::arg("duals"),
           "The Point for a value of each of the user's columns and a dual of each row. Its z is c - A'y, so "
           "it\n"
           "may lie on or beyond the boundary. On the embedding, tau is 1 and kappa 0.");
}

void bind_linear_algebra(py::class_<LentWorkspace>& work) {
  work.def(
      "factorize", factorize_with, py::arg("error_share") = 1e-2, py::kw_only(),
      py::arg("diagonal") = py::none(), py::arg("primal_regularization") = 0.0,
      py::arg("dual_regularization") = 0.0,
      "Factors the Newton system at the iterate. Solves are refined until their errors are at most\n"
      "error_share of the residuals that a step is to remove. Off the embedding, a positive diagonal, by\n"
      "pair, may stand for z / x, and the regularizations rho and delta enter the equations of `solve`.");
  const auto def_solve = [&](const char* name, auto function, const char* description) {
    work.def(name, function, py::arg("change"), py::arg("share") = 0.0, py::kw_only(),
             py::arg("rows") = py::none(), py::arg("columns") = py::none(), py::arg("uppers") = py::none(),
             description);
  };
  def_solve(
      "solve", solve_one<Factor::present>,
      "The direction whose full step removes that share of the residuals: one number, or (primal, dual).\n"
      "The embedding ignores the share, and takes no rows, columns or uppers. It solves\n\n"
      "    A dx + delta dy             = share * row_residual + rows\n"
      "    dx + ds                     = share * upper_residual + uppers\n"
      "    A'dy + dz - dw - rho dx     = share * dual_residual + columns\n"
      "    z dx + x dz                 = change\n\n"
      "If `factorize` was given a diagonal, the last is x (diagonal dx + dz) = change.");
  def_solve(
      "solve_with_older_factor", solve_one<Factor::older>,
      "As `solve`, with the last factor though the iterate has moved since. The x and z of the equations\n"
      "are those of that factorization, and the residuals are the present ones. Not on the embedding.");
  work.def(
      "solve_many",
      [](Lent lent, const std::vector<py::object>& changes, const std::vector<Both>& shares) {
        return solve_for(lent.get(), changes, shares, Factor::present, {});
      },
      py::arg("changes"), py::arg("shares"), "Several directions, which share their passes over the factor.");
  work.def("multiply", product_with<false>, py::arg("columns"),
           "A @ columns, counted in the flops. The free columns come first.");
  work.def("multiply_transposed", product_with<true>, py::arg("rows"), "A.T @ rows, counted in the flops.");
}

void bind_moves(py::class_<LentWorkspace>& work) {
  work.def("take_step", take_python_step, py::arg("direction"), py::arg("sigma"), py::arg("steps"),
           "Moves by the steps, on the embedding by the shorter one, and returns the Step to report.");
  work.def(
      "move",
      [](Lent lent, const Point& direction, const Both& steps) {
        lent.get().move(own(lent, direction), lengths_of(steps));
      },
      py::arg("direction"), py::arg("steps"), "Steps along a direction, by one length or (primal, dual).");
  work.def(
      "jump", [](Lent lent, const Point& point) { lent.get().jump(own(lent, point)); }, py::arg("point"),
      "Takes a new point without a step.");
}

void bind_counts(py::class_<LentWorkspace>& work) {
  work.def(
      "count_event",
      [](Lent lent, const std::string& name, int amount) {
        with_value_errors([&] { lent.get().count_event(name, amount); });
      },
      py::arg("name"), py::arg("amount").noconvert() = 1,
      "Counts, in the record, something that is part of the method's text. Amounts are whole numbers, and\n"
      "their sum must stay under 2^31.");
  work.def(
      "record",
      [](Lent lent, const std::string& name, double value) {
        with_value_errors([&] { lent.get().record(name, value); });
      },
      py::arg("name"), py::arg("value"), "Gives this iteration's row of the trace a number.");
  for (const auto& [name, member] : {std::pair{"declare_factorizations", &Workspace::declare_factorizations},
                                     {"declare_solves", &Workspace::declare_solves}}) {
    work.def(
        name,
        [declare = member](Lent lent, int count) {
          with_value_errors([&] { (lent.get().*declare)(count); });
        },
        py::arg("count") = 1,
        "Adds linear algebra of the method's own to the counts. Tables mark such a run.");
  }
  work.def(
      "declare_flops",
      [](Lent lent, double count) { with_value_errors([&] { lent.get().declare_flops(count); }); },
      py::arg("count"),
      "Adds operations of the method's own to the flops. Tables mark them as its own word.");
  work.def(
      "count_safeguard", [](Lent lent, const std::string& name) { lent.get().count_safeguard(name); },
      py::arg("name"), "Counts, in the record, a departure from the method's text.");
}

void bind_step_rules(py::class_<LentWorkspace>& work) {
  work.def(
      "steps_to_boundary",
      [](Lent lent, const Point& direction) {
        return pair_of(steps_to_boundary(lent.get(), own(lent, direction)));
      },
      py::arg("direction"), "The steps at which x and z first reach zero; they may be far above one.");
  work.def(
      "damped_steps",
      [](Lent lent, const Point& direction, double fraction) {
        return pair_of(damped_steps(lent.get(), own(lent, direction), fraction));
      },
      py::arg("direction"), py::arg("fraction") = 1.0,
      "A fraction of those to the boundary, and at most one.");
  work.def(
      "mu_after",
      [](Lent lent, const Point& direction, const Both& steps) {
        return mu_after(lent.get(), own(lent, direction), lengths_of(steps));
      },
      py::arg("direction"), py::arg("steps"), "mu at the end of a step.");
  work.def(
      "longest_step_in_wide_neighbourhood",
      [](Lent lent, const Point& direction, double gamma) {
        return longest_step_in_wide_neighbourhood(lent.get(), own(lent, direction), gamma);
      },
      py::arg("direction"), py::arg("gamma"),
      "The longest step, at most one, along which every product stays at least gamma times their mean.");
  work.def(
      "longest_step_in_n2",
      [](Lent lent, const Point& direction, double radius) {
        return longest_step_in_n2(lent.get(), own(lent, direction), radius);
      },
      py::arg("direction"), py::arg("radius"),
      "The longest step, at most one, along which ||xz - mu e|| <= radius * mu.");
}

}  // namespace

void bind_workspace(py::module_& core) {
  py::class_<LentWorkspace> work(
      core, "Workspace",
      "All that a method sees and does. Every nonnegative variable and its multiplier make a pair (x_i, "
      "z_i).\n"
      "The arrays are read-only views that follow the iterate as it moves, and stay valid for ever.");
  bind_state(work);
  bind_linear_algebra(work);
  bind_moves(work);
  bind_counts(work);
  bind_step_rules(work);
}

}  // namespace ipmbench::python
