"""The three programs that answer: QSopt_ex in exact arithmetic, Clp and ipmbench."""

from __future__ import annotations

import json
import os
import re
import subprocess
from dataclasses import dataclass, field, replace
from fractions import Fraction
from math import inf, nan
from pathlib import Path

from lp import Column, Lp, Number, Row, mps

TIME_LIMIT = 120  # seconds; these LPs take milliseconds
ENVIRONMENT = {**os.environ, "OPENBLAS_NUM_THREADS": "1"}
AUDITED_METHODS = ["auto", "pcx-r", "pcx-sn", "mehrotra"]
CLAIMS = ("optimal", "infeasible", "unbounded")


@dataclass(frozen=True)
class Answer:
    status: str
    objective: float = nan
    values: list[float] = field(default_factory=list)
    # Of ipmbench alone.
    attempts: int = field(default=0, compare=False)
    factorizations: int = field(default=0, compare=False)

    def __str__(self) -> str:
        return f"optimal at {self.objective:.12g}" if self.status == "optimal" else self.status


def call(*command: str | Path) -> subprocess.CompletedProcess[str]:
    try:
        return subprocess.run(command, capture_output=True, text=True, errors="replace", env=ENVIRONMENT,
                              stdin=subprocess.DEVNULL, timeout=TIME_LIMIT)
    except subprocess.TimeoutExpired:
        return subprocess.CompletedProcess(command, 1, "", "out of time")


def call_esolver(lp: Lp, scratch: Path) -> Fraction | None:
    """The optimal value of an LP that is not unbounded, or None if it is infeasible."""
    if any(not row.terms and not row.lower <= 0 <= row.upper for row in lp.rows):
        return None
    # esolver wants no empty row or column; a last row, with a free column of its own, holds every column.
    tidy = Lp(list(lp.columns), [row for row in lp.rows if row.terms])
    tidy.equation(((j, 1) for j in range(tidy.free() + 1)), 0)
    model, solution = scratch / "exact.mps", scratch / "exact.sol"
    # Numbers go as fractions: it would read 0.1 as a tenth, which the double 0.1 is not.
    model.write_text(mps(tidy, lambda value: str(Fraction(value))))
    for flags in ((), ("-d", "7"), ("-S",)):  # one rule of pivoting may fail where another does not
        solution.write_text("")
        log = call("esolver", *flags, "-O", solution, model).stderr
        found = re.match(r"status = (?:INFEASIBLE|OPTIMAL.*?Value = (\S+))", solution.read_text(), re.DOTALL)
        if found:
            return Fraction(found[1]) + Fraction(lp.constant) if found[1] else None
    raise RuntimeError(f"esolver gave no answer: {log[-500:]}")


def exact_answer(lp: Lp, scratch: Path) -> Answer:
    """esolver proves an optimum or infeasibility but no ray, so rays get an LP of their own."""
    def directions(lower: Number, upper: Number, reach: float) -> tuple[Number, Number]:
        return -reach if lower == -inf else 0, reach if upper == inf else 0

    rays = Lp([Column(column.cost, *directions(column.lower, column.upper, 1)) for column in lp.columns],
              [Row(row.terms, *directions(row.lower, row.upper, inf)) for row in lp.rows])
    if call_esolver(rays, scratch) != 0:
        without_costs = Lp([replace(column, cost=0) for column in lp.columns], lp.rows)
        return Answer("infeasible" if call_esolver(without_costs, scratch) is None else "unbounded")
    value = call_esolver(lp, scratch)
    return Answer("infeasible") if value is None else Answer("optimal", float(value))


def clp_answer(model: Path) -> Answer:
    """By Clp's default, the simplex method."""
    found = re.search(r"^(Optimal|PrimalInfeasible|DualInfeasible) objective (\S+)",
                      call("clp", model, "-solve").stdout, re.MULTILINE)
    if not found:
        return Answer("no answer")
    status = {"Optimal": "optimal", "PrimalInfeasible": "infeasible", "DualInfeasible": "dual infeasible"}
    return Answer(status[found[1]], float(found[2]))


def our_answer(program: Path, method: str, model: Path, scratch: Path | None, *flags: str) -> Answer:
    """With the point, if there is a `scratch` folder for it."""
    solution = scratch / "solution.json" if scratch else None
    if solution:
        solution.unlink(missing_ok=True)
        flags += ("--solution", str(solution))
    ended = call(program, "solve", model, "--method", method, "--json", *flags)
    if ended.returncode not in (0, 1):
        raise RuntimeError(f"{program} ended with code {ended.returncode} on {model}: {ended.stderr.strip()}")
    if not ended.stdout:
        return Answer(ended.stderr.strip())
    record = json.loads(ended.stdout)
    answer = Answer(record["status"], attempts=record.get("attempts", 0),
                    factorizations=record["factorizations"] + record.get("finishing_factorizations", 0))
    if answer.status != "optimal":
        return answer
    columns = json.loads(solution.read_text())["columns"] if solution else []
    return replace(answer, objective=record["objective"], values=[column["value"] for column in columns])
