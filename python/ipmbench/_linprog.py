"""SciPy's linprog, answered by ipmbench."""

from __future__ import annotations

from collections.abc import Callable, Mapping
from dataclasses import asdict, replace
from typing import Any

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._model import Array, Entries, Matrix, matrix_entries, vector
from ._scipy_options import SIMPLEX_NAMES, Request, read_request, warn_as_scipy
from ._solve import Iteration, Outcome, Setting, solve

_STATUS_CODES = {"optimal": 0, "iteration_limit": 1, "time_limit": 1, "cancelled": 1, "infeasible": 2,
                 "unbounded": 3}
_NO_ANSWER = 4
_INFINITE = 1e20  # from here on a bound or side is absent, as for HiGHS and in model files


class LinprogResult(dict[str, Any]):
    """A dict whose keys are attributes too, like SciPy's OptimizeResult."""

    def __getattr__(self, name: str) -> Any:
        try:
            return self[name]
        except KeyError:
            raise AttributeError(name) from None

    def __setattr__(self, name: str, value: Any) -> None:
        self[name] = value

    def __dir__(self) -> list[str]:
        return list(self)


def _constraints(kind: str, matrix: Matrix, sides: ArrayLike | None, columns: int) -> tuple[Entries, Array]:
    rows, entries = matrix_entries(f"A_{kind}", np.empty((0, columns)) if matrix is None else matrix, columns)
    right = vector(f"b_{kind}", () if sides is None else sides)
    if right.size != rows:
        raise ValueError(f"b_{kind} must have an entry for each of the {rows} rows of A_{kind}, "
                         f"not {right.size}")
    return entries, right


def _bounds(bounds: Any, columns: int) -> tuple[Array, Array]:
    if hasattr(bounds, "lb"):  # scipy.optimize.Bounds
        bounds = np.column_stack(np.broadcast_arrays(bounds.lb, bounds.ub))
    try:
        pairs = np.array([] if bounds is None else bounds, dtype=np.float64)  # None becomes NaN
    except (TypeError, ValueError) as error:
        raise ValueError(f"bounds must be (lower, upper) pairs of numbers or None: {error}") from None
    if pairs.size == 0:
        pairs = np.array([0, np.inf])
    if pairs.shape not in ((columns, 2), (2,), (1, 2), (2, 1)):
        raise ValueError(f"bounds must be one (lower, upper) pair or {columns} of them, "
                         f"not of the shape {pairs.shape}")
    lower, upper = np.broadcast_to(pairs.reshape(-1, 2), (columns, 2)).T
    return np.where(lower > -_INFINITE, lower, -np.inf), np.where(upper < _INFINITE, upper, np.inf)


def _result(outcome: Outcome, b_ub: Array, b_eq: Array, lower: Array, upper: Array) -> LinprogResult:
    status = _STATUS_CODES.get(outcome.status, _NO_ANSWER)
    message = ": ".join(filter(None, (outcome.status, outcome.message, outcome.note)))
    result = LinprogResult(x=None, fun=None, success=status == 0, status=status, message=message,
                           nit=outcome.iterations, crossover_nit=outcome.crossover_iterations or 0)
    parts: list[tuple[Array | None, Array | None]] = [(None, None)] * 4
    if status == 0:
        x, reduced, first_equation = outcome.values, outcome.reduced_costs, b_ub.size
        result.update(x=x, fun=outcome.objective, mip_node_count=0, mip_dual_bound=0.0, mip_gap=0.0)
        parts = [(b_ub - outcome.activities[:first_equation], outcome.duals[:first_equation]),
                 (b_eq - outcome.activities[first_equation:], outcome.duals[first_equation:]),
                 (x - lower, np.where(lower > -np.inf, np.maximum(reduced, 0), 0)),
                 (upper - x, np.where(upper < np.inf, np.minimum(reduced, 0), 0))]
    for name, (residual, marginals) in zip(("ineqlin", "eqlin", "lower", "upper"), parts):
        result[name] = LinprogResult(residual=residual, marginals=marginals)
    result.update(slack=result.ineqlin.residual, con=result.eqlin.residual)
    return result


