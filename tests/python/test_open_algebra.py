"""Regularization, older factors, backends, and a method's own measures, start and stop."""

import inspect
import os
from collections.abc import Callable
from pathlib import Path
from types import ModuleType
from typing import Any

import numpy as np
import pytest
from scipy.sparse.linalg import splu

import ipmbench
import mehrotra
import preconditioner
import regularized
import warm_start
from ipmbench import Model, Step, Workspace
from test_method import solve_with


@pytest.mark.parametrize("example", [regularized, preconditioner])
def test_examples_are_short(example: ModuleType) -> None:
    assert len(inspect.getsource(example).splitlines()) <= 50


def test_the_regularized_example_has_true_counts(model: Model) -> None:
    rows: list[ipmbench.Iteration] = []
    outcome = ipmbench.solve(model, "py-regularized", callback=rows.append)
    assert outcome.status == "optimal" and outcome.objective == pytest.approx(ipmbench.solve(model).objective)
    assert (outcome.factorizations, outcome.solves) == (outcome.iterations + 1, 2 * outcome.iterations + 2)
    recorded = [row.recorded["regularization"] for row in rows[1:]]
    assert recorded == [1e-8 * min(row.mu, 1) for row in rows[:-1]]


def test_the_preconditioner_example_has_true_counts(model: Model) -> None:
    calls = {"factorize": 0, "solve": 0}

    @ipmbench.register_preconditioner("counted")
    class Counted(preconditioner.HeavyColumns):
        def factorize(self, system: ipmbench.System) -> None:
            calls["factorize"] += 1
            super().factorize(system)

        def solve(self, side: Any) -> Any:
            calls["solve"] += 1
            return super().solve(side)

    seen: list[tuple[int, int, int, int]] = []
    outcome = ipmbench.solve(model, "mehrotra:backend=counted", callback=lambda row: seen.append(
        (row.factorizations, row.krylov_iterations, calls["factorize"], calls["solve"])))
    assert outcome.status == "optimal" and outcome.krylov_iterations > outcome.solves
    assert all(row[:2] == row[2:] for row in seen)


@pytest.mark.usefixtures("published")
def test_the_examples_solve_the_study() -> None:
    results = ipmbench.run("study", ["py-regularized", "mehrotra:backend=heavy-columns"], timing=False,
                           presolve="on", jobs=2, progress=None)
    assert [(run["instance"], run["method"]) for run in results.runs if run["status"] != "optimal"] == []


def test_a_run_holds_the_blas_to_one_thread(model: Model) -> None:
    if (os.cpu_count() or 1) < 2 or "openblas" not in Path("/proc/self/maps").read_text():
        pytest.skip("NumPy has no threaded BLAS here")

    @ipmbench.register_method("dense")
    class Dense(mehrotra.Mehrotra):
        def step(self, work: Workspace) -> Step:
            np.ones((500, 500)) @ np.ones((500, 500))
            work.count_event("threads", len(os.listdir("/proc/self/task")))
            return super().step(work)

    run, = ipmbench.run(models=model, methods="dense", timing=False, progress=None).runs
    assert run["events"]["threads"] == run["iterations"] > 0


def test_the_warm_start_example_saves_iterations(monkeypatch: pytest.MonkeyPatch,
                                                 capsys: pytest.CaptureFixture[str]) -> None:
    monkeypatch.setattr("sys.argv", ["warm_start.py", "--suite", "builtin"])
    warm_start.main()
    summary = capsys.readouterr().out.splitlines()[-1]
    assert float(summary.partition(": ")[2].partition(",")[0]) < 0.7 and summary.endswith("lost: 0.")


@pytest.mark.parametrize("system", ["normal", "augmented"])
def test_a_backend_gets_the_matrix_that_its_docstring_promises(model: Model, system: str) -> None:
    @ipmbench.register_backend("lu")
    class Lu(ipmbench.Backend):
        def factorize(self, given: ipmbench.System) -> None:
            if system == "normal":
                product = (given.a.multiply(given.theta) @ given.a.T).toarray()
                assert np.allclose(given.matrix.toarray(), product + given.delta * np.eye(len(product)))
            self.factor = splu(given.matrix)

        def solve(self, side: Any) -> Any:
            self.krylov_iterations += 3
            return self.factor.solve(side)

    ours, native = (ipmbench.solve(model, "ip-pmm", system=system, backend=name) for name in ("lu", "native"))
    assert (ours.status, ours.iterations) == ("optimal", native.iterations)
    assert ours.krylov_iterations == 3 * (ours.solves + ours.refinement_solves)


def test_a_backends_faults_are_named(model: Model) -> None:
    @ipmbench.register_backend("short")
    class Short(ipmbench.Backend):
        def factorize(self, system: ipmbench.System) -> None:
            pass

        def solve(self, side: Any) -> Any:
            return side[1:]

    with pytest.raises(ValueError, match="Short.solve must return an array of the shape"):
        ipmbench.solve(model, backend="short")
    with pytest.raises(ValueError, match="already a backend 'cg'"):
        ipmbench.register_backend("cg")(Short)
    with pytest.raises(TypeError, match="must derive from ipmbench.Backend"):
        ipmbench.register_preconditioner("bad")(ipmbench.Backend)


