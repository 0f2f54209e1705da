import gc
import multiprocessing
import os
import signal
import sys
import threading
from pathlib import Path

import numpy as np
import pytest

import ipmbench

ENDLESS = "staircase:periods=3000"  # for short-step, which takes thousands of iterations


def test_solution_satisfies_the_models_arrays(model: ipmbench.Model) -> None:
    outcome = ipmbench.solve(model, "mehrotra", presolve=False, time_limit=60)
    assert outcome.status == "optimal" and outcome.factorizations == outcome.iterations + 1
    assert outcome.objective == pytest.approx(model.cost @ outcome.values + model.constant)
    np.testing.assert_allclose(model.matrix @ outcome.values, outcome.activities, atol=1e-9)
    np.testing.assert_allclose(model.cost - model.matrix.T @ outcome.duals, outcome.reduced_costs, atol=1e-6)


def test_model_survives_a_file_and_its_arrays_survive_it() -> None:
    made = ipmbench.make_model([3, 2], [[1, 1], [1, 3]], row_upper=[4, 9], column_upper=[3, np.inf],
                               maximize=True, constant=1)
    with pytest.warns(UserWarning, match="Clp ignores OBJSENSE"):
        Path("plan.mps").write_text(made.to_mps())
    assert ipmbench.solve(ipmbench.read_model(Path("plan.mps"))).objective == pytest.approx(12)
    cost = made.cost
    del made
    gc.collect()
    assert cost.tolist() == [3, 2] and not cost.flags.writeable


def test_reader_warns_and_refuses() -> None:
    Path("integer.lp").write_text("Minimize\n x\nSubject To\n r: x >= 1\nGeneral\n x\nEnd\n")
    with pytest.warns(UserWarning, match="integer"):
        ipmbench.read_model("integer.lp")
    with pytest.raises(ValueError, match="absent.mps"):
        ipmbench.read_model("absent.mps")
    with pytest.raises(ValueError, match="row_upper must be one number or 1"):
        ipmbench.make_model([1], [[1]], row_upper=[1, 2])


@pytest.mark.parametrize("name, value", [("tolerance", float("nan")), ("ordering", "best"), ("colour", 1)])
def test_bad_setting_is_named(model: ipmbench.Model, name: str, value: float | str) -> None:
    with pytest.raises(ValueError, match=name):
        ipmbench.solve(model, "auto", callback=None, **{name: value})


def test_callback_sees_every_iteration_and_may_stop_or_raise(model: ipmbench.Model) -> None:
    rows: list[ipmbench.Iteration] = []
    outcome = ipmbench.solve(model, callback=rows.append)
    assert [row.iteration for row in rows] == list(range(outcome.iterations + 1))
    stopped = ipmbench.solve(model, callback=lambda row: row.iteration == 2)
    assert (stopped.status, stopped.iterations) == ("cancelled", 2)
    with pytest.raises(ZeroDivisionError):
        ipmbench.solve(model, callback=lambda row: 1 / (row.iteration - 2))


def test_another_thread_runs_during_a_solve_and_its_ctrl_c_stops_it() -> None:
    large, go, interval = ipmbench.generate_model(ENDLESS), threading.Event(), sys.getswitchinterval()

    def press_ctrl_c() -> None:
        go.wait()
        os.kill(os.getpid(), signal.SIGINT)

    # A job that a shell starts in the background ignores SIGINT.
    handler = signal.signal(signal.SIGINT, signal.default_int_handler)
    thread = threading.Thread(target=press_ctrl_c)
    thread.start()
    sys.setswitchinterval(1e3)  # The thread now gets the GIL only if the solve gives it up.
    try:
        go.set()
        with pytest.raises(KeyboardInterrupt) as raised:
            ipmbench.solve(large, "short-step", time_limit=60)
    finally:
        sys.setswitchinterval(interval)
        thread.join()
        signal.signal(signal.SIGINT, handler)
    assert raised.traceback[-1].name == "solve"


def solve_on_two_threads(model_file: Path) -> float | None:
    return ipmbench.solve(ipmbench.read_model(model_file), threads=2).objective


def test_a_child_can_use_threads_after_its_parent_has(model_file: Path) -> None:
    objective = solve_on_two_threads(model_file)
    with multiprocessing.get_context("fork").Pool(1) as pool:
        assert pool.apply_async(solve_on_two_threads, [model_file]).get(timeout=120) == objective


def test_a_crossover_gives_a_basis(model, crossover):
    interior, vertex = ipmbench.solve(model), ipmbench.solve(model, crossover=True)
    assert (interior.crossover_iterations, interior.column_basis) == (None, None)
    basic = vertex.column_basis == "basic"
    assert basic.sum() == (vertex.row_basis != "basic").sum() > 0
    at_lower = vertex.column_basis == "lower"
    assert (vertex.values[at_lower] == model.column_lower[at_lower]).all()
    assert vertex.to_basis_file().count("\n X") == basic.sum()
    with pytest.raises(ValueError, match="no basis"):
        interior.to_basis_file()
