import gc
import inspect
import subprocess
import sys
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import Any, Literal

import numpy as np
import pytest

import ipmbench
import mehrotra
from ipmbench import Model, Outcome, Step, Workspace


def solve_with(model: Model, action: Callable[[Workspace], object]) -> Outcome:
    """Mehrotra's method, with the action before each step."""
    @ipmbench.register_method("probe")
    class Probe(mehrotra.Mehrotra):
        def step(self, work: Workspace) -> Step:
            action(work)
            return super().step(work)

    return ipmbench.solve(model, "probe")


def test_example_is_short() -> None:
    assert len(inspect.getsource(mehrotra).splitlines()) <= 30


@pytest.mark.usefixtures("published")
def test_example_is_within_one_iteration_of_the_built_in_on_the_study() -> None:
    instances = ipmbench.load_results("study").context["instances"]
    assert len(instances) == 14
    for instance in instances:
        model = ipmbench.read_model(f"{instance['set']}/{instance['name']}")
        ours, built_in = ipmbench.solve(model, "py-mehrotra"), ipmbench.solve(model, "mehrotra")
        print(instance["name"], ours.iterations, built_in.iterations)
        assert ours.status == "optimal" and abs(ours.iterations - built_in.iterations) <= 1


@pytest.mark.parametrize("suffix", ["", ":eta=0.8", ":formulation=embedding", ":presolve=off"])
def test_example_does_the_built_ins_work(model: Model, suffix: str) -> None:
    ours, built_in = (ipmbench.solve(model, name + suffix) for name in ("py-mehrotra", "mehrotra"))
    assert (ours.status, ours.iterations, ours.solves) == ("optimal", built_in.iterations, built_in.solves)


def test_threads_solve_side_by_side(model: Model) -> None:
    with ThreadPoolExecutor(3) as pool:
        objectives = set(pool.map(lambda _: ipmbench.solve(model, "py-mehrotra").objective, range(6)))
    assert objectives == {ipmbench.solve(model, "py-mehrotra").objective}


def test_views_copy_nothing_and_outlive_the_solve(model: Model) -> None:
    kept: list[tuple[Workspace, Any]] = []
    solve_with(model, lambda work: kept.append((work, work.x)))
    (work, first), last = kept[0], kept[-1][1]
    assert np.shares_memory(first, last) and not first.flags.writeable
    before = first.copy()
    gc.collect()
    ipmbench.solve(model, "long-step")  # would reuse the memory, had it been freed
    np.testing.assert_array_equal(first, before)
    with pytest.raises(RuntimeError, match="only during"):
        work.factorize()


def test_directions_solve_the_newton_system_and_combine(model: Model) -> None:
    def check(work: Workspace) -> None:
        if work.mu < 1e-2:
            return
        A, b, _, _ = work.problem()

        def times_a(x: Any, free: Any) -> Any:
            return A @ np.concatenate((free, x))[:A.shape[1]]

        np.testing.assert_allclose(b - times_a(work.x, work.free), work.row_residual, atol=1e-8)
        work.factorize(error_share=1e-8)
        affine, centring = work.solve_many([-work.products, np.ones_like(work.x)], [1, (0, 0)])
        both = affine + work.products.mean() * centring
        np.testing.assert_allclose(work.z * both.x + work.x * both.z, work.mu - work.products,
                                   atol=1e-6 * work.mu)
        np.testing.assert_allclose(times_a(both.x, both.free), work.row_residual, atol=1e-5)
        here = work.copy_point()
        here.x *= 2
        work.jump(here)
        np.testing.assert_array_equal(work.x, here.x)
        here.x = here.x / 2
        work.jump(here)
        work.count_event("".join(["check", "ed"]))

    assert solve_with(model, check).events["checked"] > 0


def solve_after_a_move(work: Workspace) -> None:
    work.factorize()
    work.move(work.solve(-work.products), 1e-3)
    work.solve(-work.products)


