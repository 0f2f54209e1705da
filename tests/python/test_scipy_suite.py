"""SciPy's own tests of its HiGHS methods, with only `linprog` replaced."""

import pytest

import ipmbench

scipy_tests = pytest.importorskip("scipy.optimize.tests.test_linprog")


@pytest.fixture(autouse=True)
def with_our_linprog(monkeypatch, crossover):
    monkeypatch.setattr(scipy_tests, "linprog", ipmbench.linprog)


class TestIpm(scipy_tests.TestLinprogHiGHSIPM):
    pass


class TestDualSimplex(scipy_tests.TestLinprogHiGHSSimplexDual):
    pass


@pytest.mark.parametrize("name", [
    "test_unknown_solvers_and_options", "test_choose_solver",
    pytest.param("test_highs_status_message", marks=pytest.mark.xfail(reason="the words of HiGHS")),
    pytest.param("test_bug_17380", marks=pytest.mark.xfail(reason="integer variables"))])
def test_function(name):
    getattr(scipy_tests, name)()
