"""The audit must be able to fail."""

import shutil
from fractions import Fraction
from pathlib import Path
from random import Random

import pytest

import cases  # noqa: F401  (registers the families)
from family import FAMILIES
from lp import Lp
from programs import Answer, exact_answer
from variants import EQUIVALENT, VARIANTS, dualized
from verdict import judge

needs_esolver = pytest.mark.skipif(not shutil.which("esolver"), reason="qsopt-ex is not installed")


@pytest.mark.parametrize("answer, as_read, kind", [
    (Answer("optimal", 0, [0, 1]), Answer("optimal", 0), "right"),
    (Answer("optimal", -500, [500, 1]), Answer("optimal", 0), "false"),  # breaks the row
    (Answer("optimal", -500, [500, 1 - 5e-7]), Answer("optimal", 0), "false"),  # keeps the promise
    (Answer("optimal", 0, [-2e-6, 1]), Answer("optimal", 0), "false"),
    (Answer("infeasible"), Answer("optimal", 0), "false"),
    (Answer("infeasible"), Answer("infeasible"), "none"),
    (Answer("inaccurate"), Answer("optimal", 0), "none"),
])
def test_verdicts(answer: Answer, as_read: Answer, kind: str) -> None:
    lp = Lp()
    lp.row([(lp.column(-1, 0, 500), 1), (lp.column(0, 1, 1), 10 ** 9)], upper=10 ** 9)
    assert judge(lp.as_read(), answer, Answer("optimal", 0), lambda: as_read).kind == kind


@needs_esolver
def test_the_exact_solver_sees_the_very_doubles(tmp_path: Path) -> None:
    lp = Lp()
    lp.equation([(lp.column(1, Fraction(k, 10), Fraction(k, 10)), 1) for k in (1, 2)], Fraction(3, 10))
    assert exact_answer(lp, tmp_path) == Answer("optimal", 0.3)
    assert exact_answer(lp.as_read(), tmp_path).status == "infeasible"


@needs_esolver
@pytest.mark.parametrize("variant", [variant.__name__ for variant in (*EQUIVALENT, dualized)])
def test_variants_keep_the_exact_optimum(variant: str, tmp_path: Path) -> None:
    lp = FAMILIES["implied_free"].generate(3)
    sign = -1 if variant == "dualized" else 1
    assert sign * exact_answer(VARIANTS[variant](lp, Random(1)), tmp_path).objective == \
        exact_answer(lp, tmp_path).objective


@needs_esolver
@pytest.mark.parametrize("variant, answer", [
    ("costless", Answer("optimal", 0)), ("sideless", Answer("optimal", 0)),
    ("unbounded", Answer("unbounded")),
])
def test_relatives_have_their_own_answers(variant: str, answer: Answer, tmp_path: Path) -> None:
    lp = Lp()
    lp.row([(lp.column(-1, 1, 5), 2), (lp.column(3), -1)], upper=4)
    assert exact_answer(lp, tmp_path) == Answer("optimal", -2)
    assert str(exact_answer(VARIANTS[variant](lp, Random(1)), tmp_path)) == str(answer)
