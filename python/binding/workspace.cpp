#include <array>
#include <variant>

#include "binding.hpp"
#include "ipmbench/solvers/core/method.hpp"
#include "ipmbench/support/input_error.hpp"
#include "lent_workspace.hpp"

namespace ipmbench::python {
namespace {

using Lent = const LentWorkspace&;
using SharedPoint = std::shared_ptr<Point>;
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

const Point& sized_like(const Point& model, const Point& point) {
  if (point.pairs == model.pairs && point.primal.size() == model.primal.size() &&
      point.dual.size() == model.dual.size()) {
    return point;
  }
  throw InputError("this Point has another size: it comes from another LP or attempt");
}

const Point& own(Lent lent, const Point& point) {
  return sized_like(lent.get().point(), point);
}

Point combined(Point first, const Point& second, double weight) {
  first.add(sized_like(first, second), weight);
  return first;
}

Point scaled(Point point, double weight) {
  point.assign(point, weight);
  return point;
}

struct Part {
  const char* name;
  ConstSpan (*of)(const Point&);
};

constexpr std::array<Part, 4> kParts = {{
    {"x", [](const Point& p) { return ConstSpan(p.primal).last(p.pairs); }},
    {"z", [](const Point& p) { return ConstSpan(p.dual).first(p.pairs); }},
    {"y", [](const Point& p) { return ConstSpan(p.dual).subspan(p.pairs); }},
    {"free", [](const Point& p) { return ConstSpan(p.primal).first(p.primal.size() - p.pairs); }},
}};

void bind_point(py::module_& core) {
  py::class_<Point, SharedPoint> point(
      core, "Point",
      "A direction or a point, with the writable arrays x, z, y and free. Points add, and scale by numbers.");
  for (const Part& part : kParts) {
    const auto array = [of = part.of](const SharedPoint& self) {
      const ConstSpan numbers = of(*self);
      return view<double>(self, {const_cast<double*>(numbers.data()), numbers.size()});
    };
    point.def_property(part.name, array, [array](const SharedPoint& self, py::handle value) {
      array(self)[py::ellipsis()] = value;
    });
  }
  point
      .def(
          "__add__", [](const Point& a, const Point& b) { return combined(a, b, 1); }, py::is_operator())
      .def(
          "__sub__", [](const Point& a, const Point& b) { return combined(a, b, -1); }, py::is_operator())
      .def("__neg__", [](const Point& a) { return scaled(a, -1); })
      .def("__mul__", scaled, py::is_operator())
      .def("__rmul__", scaled, py::is_operator());
  point.attr("__array_ufunc__") = py::none();  // So that NumPy's numbers leave a product to __rmul__.
}

std::vector<SharedPoint> solve_for(Lent lent, const std::vector<py::object>& changes,
                                   const std::vector<Both>& shares) {
  Workspace& work = lent.get();
  if (shares.size() != changes.size()) throw InputError("solve_many needs a share for each change");
  std::vector<Numbers<double>> held;
  std::vector<SharedPoint> directions;
  std::vector<Request> requests;
  for (std::size_t k = 0; k < changes.size(); ++k) {
    const ConstSpan change = held.emplace_back(changes[k], "change").span();
    if (std::ssize(change) != work.pairs()) {
      throw InputError("change must have an entry for each of the " + std::to_string(work.pairs()) +
                       " pairs, not " + std::to_string(change.size()));
    }
    const auto [primal, dual] = lengths_of(shares[k]);
    requests.emplace_back(*directions.emplace_back(std::make_shared<Point>(work.new_direction())), change,
                          primal, dual);
  }
  const py::gil_scoped_release released;
  work.solve(requests);
  return directions;
}

py::object take_python_step(Lent lent, const Point& direction, double sigma, const Both& steps) {
  const StepReport report = take_step(lent.get(), own(lent, direction), sigma, lengths_of(steps));
  return py::module_::import("ipmbench").attr("Step")(sigma, report.steps.primal, report.steps.dual);
}

void bind_state(py::class_<LentWorkspace>& work) {
  for (const Part& part : kParts) {
    work.def_property_readonly(part.name, [of = part.of](Lent lent) {
      return view(lent.get().shared_iterate(), of(lent.get().point()));
    });
  }
  for (const auto& [name, member] : {std::pair{"products", &Iterate::products},
                                     {"row_residual", &Iterate::row_residual},
                                     {"upper_residual", &Iterate::upper_residual},
                                     {"dual_residual", &Iterate::dual_residual}}) {
    work.def_property_readonly(name, [numbers = member](Lent lent) {
      return view<const double>(lent.get().shared_iterate(), lent.get().iterate().*numbers);
    });
  }
  work.def_property_readonly("mu", [](Lent lent) { return lent.get().mu(); })
      .def_property_readonly("tau", [](Lent lent) { return lent.get().iterate().tau; })
      .def_property_readonly("embedded", [](Lent lent) { return lent.get().iterate().embedded; })
      .def(
          "problem",
          [](Lent lent) {
            const StandardForm& form = lent.get().iterate().form;
            const auto copy = [](const Vector& numbers) {
              const auto held = std::make_shared<Vector>(numbers);
              return view<double>(held, *held);
            };
            return py::make_tuple(scipy_matrix(form.by_columns), copy(form.b), copy(form.c), copy(form.u));
          },
          "Copies of A, b, c and u of the presolved and scaled problem; A needs SciPy. Its columns are the\n"
          "free ones, those with x >= 0, and last those with 0 <= x <= u.")
      .def(
          "copy_point", [](Lent lent) { return lent.get().point(); }, "The iterate, as a Point of its own.");
}

void bind_actions(py::class_<LentWorkspace>& work) {
  work.def(
      "factorize",
      [](Lent lent, double error_share) {
        Workspace& workspace = lent.get();
        const py::gil_scoped_release released;
        workspace.factorize(error_share);
      },
      py::arg("error_share") = 1e-2,
      "Factors the Newton system at the iterate. Solves are refined until their errors are at most\n"
      "error_share of the residuals that a step is to remove.");
  work.def(
      "solve",
      [](Lent lent, const py::object& change, const Both& share) {
        return solve_for(lent, {change}, {share})[0];
      },
      py::arg("change"), py::arg("share") = 0.0,
      "The direction with z dx + x dz = change, whose full step removes that share of the residuals: one\n"
      "number, or (primal, dual). The embedding ignores the share.");
  work.def("solve_many", solve_for, py::arg("changes"), py::arg("shares"),
           "Several directions, which share their passes over the factor.");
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
  work.def(
      "count_event", [](Lent lent, const std::string& name) { lent.get().count_event(name); },
      py::arg("name"), "Counts, in the record, something that is part of the method's text.");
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
  bind_point(core);
  py::class_<LentWorkspace> work(
      core, "Workspace",
      "All that a method sees and does. Every nonnegative variable and its multiplier make a pair (x_i, "
      "z_i).\n"
      "The arrays are read-only views that follow the iterate as it moves, and stay valid for ever.");
  bind_state(work);
  bind_actions(work);
  bind_step_rules(work);
}

}  // namespace ipmbench::python
