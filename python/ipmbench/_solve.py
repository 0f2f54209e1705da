"""One solve of one model."""

from __future__ import annotations

from collections.abc import Callable
from dataclasses import dataclass, field, make_dataclass
from typing import TYPE_CHECKING, Any

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core
from ._model import Array, vector

Setting = bool | int | float | str
_BASIS_STATUSES = ("basic", "lower", "upper", "zero")  # by their numbers in the library


def setting_text(value: object) -> str:
    """As it is typed on a command line."""
    if isinstance(value, (bool, np.bool_)):
        return "on" if value else "off"
    return str(value)


def _fields_like(blank: dict[str, Any]) -> type:
    """A base with the library's own fields, so that Python has every one of them."""
    kinds: dict[str, Any] = {name: int | None if value is None else type(value)
                             for name, value in blank.items()}
    compared = {name for name, kind in kinds.items() if kind is not np.ndarray and "_seconds" not in name}
    return make_dataclass("_Fields", [
        (name, kind, field(repr=kind is not np.ndarray and name != "phase_seconds", compare=name in compared,
                           hash=name in compared and kind is not dict))
        for name, kind in kinds.items()], frozen=True, eq=False)


if TYPE_CHECKING:
    class _IterationFields:
        def __getattr__(self, name: str) -> Any: ...

    _OutcomeFields = _IterationFields
else:
    _IterationFields, _OutcomeFields = _fields_like(_core.blank_iteration), _fields_like(_core.blank_outcome)


@dataclass(frozen=True)
class Iteration(_IterationFields):
    """A row of the trace, with the columns of `ipmbench solve --trace`.

    Iteration 0 is the start, and the counts are cumulative. `centrality` is the smallest product over mu,
    `proximity` is ||xz / mu - e||, and `recorded` has what the method gave to `Workspace.record`.

    `values`, `duals`, `reduced_costs` and `activities` are the iterate in the model's own variables, and
    `checked_error` is the accuracy that the checker finds it to have.
    """


@dataclass(frozen=True, eq=False)
class Outcome(_OutcomeFields):
    """The end of a solve, with those fields of a record that describe the answer and the work.

    The status is "optimal", "infeasible" or "unbounded" only if the checker confirmed that; otherwise
    `message` says why there is no answer. The arrays are `values`, `reduced_costs` (cost - A' duals),
    `activities`, `duals`, `row_ray`, which proves "infeasible", and `column_ray`, which with `values` proves
    "unbounded". One that does not apply is empty.
    """

    model: _core.Model | None = field(default=None, repr=False)  # whose names a warm start is matched by
    # These two are None unless a crossover found a vertex. A column or a row's activity is "basic", at its
    # "lower" or "upper" bound, or "zero" if it is nonbasic and has no bound.
    column_basis: NDArray[np.str_] | None = field(default=None, repr=False)
    row_basis: NDArray[np.str_] | None = field(default=None, repr=False)

    def to_basis_file(self) -> str:
        """The text of an MPS basis file, as `ipmbench solve --basis` writes it."""
        if self.model is None or self.column_basis is None or self.row_basis is None:
            raise ValueError("there is no basis: it needs crossover=True and an optimal vertex")
        return _core.basis_file(self.model, [_BASIS_STATUSES.index(each) for each in self.column_basis],
                                [_BASIS_STATUSES.index(each) for each in self.row_basis])


def _start_of(given: object) -> tuple[Array, Array, _core.Model | None] | None:
    if isinstance(given, Outcome):
        return given.values, given.duals, given.model
    if isinstance(given, (tuple, list)) and len(given) >= 2 and np.ndim(given[0]) > 0:
        duals = () if given[1] is None else given[1]
        return vector("the values of warm_start", given[0]), vector("the duals of warm_start", duals), None
    if given is not None:
        raise TypeError(f"warm_start is an Outcome or a pair (values, duals), not {type(given).__name__}")
    return None


def solve(model: _core.Model, method: str = "auto", *, callback: Callable[[Iteration], object] | None = None,
          warm_start: Outcome | tuple[ArrayLike, ArrayLike] | None = None, **settings: Setting) -> Outcome:
    """Solves a model with the method that a SPEC names, as in "pcx-n2a:radius=0.75".

    The settings are the flags of `ipmbench solve`, as in presolve=False or time_limit=60. The callback
    gets every Iteration, and cancels the solve by returning True. Other threads run meanwhile, and Ctrl-C
    raises KeyboardInterrupt after the current iteration. Bad input raises ValueError; a failure to solve
    is a status.

    `warm_start` is the Outcome of a like model, matched by name if both models have names, or else a pair of
    values and duals in this model's order.
    """
    if not isinstance(model, _core.Model):
        raise TypeError(f"solve takes a Model, from read_model or make_model, not {type(model).__name__}")

    def stops(row: dict[str, Any]) -> bool:
        answer = None if callback is None else callback(Iteration(**row))
        return isinstance(answer, (bool, np.bool_)) and bool(answer)

    pairs = [(name, setting_text(value)) for name, value in settings.items()]
    fields = _core.solve(model, method, pairs, None if callback is None else stops, _start_of(warm_start))
    for part in fields.keys() & {"column_basis", "row_basis"}:
        fields[part] = np.array(_BASIS_STATUSES)[np.frombuffer(fields[part], np.uint8)]
    return Outcome(**fields, model=model)