def _solve_request(model: _core.Model, request: Request,
                   callback: Callable[[LinprogResult], object] | None) -> Outcome:
    def observe(row: Iteration) -> object:
        if request.display:
            print(f"{row.iteration:4} objective {row.primal_objective:16.9e}  gap {row.gap:.1e}  "
                  f"residuals {row.primal_residual:.1e} {row.dual_residual:.1e}")
        if callback is not None:
            callback(LinprogResult(asdict(row), x=row.values, nit=row.iteration, fun=row.primal_objective))
        return request.stops_at_start

    observed = request.display or request.stops_at_start or callback is not None
    outcome = solve(model, request.spec, callback=observe if observed else None, **request.settings)
    if request.stops_at_start and outcome.status == "cancelled":
        return replace(outcome, status="iteration_limit", message="reached the iteration limit")
    return outcome


def linprog(c: ArrayLike, A_ub: Matrix = None, b_ub: ArrayLike | None = None, A_eq: Matrix = None,
            b_eq: ArrayLike | None = None, bounds: Any = (0, None), method: str = "auto",
            callback: Callable[[LinprogResult], object] | None = None,
            options: Mapping[str, Setting | None] | None = None, x0: ArrayLike | None = None,
            integrality: ArrayLike | None = None) -> LinprogResult:
    """Minimizes c'x subject to A_ub x <= b_ub, A_eq x = b_eq and the bounds, as scipy.optimize.linprog does.

    `method` is a SPEC or one of SciPy's names, all of which run "auto". Under "highs", "highs-ds",
    "highs-ipm", "simplex" and "revised simplex", a crossover then takes the point to a vertex. `options`
    takes SciPy's and the settings of `solve`, and warns of those that have no effect. The callback gets
    x, nit, fun and the fields of an Iteration. As in SciPy, what it returns is ignored, and NaN in `bounds`
    is like None; anywhere else it raises ValueError.

    The result has x, fun, slack, con, success, status, message and nit, and ineqlin, eqlin, lower and upper,
    each with its residual and marginals. The status is 0 for optimal, 1 for a limit, 2 for infeasible,
    3 for unbounded and 4 for no verified answer. Only with 0 is there a point. The pivots of a crossover are
    in crossover_nit, but under the names of simplex methods they count in nit, as SciPy's do.
    Beside a point, mip_gap, mip_dual_bound and mip_node_count are zero, as SciPy's are for an LP.
    """
    cost = vector("c", c)
    if cost.size == 0:
        raise ValueError("c must not be empty")
    request = read_request(method, options or {})
    if callback is not None and (request.scipy_name or "").startswith("highs"):
        raise NotImplementedError(f"as in SciPy, '{method}' takes no callback; 'auto:crossover=on' does")
    if integrality is not None and np.any(integrality):
        if request.scipy_name in (None, "highs"):
            raise ValueError("integrality must be zero: ipmbench solves linear programs, without integers")
        request.remarks.append(f"as in SciPy, '{method}' ignores integrality")
    if x0 is not None:
        request.remarks.append("x0 is not used: every method takes its own starting point")
    for remark in request.remarks:
        warn_as_scipy(remark, stacklevel=2)
    inequalities, upper_sides = _constraints("ub", A_ub, b_ub, cost.size)
    equations, sides = _constraints("eq", A_eq, b_eq, cost.size)
    lower, upper = _bounds(bounds, cost.size)
    unreachable = (lower == np.inf) | (upper == -np.inf)  # infeasible for SciPy, as crossed bounds are for us
    model = _core.build_model(
        cost, tuple(map(np.concatenate, zip(inequalities, equations._replace(
            rows=equations.rows + np.intp(upper_sides.size))))),
        np.concatenate((np.full(upper_sides.size, -np.inf), sides)),
        np.concatenate((np.where(upper_sides >= _INFINITE, np.inf, upper_sides), sides)),
        np.where(unreachable, 1, lower), np.where(unreachable, 0, upper), False, 0, "linprog", [], [])

    outcome = _solve_request(model, request, callback)
    if "crossover" in outcome.phase_seconds and outcome.crossover_iterations is None:
        warn_as_scipy(f"{outcome.note}; x is optimal, but may be no vertex", stacklevel=2)
    result = _result(outcome, upper_sides, sides, lower, upper)
    if request.scipy_name in SIMPLEX_NAMES:
        result.update(nit=result.nit + result.crossover_nit, crossover_nit=0)
    return result
