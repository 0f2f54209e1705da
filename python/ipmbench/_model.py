"""Models from files and from arrays."""

from __future__ import annotations

import os
import warnings
from collections.abc import Iterable
from typing import Any, NamedTuple

import numpy as np
from numpy.typing import ArrayLike, NDArray

from . import _core

Array = NDArray[np.float64]
FilePath = str | os.PathLike[str]
Matrix = Any  # an ArrayLike, or a sparse matrix of SciPy's, which has no type stubs


class Entries(NamedTuple):
    rows: NDArray[np.integer[Any]]
    columns: NDArray[np.integer[Any]]
    values: Array


class NotNumbersError(ValueError, TypeError):
    """Bad input is a ValueError here, but for this kind SciPy raises TypeError."""


def numbers(name: str, given: ArrayLike, finite: bool = True) -> Array:
    try:
        if np.iscomplexobj(given):
            raise TypeError("it is complex")
        array = np.asarray(given, dtype=np.float64)
    except (TypeError, ValueError) as error:
        raise NotNumbersError(f"{name} must be an array of real numbers: {error}") from None
    bad = ~np.isfinite(array) if finite else np.isnan(array)
    if bad.any():
        raise ValueError(f"{name} must not hold {'NaN' if np.isnan(array).any() else 'infinity'}")
    return array


def vector(name: str, given: ArrayLike) -> Array:
    """A row or a column will do."""
    array = numbers(name, given)
    if array.squeeze().ndim > 1:
        raise ValueError(f"{name} must have one dimension, not the shape {array.shape}")
    return array.ravel()


def matrix_entries(name: str, matrix: Matrix, columns: int) -> tuple[int, Entries]:
    """The number of rows, and the entries."""
    sparse = hasattr(matrix, "tocoo")
    matrix = matrix.tocoo() if sparse else numbers(name, matrix)
    if len(matrix.shape) != 2 or matrix.shape[1] != columns:
        raise ValueError(f"{name} must have two dimensions, and a column for each of the {columns} costs, "
                         f"not the shape {matrix.shape}")
    if sparse:
        return matrix.shape[0], Entries(matrix.row, matrix.col, numbers(name, matrix.data))
    i, j = matrix.nonzero()
    return matrix.shape[0], Entries(i, j, matrix[i, j])


def make_model(cost: ArrayLike, matrix: Matrix, row_lower: ArrayLike = -np.inf, row_upper: ArrayLike = np.inf,
               column_lower: ArrayLike = 0.0, column_upper: ArrayLike = np.inf, *, maximize: bool = False,
               constant: float = 0.0, name: str = "model", row_names: Iterable[str] = (),
               column_names: Iterable[str] = ()) -> _core.Model:
    """A Model from a dense or sparse matrix. A single number as a bound holds for every row or column."""
    def bounds(name: str, given: ArrayLike, size: int) -> Array:
        array = numbers(name, given, finite=False)
        if array.shape not in ((), (size,)):
            raise ValueError(f"{name} must be one number or {size}, not of the shape {array.shape}")
        return np.broadcast_to(array, size)

    costs = vector("cost", cost)
    rows, entries = matrix_entries("matrix", matrix, costs.size)
    return _core.build_model(
        costs, entries, bounds("row_lower", row_lower, rows), bounds("row_upper", row_upper, rows),
        bounds("column_lower", column_lower, costs.size), bounds("column_upper", column_upper, costs.size),
        maximize, constant, name, list(row_names), list(column_names))


def read_model(file: FilePath) -> _core.Model:
    """Reads an MPS or LP file, plain or compressed, or a member of a suite, as in "netlib/afiro".

    Raises ValueError with the file, the line and the cause.
    """
    model, remarks = _core.read_model(os.fsencode(file))
    for remark in remarks:
        warnings.warn(remark, stacklevel=2)
    return model
