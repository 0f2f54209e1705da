import copy
import inspect
import warnings
from typing import Any

import numpy as np
import pytest
import scipy.optimize
import scipy.sparse

import ipmbench

PROBLEM = ("c", "A_ub", "b_ub", "A_eq", "b_eq", "bounds")


def calls_in_scipys_tests(monkeypatch: pytest.MonkeyPatch) -> list[tuple[str, dict[str, Any]]]:
    """Runs SciPy's tests of highs-ipm, and notes each LP that they pass to linprog."""
    tests = pytest.importorskip("scipy.optimize.tests.test_linprog")
    calls = []

    def spy(*arguments: Any, **keywords: Any) -> Any:
        given = inspect.signature(scipy.optimize.linprog).bind(*arguments, **keywords).arguments
        calls.append((name, copy.deepcopy({key: given[key] for key in PROBLEM if key in given})))
        return scipy.optimize.linprog(*arguments, **keywords)

    monkeypatch.setattr(tests, "linprog", spy)
    for name, test in inspect.getmembers(tests.TestLinprogHiGHSIPM(), inspect.ismethod):
        if name.startswith("test_") and not inspect.signature(test).parameters:
            with warnings.catch_warnings():
                warnings.simplefilter("ignore")
                try:
                    test()
                except (Exception, pytest.skip.Exception, pytest.fail.Exception):
                    pass  # Only its LPs matter here.
    return calls


def test_agrees_with_highs_on_scipys_own_tests(monkeypatch: pytest.MonkeyPatch) -> None:
    def answer(linprog: Any, problem: dict[str, Any]) -> tuple[int | str, float | None]:
        try:
            result = linprog(**problem)
        except (ValueError, TypeError):
            return "refused", None
        return result.status, result.fun

    calls, disagreements = calls_in_scipys_tests(monkeypatch), []
    for name, problem in calls:
        ours, theirs = answer(ipmbench.linprog, problem), answer(scipy.optimize.linprog, problem)
        if ours != pytest.approx(theirs, rel=1e-6, abs=1e-6):
            disagreements.append((name, ours, theirs))
    print(f"{len(calls)} calls")
    assert len(calls) > 100
    assert disagreements == []


@pytest.mark.parametrize("form", [np.array, np.ndarray.tolist, scipy.sparse.csr_matrix,
                                  scipy.sparse.csc_array, scipy.sparse.lil_matrix])
@pytest.mark.parametrize("seed", range(4))
def test_every_field_matches_scipy(seed: int, form: Any) -> None:
    random = np.random.default_rng(seed)
    inside, A_ub, A_eq = random.uniform(size=9), random.normal(size=(6, 9)), random.normal(size=(2, 9))
    problem = (random.normal(size=9), form(A_ub), A_ub @ inside + 0.5, form(A_eq), A_eq @ inside,
               [(None, None)] + [(-1, 2)] * 8)
    ours, theirs = ipmbench.linprog(*problem, method="pcx-sn"), scipy.optimize.linprog(*problem)
    assert set(ours) >= {key for key in theirs if not key.startswith("mip_")}
    assert (ours.success, ours.status) == (True, 0) and ours.nit > 0
    for key in ("x", "fun", "slack", "con"):
        np.testing.assert_allclose(ours[key], theirs[key], atol=1e-5)
    for key in ("ineqlin", "eqlin", "lower", "upper"):
        np.testing.assert_allclose(ours[key].marginals, theirs[key].marginals, atol=1e-5)
        np.testing.assert_allclose(ours[key].residual, theirs[key].residual, atol=1e-5)


def test_repeated_sparse_entries_are_summed() -> None:
    twice = scipy.sparse.coo_matrix(([1, 3], ([0, 0], [0, 0])), shape=(1, 1))
    assert ipmbench.linprog([-1], twice, [8], bounds=scipy.optimize.Bounds(0, 5)).fun == pytest.approx(-2)


def test_limit_callback_and_display(capsys: pytest.CaptureFixture[str]) -> None:
    seen: list[ipmbench.LinprogResult] = []
    result = ipmbench.linprog([-3, -2], [[2, 1], [1, 1]], [10, 8], callback=seen.append,
                              options={"maxiter": 1, "presolve": False, "disp": True})
    assert (result.status, result.success, result.x, result.ineqlin.marginals) == (1, False, None, None)
    assert [row.nit for row in seen] == [0, 1]
    assert len(capsys.readouterr().out.splitlines()) == 2


