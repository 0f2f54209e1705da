"""SciPy's method names and options, as a SPEC and settings."""

from __future__ import annotations

import difflib
import warnings
from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from numbers import Integral, Real
from typing import Any

import numpy as np

from . import _core
from ._method import methods

SIMPLEX_NAMES = ("highs-ds", "simplex", "revised simplex")
VERTEX_NAMES = ("highs", "highs-ipm", *SIMPLEX_NAMES)
_SETTING_NAMES = {"maxiter": "iteration_limit", "tol": "tolerance", "ipm_optimality_tolerance": "tolerance"}
_FEASIBILITY_TOLERANCES = ("primal_feasibility_tolerance", "dual_feasibility_tolerance")
_DEFAULT_TOLERANCE = 1e-8
_LEAST_SECONDS = 1e-9


def _is_switch(value: object) -> bool:
    return isinstance(value, (bool, np.bool_, Integral)) and value in (0, 1)


def _is_tolerance(value: object) -> bool:
    return isinstance(value, Real) and 0 < float(value) < 1


def _is_amount(value: object) -> bool:
    return isinstance(value, Real) and float(value) >= 0


_IS_VALID: dict[str, Callable[[Any], bool]] = {
    "maxiter": lambda value: _is_amount(value) and value < 2**31 and value == int(value),
    "time_limit": _is_amount, "disp": _is_switch,
    "presolve": lambda value: _is_switch(value) or value in ("on", "off", "basic"),
    **dict.fromkeys(("tol", "ipm_optimality_tolerance", *_FEASIBILITY_TOLERANCES), _is_tolerance)}


def warn_as_scipy(message: str, stacklevel: int) -> None:
    """In SciPy's category, for the filters that a program has set."""
    try:
        from scipy.optimize import OptimizeWarning as category
    except ImportError:
        category = UserWarning
    warnings.warn(message, category, stacklevel=stacklevel + 1)


@dataclass
class Request:
    spec: str
    scipy_name: str | None
    settings: dict[str, Any] = field(default_factory=dict)
    display: bool = False
    stops_at_start: bool = False  # maxiter=0; as a setting, 0 means the method's own limit
    remarks: list[str] = field(default_factory=list)


def _scipy_name(method: str) -> str | None:
    """A method that a program has registered keeps its name."""
    name = str(method).lower()
    return name if name in (*VERTEX_NAMES, "interior-point") and method not in methods() else None


def _unknown_remark(unknown: dict[str, Any], known: list[str]) -> str:
    """With the words of both later and earlier SciPys, for the filters that a program has set."""
    def with_advice(name: str) -> str:
        near = difflib.get_close_matches(name, known, n=1, cutoff=0.8)
        return f"{name} (did you mean {near[0]}?)" if near else name

    listed = ", ".join(map(with_advice, unknown))
    return f"Unrecognized options detected: {unknown}. Unknown solver options: {listed}. They have no effect."


def read_request(method: str, options: Mapping[str, Any]) -> Request:
    name = _scipy_name(method)
    request = Request("auto" if name else method, name, {"crossover": True} if name in VERTEX_NAMES else {})
    known = [*_IS_VALID, "warm_start", *(flag.replace("-", "_") for flag in _core.setting_names())]
    given = {str(key).replace("-", "_"): value for key, value in options.items() if value is not None}
    if unknown := {key: value for key, value in given.items() if key not in known}:
        request.remarks.append(_unknown_remark(unknown, known))
    for key, value in given.items():
        is_valid = key not in _IS_VALID or _IS_VALID[key](value)
        if not is_valid and (name or key in _FEASIBILITY_TOLERANCES):
            request.remarks.append(f"{value!r} is no valid value of the option {key}, so its default is used")
        elif key in known:
            is_count = is_valid and key == "maxiter"  # SciPy takes 1e3
            request.settings[_SETTING_NAMES.get(key, key)] = int(value) if is_count else value

    settings = request.settings
    request.display = bool(settings.pop("disp", False))
    request.stops_at_start = given.get("maxiter") == 0
    if settings.get("time_limit") == 0:
        settings["time_limit"] = _LEAST_SECONDS
    if settings.get("time_limit") == np.inf:
        del settings["time_limit"]
    if _is_switch(settings.get("presolve")):
        settings["presolve"] = bool(settings["presolve"])
    # One tolerance holds for both residuals and the gap, so it must be the strictest.
    if stricter := [settings.pop(key) for key in _FEASIBILITY_TOLERANCES if key in settings]:
        settings["tolerance"] = min(float(settings.get("tolerance", _DEFAULT_TOLERANCE)), *stricter)
    return request
