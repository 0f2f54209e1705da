"""CVXOPT as a peer: cvxopt_lp.py MODEL.mps SOLUTION.json TOLERANCE ITERATION_LIMIT.

CVXOPT takes G x <= h and A x = b, where A must have full rank. It reports its own time, and gives a ray for
an infeasible LP.
"""

import json
import math
import sys
import time
from typing import Any, NamedTuple

from cvxopt import matrix, solvers, spmatrix  # type: ignore[import]

from plain_mps import Model, read_model

STATUSES = {"optimal": "optimal", "primal infeasible": "infeasible", "dual infeasible": "unbounded"}


class Side(NamedTuple):
    """sign * entries' x <= sign * bound, or an equation."""

    row: str | None  # None for the bound of a column
    entries: dict[int, float]
    sign: float
    bound: float


def sides_of(model: Model) -> tuple[list[Side], list[Side]]:
    column_of = {name: j for j, name in enumerate(model.columns)}
    rows: dict[str, dict[int, float]] = {name: {} for name in model.rows}
    for (name, column), value in model.entries.items():
        rows[name][column_of[column]] = value
    ranges: list[tuple[str | None, dict[int, float], list[float]]] = [
        (name, rows[name], ends) for name, ends in model.rows.items()]
    ranges += [(None, {column_of[name]: 1.0}, ends) for name, ends in model.columns.items()]
    inequalities, equations = [], []
    for row, entries, (lower, upper) in ranges:
        if lower < upper:
            inequalities += [Side(row, entries, sign, bound)
                             for sign, bound in ((-1, lower), (1, upper)) if math.isfinite(bound)]
        elif entries:
            equations.append(Side(row, entries, 1, upper))
    return inequalities, equations


def stacked(sides: list[Side], columns: int) -> tuple[Any, Any]:
    terms = [(side.sign * value, i, j) for i, side in enumerate(sides) for j, value in side.entries.items()]
    values, rows, places = zip(*terms) if terms else ((), (), ())
    return (spmatrix(values, rows, places, (len(sides), columns), "d"),
            matrix([side.sign * side.bound for side in sides], (len(sides), 1), "d"))


def solve(model: Model, tolerance: float, iteration_limit: int) -> dict[str, object]:
    inequalities, equations = sides_of(model)
    columns = len(model.columns)
    data = (matrix([model.cost.get(name, 0) for name in model.columns], tc="d"),
            *stacked(inequalities, columns), *stacked(equations, columns))
    options = {"abstol": tolerance, "reltol": tolerance, "feastol": tolerance, "maxiters": iteration_limit,
               "show_progress": False}
    start = time.process_time()
    result = solvers.lp(*data, options=options)
    solution: dict[str, object] = {"status": STATUSES.get(result["status"], "unknown"),
                                   "iterations": result["iterations"],
                                   "cpu_seconds": time.process_time() - start}
    if result["z"] is not None:
        duals = dict.fromkeys(model.rows, 0.0)
        for side, multiplier in zip(inequalities + equations, [*result["z"], *result["y"]]):
            if side.row is not None:
                duals[side.row] -= side.sign * multiplier
        key = "ray" if result["x"] is None else "dual"
        solution["rows"] = [{"name": name, key: y} for name, y in duals.items()]
        if result["x"] is not None:
            solution["columns"] = [{"name": name, "value": x} for name, x in zip(model.columns, result["x"])]
    return solution


def main() -> None:
    model, solution, tolerance, iteration_limit = sys.argv[1:]
    answer = solve(read_model(model), float(tolerance), int(iteration_limit))
    with open(solution, "w", encoding="ascii") as output:
        json.dump(answer, output)


if __name__ == "__main__":
    main()
