"""Whether an answer is right, none or false."""

from __future__ import annotations

from collections.abc import Callable
from math import fsum
from typing import Literal, NamedTuple

from lp import Lp
from programs import CLAIMS, Answer

TOLERANCE = 1e-6  # absolute for bounds and rows, relative for the objective
ROUNDING = 1e-13  # of the size of a sum's terms


class Verdict(NamedTuple):
    kind: Literal["right", "none", "false"]
    reason: str = ""


def broken_promise(lp: Lp, answer: Answer) -> str:
    """What is wrong with the point of an `optimal`, or nothing."""
    x = answer.values
    sums = [(f"x{j}", [x[j]], column.lower, column.upper) for j, column in enumerate(lp.columns)]
    sums += [(f"r{i}", [value * x[j] for j, value in row.terms.items()], row.lower, row.upper)
             for i, row in enumerate(lp.rows)]
    for name, terms, lower, upper in sums:
        violation = max(lower - fsum(terms), fsum(terms) - upper)
        if not violation <= TOLERANCE + ROUNDING * fsum(map(abs, terms)):
            return f"{name} is broken by {violation:.3g}"
    objective = fsum(objective_terms(lp, answer))
    if not abs(objective - answer.objective) <= objective_tolerance(lp, answer):
        return f"the point's objective is {objective:.12g}"
    return ""


def objective_terms(lp: Lp, answer: Answer) -> list[float]:
    return [float(lp.constant), *(column.cost * x for column, x in zip(lp.columns, answer.values))]


def objective_tolerance(lp: Lp, answer: Answer) -> float:
    return TOLERANCE * (1 + abs(answer.objective)) + ROUNDING * fsum(map(abs, objective_terms(lp, answer)))


def agrees(lp: Lp, answer: Answer, *truths: Answer) -> bool:
    """An optimal value may lie anywhere between those of the truths."""
    objectives = [truth.objective for truth in truths if truth.status == answer.status]
    if answer.status != "optimal" or not objectives:
        return bool(objectives)
    tolerance = objective_tolerance(lp, answer)
    return min(objectives) - tolerance <= answer.objective <= max(objectives) + tolerance


def judge(lp: Lp, answer: Answer, meant: Answer, solve_as_read: Callable[[], Answer]) -> Verdict:
    """A claim is false if it holds neither for the LP that was meant nor for the doubles in its file.

    Where only rounding made the LP infeasible or unbounded, saying so is true but counts as no answer.
    """
    if answer.status == "dual infeasible":  # Clp's claim, which leaves open whether the LP is feasible
        if meant.status == "infeasible":
            return Verdict("none", answer.status)
        answer = Answer("unbounded")
    if answer.status not in CLAIMS:
        return Verdict("none", f"{answer}; is {meant}")
    if answer.values and (fault := broken_promise(lp, answer)):
        return Verdict("false", f"{answer}, but {fault}; is {meant}")
    if agrees(lp, answer, meant):
        return Verdict("right")
    as_read = solve_as_read()
    if not agrees(lp, answer, meant, as_read):
        return Verdict("false", f"{answer}; is {meant}" + (f", and as read {as_read}"
                                                           if str(as_read) != str(meant) else ""))
    if answer.status == "optimal":
        return Verdict("right")
    return Verdict("none", f"{answer} only by rounding; is {meant}")