@pytest.mark.parametrize("change, cause", [
    ({"c": [1, np.nan]}, "c must not hold NaN"),
    ({"c": []}, "c must not be empty"),
    ({"c": [[1, 2], [3, 4]]}, "c must have one dimension"),
    ({"c": [1j, 2]}, "complex"),
    ({"A_ub": [[1, 2, 3]]}, r"A_ub must .* not the shape \(1, 3\)"),
    ({"A_ub": [["a", "b"]]}, "A_ub must be an array of real numbers"),
    ({"A_ub": scipy.sparse.csr_matrix([[np.inf, 1]])}, "A_ub must not hold infinity"),
    ({"b_ub": [1, 2]}, "b_ub must have an entry for each of the 1 rows"),
    ({"b_eq": [1]}, "b_eq must have an entry for each of the 0 rows"),
    ({"bounds": [(0, 1)] * 3}, "bounds must be one"),
    ({"bounds": [(0, 1), (0,)]}, "bounds must be .* pairs of numbers"),
    ({"method": "mehrota"}, "mehrotra"),
    ({"options": {"scaling": "much"}}, "scaling"),
    ({"options": {"maxiter": -1}}, "iteration limit"),
    ({"integrality": [0, 1], "method": "highs"}, "integrality"),
    ({"integrality": [0, 1]}, "integrality"),
])
def test_bad_input_names_its_cause(change: dict[str, Any], cause: str) -> None:
    problem: dict[str, Any] = {"c": [1, 2], "A_ub": [[1, 1]], "b_ub": [1], **change}
    with pytest.raises(ValueError, match=cause):
        ipmbench.linprog(**problem)


EDGE = {"c": [-1, -1], "A_ub": [[1, 1]], "b_ub": [2], "options": {"presolve": False}}


@pytest.mark.parametrize("method", ["highs", "HiGHS-IPM", "highs-ds", "simplex", "revised simplex"])
def test_scipys_names_for_a_vertex_give_one(method, crossover):
    assert sorted(ipmbench.linprog(**EDGE, method=method).x) == [0, 2]


@pytest.mark.parametrize("method", ["interior-point", "auto"])
def test_the_other_names_give_the_middle(method):
    result = ipmbench.linprog(**EDGE, method=method)
    assert result.x == pytest.approx([1, 1]) and result.crossover_nit == 0


def test_pivots_are_counted_where_scipy_counts_them(crossover):
    barrier, simplex = (ipmbench.linprog(**EDGE, method=name) for name in ("highs-ipm", "highs-ds"))
    assert barrier.crossover_nit > 0
    assert (simplex.nit, simplex.crossover_nit) == (barrier.nit + barrier.crossover_nit, 0)


@pytest.mark.parametrize("limit", [{"maxiter": 0}, {"time_limit": 0}])
def test_a_limit_of_zero_allows_no_iteration(limit):
    result = ipmbench.linprog(**{**EDGE, "options": {"presolve": False, **limit}})
    assert (result.status, result.nit) == (1, 0) and "limit" in result.message


@pytest.mark.parametrize("options, remark", [
    ({"presolv": True}, "Unknown solver options: presolv .did you mean presolve"),
    ({"simplex_dual_edge_weight_strategy": "devex"}, "no effect"),
    ({"primal_feasibility_tolerance": -1}, "no valid value")])
def test_an_option_without_effect_is_named_at_the_call(options, remark):
    with pytest.warns(scipy.optimize.OptimizeWarning, match=remark) as caught:
        assert ipmbench.linprog(**{**EDGE, "options": options}).fun == pytest.approx(-2)
    assert [warning.filename for warning in caught] == [__file__]


def test_scipys_names_take_no_limit_silently_and_a_bad_switch_with_a_warning():
    with pytest.warns(scipy.optimize.OptimizeWarning, match="presolve") as caught:
        options = {"time_limit": np.inf, "presolve": "x"}
        assert ipmbench.linprog(**{**EDGE, "options": options}, method="interior-point").success
    assert len(caught) == 1


@pytest.mark.filterwarnings("error")
def test_a_feasibility_tolerance_can_only_tighten(model):
    def last_gap(**options):
        rows = []
        ipmbench.linprog(model.cost, A_ub=-abs(model.matrix), b_ub=-np.ones(model.rows), options=options,
                         method="short-step", callback=rows.append)
        return rows[-1].gap

    assert last_gap(dual_feasibility_tolerance=1e-10) < last_gap()
    assert last_gap(primal_feasibility_tolerance=1e-3) == last_gap()


def test_has_scipys_fields_words_and_callback() -> None:
    problem = ([-3, -2], [[2, 1], [1, 1]], [10, 8])
    result = ipmbench.linprog(*problem, callback=lambda row: True, options={"presolve": False})
    assert (result.status, result.mip_gap, result.mip_dual_bound, result.mip_node_count) == (0, 0, 0, 0)
    with pytest.warns(scipy.optimize.OptimizeWarning, match="^Unrecognized options detected: {'spam': 42}"):
        ipmbench.linprog(*problem, options={"spam": 42})