def use_from_another_thread(work: Workspace) -> None:
    with ThreadPoolExecutor(1) as pool:
        pool.submit(work.factorize).result()


@pytest.mark.parametrize("misuse, cause", [
    (lambda work: work.solve(-work.products), "factori"),
    (solve_after_a_move, "factori"),
    (lambda work: work.solve([1, 2]), "an entry for each"),
    (lambda work: work.solve([work.x]), "one dimension"),
    (lambda work: work.solve_many([work.x], []), "a share for each"),
    (lambda work: work.x.fill(0), "read-only"),
    (use_from_another_thread, "on that thread"),
])
def test_misuse_is_named(model: Model, misuse: Callable[[Workspace], object], cause: str) -> None:
    with pytest.raises((ValueError, RuntimeError), match=cause):
        solve_with(model, misuse)


def test_point_of_another_lp_is_refused(model: Model) -> None:
    points: list[ipmbench.Point] = []
    solve_with(ipmbench.generate_model("staircase:periods=3"), lambda work: points.append(work.copy_point()))
    with pytest.raises(ValueError, match="another size"):
        solve_with(model, lambda work: work.move(points[0], 1))


def test_solve_raises_the_methods_own_exception(model: Model) -> None:
    with pytest.raises(ZeroDivisionError):
        solve_with(model, lambda work: 1 // 0)


def test_parameters_arrive_with_their_types_and_a_method_may_give_up(model: Model) -> None:
    @ipmbench.register_method("typed")
    class Typed(ipmbench.Method):
        def __init__(self, share: float = 1, count: int = 2, fast: bool = True,
                     rule: Literal["a", "b"] = "b") -> None:
            self.given = (share, count, fast, rule)

        def step(self, work: Workspace) -> Step:
            return Step(gave_up=repr(self.given))

    assert "(1.0, 2, True, 'b')" in ipmbench.solve(model, "typed").message
    assert "(0.5, 3, False, 'a')" in ipmbench.solve(model, "typed:share=.5:count=3:fast=off:rule=a").message
    with pytest.raises(ValueError, match="count"):
        ipmbench.solve(model, "typed:count=2.5")


def test_bad_registrations_are_refused() -> None:
    class Unset(mehrotra.Mehrotra):
        def __init__(self, eta: float) -> None:
            super().__init__(eta)

    with pytest.raises(ValueError, match="'eta' needs a default"):
        ipmbench.register_method("unset")(Unset)
    with pytest.raises(ValueError, match="registered already"):
        ipmbench.register_method("mehrotra")(mehrotra.Mehrotra)
    assert "unset" not in ipmbench.methods() and "Python" in ipmbench.methods()["py-mehrotra"]


SCRIPT = """
import types

import ipmbench

SIGMA = 0.1
CONFIG = types.SimpleNamespace(fraction=0.99)

@ipmbench.register_method("edited")
class Edited(ipmbench.Method):
    def step(self, work):
        work.factorize()
        direction = work.solve(SIGMA * work.mu - work.x * work.z, share=1)
        return work.take_step(direction, SIGMA, lengths(work, direction))

def lengths(work, direction):
    return work.damped_steps(direction, CONFIG.fraction)

ipmbench.run([], ["edited"], instances=["staircase-s"], timing=False, out="r.json", resume=True)
"""


def test_resuming_is_refused_after_an_edit_to_the_code_but_not_to_a_comment() -> None:
    def run(script: str) -> "subprocess.CompletedProcess[str]":
        return subprocess.run([sys.executable, "-c", script], capture_output=True, text=True, check=False)

    assert run(SCRIPT).returncode == 0
    assert run(SCRIPT.replace("import ipmbench", "import ipmbench  # now\n\nOTHER = 3")).returncode == 0
    for before, after in [("0.1", "0.2"), ("0.99", "0.9"), ("share=1", "share=0.5")]:
        assert "edited stands for two definitions: source code" in run(SCRIPT.replace(before, after)).stderr
