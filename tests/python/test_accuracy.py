"""Accuracies, flops, first-order methods, iterates in callbacks, and drawings."""

from pathlib import Path

import numpy as np
import pytest

import ipmbench
import pdhg  # noqa: F401
import preconditioner  # noqa: F401


def test_a_callback_gets_the_point_in_the_users_variables(model):
    rows = []
    outcome = ipmbench.solve(model, "mehrotra", callback=rows.append)
    assert all(row.values.shape == outcome.values.shape and row.duals.shape == outcome.duals.shape
               for row in rows)
    assert np.allclose(rows[-1].values, outcome.values, atol=1e-4)
    assert not np.allclose(rows[0].values, outcome.values, atol=1e-4)
    first = next(row for row in rows if row.checked_error <= 1e-3)
    loose = ipmbench.solve(model, "mehrotra", accuracy=1e-3)
    assert (loose.status, loose.accuracy, loose.iterations) == ("optimal", 1e-3, first.iteration)
    assert np.array_equal(loose.values, first.values)


def test_linprogs_callback_gets_x():
    seen = []
    result = ipmbench.linprog([-3, -2], A_ub=[[1, 1], [1, 3]], b_ub=[4, 9], options={"presolve": False},
                              callback=lambda step: seen.append(step.x))
    assert np.allclose(seen[-1], result.x, atol=1e-6) and not np.allclose(seen[0], result.x, atol=1e-6)


@pytest.mark.parametrize("accuracy", [1e-4, 1e-6])
def test_the_pdhg_example_needs_no_factor_and_has_its_products_counted(accuracy):
    model = ipmbench.generate_model("transportation")
    outcome = ipmbench.solve(model, "pdhg", accuracy=accuracy, memory_limit="1K", presolve=False)
    assert outcome.status == "optimal"
    assert outcome.objective == pytest.approx(ipmbench.solve(model).objective, rel=10 * accuracy)
    assert (outcome.factorizations, outcome.factor_nonzeros) == (0, 0)
    assert set(outcome.events) == {"pdhg_iterations", "restarts", "first_order_steps"}
    assert outcome.flops >= 4 * 2 * outcome.values.size * outcome.events["pdhg_iterations"]


def test_products_with_a_are_scipys(model):
    @ipmbench.register_method("multiplies")
    class Multiplies(ipmbench.Method):
        def step(self, work):
            a = work.problem()[0]
            assert np.allclose(work.multiply(work.columns), a @ work.columns)
            assert np.allclose(work.multiply_transposed(work.y), a.T @ work.y)
            with pytest.raises(ValueError, match="product with A"):
                work.multiply(work.y)
            work.declare_flops(1e12)
            return ipmbench.Step()

    assert ipmbench.solve(model, "multiplies", iteration_limit=1).flops > 1e12


def test_a_preconditioner_may_do_without_the_matrix_and_have_parameters():
    seen = []

    @ipmbench.register_preconditioner("damped")
    class Damped(ipmbench.Backend):
        needs_matrix = False

        def __init__(self, damping: float = 1.0, log=seen):
            self.damping, self.log = damping, log

        def factorize(self, system):
            self.log.append((self.damping, system.matrix))
            self.diagonal = self.damping * (system.a.multiply(system.a) @ system.theta)
            self.flops += 1e9

        def solve(self, side):
            return side / self.diagonal

    model = ipmbench.generate_model("transportation")
    outcome = ipmbench.solve(model, "mehrotra:backend=damped:damping=2", memory_limit="1K")
    assert outcome.status == "optimal" and set(seen) == {(2.0, None)}
    assert outcome.flops > 1e9 * len(seen)
    results = ipmbench.run(models=[model], methods=[f"mehrotra:damping={d}" for d in (1, 2, 4)],
                           backend="damped", timing=False, progress=None)
    assert [run["parameters"]["damping"] for run in results.runs] == ["1", "2", "4"]
    assert "by damping" in results.table("sweep")


def test_traces_have_the_time_and_every_count(model):
    results = ipmbench.run(models=[model], methods=["mehrotra"], repetitions=1, keep_traces=True,
                           progress=None)
    traces = results.to_dataframe("traces")
    assert traces.cpu_seconds.is_monotonic_increasing and traces.flops.is_monotonic_increasing
    assert traces.solves.iloc[-1] == results.runs[0]["solves"]
    assert traces.checked_error.iloc[-1] < 1e-6


def test_draw_takes_a_python_method(model):
    lecture = ipmbench.read_model(Path(__file__).parents[2] / "examples/lecture.lp")
    figure = ipmbench.draw(lecture, ["py-mehrotra", "short-step"], label={"py-mehrotra": "Mine"})
    assert "Mine" in figure.svg and "Central path" in figure.svg and "<img" in figure._repr_html_()
    assert ipmbench.draw(lecture, out="lecture.svg").svg == Path("lecture.svg").read_text()
    with pytest.raises(ValueError, match="two variables"):
        ipmbench.draw(model)
