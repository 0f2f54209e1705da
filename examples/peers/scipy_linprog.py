"""SciPy's linprog as a peer: scipy_linprog.py MODEL.mps SOLUTION.json METHOD TOLERANCE."""

import json
import sys
import time

import numpy as np
from scipy.optimize import linprog  # type: ignore[import]
from scipy.sparse import csr_matrix, vstack  # type: ignore[import]

from plain_mps import Model, read_model

STATUSES = {0: "optimal", 1: "iteration_limit", 2: "infeasible", 3: "unbounded", 4: "numerical_failure"}


def solve(model: Model, method: str, tolerance: float) -> dict[str, object]:
    row_of = {name: i for i, name in enumerate(model.rows)}
    column_of = {name: j for j, name in enumerate(model.columns)}
    places = [row_of[row] for row, _ in model.entries], [column_of[column] for _, column in model.entries]
    matrix = csr_matrix((list(model.entries.values()), places), shape=(len(row_of), len(column_of)))
    lower, upper = np.array(list(model.rows.values()), dtype=float).reshape(-1, 2).T
    equal = lower == upper
    below, above = np.isfinite(upper) & ~equal, np.isfinite(lower) & ~equal
    kinds = ("primal_feasibility", "dual_feasibility", "ipm_optimality")

    # The first call is slow, and ipmbench times its own solves after a warm-up too.
    linprog([1, 1], A_ub=[[-1, -2]], b_ub=[-1], method=method)
    start = time.process_time()
    result = linprog([model.cost.get(name, 0) for name in model.columns],
                     A_ub=vstack([matrix[below], -matrix[above]]), b_ub=np.r_[upper[below], -lower[above]],
                     A_eq=matrix[equal], b_eq=upper[equal], bounds=list(model.columns.values()),
                     method=method, options={f"{kind}_tolerance": tolerance for kind in kinds})
    seconds = time.process_time() - start

    # linprog always ends at a vertex, by crossover or by the simplex method.
    pivots = result.nit if method == "highs-ds" else result.get("crossover_nit") or 0
    solution: dict[str, object] = {"status": STATUSES[result.status], "iterations": int(result.nit),
                                   "simplex_iterations": int(pivots), "cpu_seconds": seconds}
    if result.status == 0:
        duals = np.zeros(len(row_of))
        duals[equal] = result.eqlin.marginals
        duals[below] += result.ineqlin.marginals[:below.sum()]
        duals[above] -= result.ineqlin.marginals[below.sum():]
        solution["objective"] = result.fun
        solution["columns"] = [{"name": name, "value": x} for name, x in zip(model.columns, result.x)]
        solution["rows"] = [{"name": name, "dual": y} for name, y in zip(model.rows, duals)]
    return solution


def main() -> None:
    model, solution, method, tolerance = sys.argv[1:]
    answer = solve(read_model(model), method, float(tolerance))
    with open(solution, "w", encoding="ascii") as output:
        json.dump(answer, output)


if __name__ == "__main__":
    main()