def test_the_equations_of_the_docstring_hold_with_an_older_factor(model: Model) -> None:
    errors = []

    def check(work: Workspace) -> None:
        if errors:
            return
        a, b, c, u = work.problem()
        random = np.random.default_rng(0)
        change, rows, columns = (random.uniform(-1, 1, size) for size in (work.x.size, b.size, c.size))
        x, diagonal = work.x.copy(), random.uniform(1, 2, work.x.size)
        work.factorize(1e-10, diagonal=diagonal, primal_regularization=0.1, dual_regularization=0.2)
        first = work.solve(change, 1)
        work.move(first, work.damped_steps(first, 0.5))
        d = work.solve_with_older_factor(change, 0.5, rows=rows, columns=columns)
        dx = np.r_[d.free, d.x][:c.size]
        dz = np.r_[0 * d.free, d.z][:c.size] - np.r_[np.zeros(c.size - u.size), d.z[d.z.size - u.size:]]
        errors.extend([a @ dx + 0.2 * d.y - 0.5 * work.row_residual - rows,
                       a.T @ d.y + dz - 0.1 * dx - 0.5 * work.dual_residual - columns,
                       x * (diagonal * d.x + d.z) - change])

    solve_with(model, check)
    assert np.abs(np.concatenate(errors)).max() < 1e-6


@pytest.mark.parametrize("misuse, cause", [
    (lambda work: work.factorize(primal_regularization=-1), "primal regularization must be"),
    (lambda work: work.factorize(diagonal=[]), "diagonal must have an entry for each"),
    (lambda work: work.solve(work.x, rows=[1]), "rows must have an entry for each"),
    (lambda work: work.from_model([1], [1]), "a value for each column"),
    (lambda work: work.count_event("a", -1), "must not be negative"),
    (lambda work: work.record("gap", 1), "a column 'gap' already")])
def test_a_bad_value_is_named(model: Model, misuse: Callable[[Workspace], object], cause: str) -> None:
    with pytest.raises(ValueError, match=cause):
        solve_with(model, misuse)


def test_a_method_starts_and_stops_by_itself_in_the_users_variables(model: Model) -> None:
    best = ipmbench.solve(model)

    @ipmbench.register_method("own-rules")
    class OwnRules(mehrotra.Mehrotra):
        start = "own"

        def begin(self, work: Workspace) -> None:
            point = work.from_model(best.values, best.duals)
            assert np.allclose(work.to_model(point).values, best.values)
            work.jump(point + 0.1 * work.copy_point())

        def step(self, work: Workspace) -> Step:
            return super().step(work).stopping(work.mu > 0)

    outcome = ipmbench.solve(model, "own-rules")
    assert (outcome.status, outcome.iterations, outcome.factorizations) == ("inaccurate", 1, 1)


def test_own_measures_reach_frames_and_own_algebra_is_never_the_best(model: Model) -> None:
    @ipmbench.register_method("boastful")
    class Boastful(mehrotra.Mehrotra):
        def step(self, work: Workspace) -> Step:
            work.record("twice", 2 * work.mu)
            work.count_event("products", 10)
            work.declare_solves()
            return super().step(work)

    results = ipmbench.run(models=[model], methods=["boastful", "short-step", "long-step"], timing=False,
                           keep_traces=True, progress=None)
    run = results.to_dataframe().set_index("method").loc["boastful"]
    assert run["products"] == 10 * run["iterations"]
    trace = results.to_dataframe("traces").query("method == 'boastful'")
    assert np.allclose(trace["twice"][1:], 2 * trace["mu"][:-1], rtol=1e-2)  # mu is stored to 3 digits
    summary = results.table("summary", format="markdown")
    row = next(line for line in summary.splitlines() if "boastful" in line)
    assert f"**{run['iterations']}**" in row and f"**{run['factorizations']}" not in row
    assert "products" in results.table("counts", measure="products")


def test_a_warm_start_is_an_outcome_or_a_pair(model: Model) -> None:
    cold = ipmbench.solve(model)
    for start in (cold, (cold.values, cold.duals), [cold.values, cold.duals]):
        assert ipmbench.solve(model, warm_start=start).iterations < cold.iterations
    stranger = ipmbench.make_model([1], [[1]], 1, row_names=["?"], column_names=["!"])
    with pytest.raises(ValueError, match="shares no name"):
        ipmbench.solve(stranger, warm_start=cold)
    with pytest.raises(ValueError, match="has 2 values"):
        ipmbench.solve(model, warm_start=([1, 2], cold.duals))
    with pytest.raises(TypeError, match="warm_start is an Outcome"):
        ipmbench.solve(model, warm_start="solution.json")
