"""Backends and preconditioners written in Python."""

from __future__ import annotations

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import ClassVar, NamedTuple, TypeVar

import numpy as np
from numpy.typing import ArrayLike

from . import _core
from ._model import Array, Matrix
from ._parameters import arguments_of, as_parameter, described, keywords
from ._scripts import note_registration
from ._source_hash import source_hash


class System(NamedTuple):
    """What a backend is to factor. The matrices are SciPy's, by columns.

    For a preconditioner, and under system="normal", `matrix` is
    a diag(theta) a' + delta I, where delta is the method's dual regularization. Otherwise some columns k are
    kept as unknowns, and it is the indefinite

        [ a_s diag(theta_s) a_s' + delta I        a_k         ]
        [              a_k'                 -diag(1 / theta_k) ]

    Either is permuted to keep a factor sparse, and its diagonal is raised to the level of its rounding. `a`
    is the matrix of the standard form, with its rows where `matrix` has them, and empty rows between.
    For a backend that does not need it, `matrix` is None.
    """

    matrix: Matrix
    a: Matrix
    theta: Array
    delta: float


class Backend(ABC):
    """A factorization, exact or not. Each attempt at an LP gets a new object.

    Arguments of __init__ whose default is a float, an int, a bool or a choice of a typing.Literal are
    parameters, which a SPEC sets as it does a method's. A class that sets `needs_matrix` to False gets only
    a, theta and delta, and no time or memory goes into A Theta A' or its ordering.

    The shared layer counts the calls, and measures and refines every solve. A backend that iterates by
    itself adds to `krylov_iterations`, and a preconditioner adds its operations to `flops`, for the record.
    """

    needs_matrix: ClassVar[bool] = True
    krylov_iterations = 0
    flops = 0.0

    @abstractmethod
    def factorize(self, system: System) -> bool | None:
        """Returning False asks for the same matrix with a larger diagonal, which counts as a safeguard."""

    @abstractmethod
    def solve(self, side: Array) -> ArrayLike:
        """The x with matrix @ x = side. For a preconditioner, a symmetric and positive approximation."""

    def can_grow(self) -> bool:
        """Whether a preconditioner can become dearer and better."""
        return False

    def grow(self) -> None:
        """Called when conjugate gradients are slow and `can_grow` holds. A `factorize` follows."""


class _Adapter:
    """Stands between the compiled code and a Backend."""

    def __init__(self, backend: Backend, a: Matrix, order: list[int]) -> None:
        self.backend = backend
        self.grow = backend.grow
        self.reported = (0, 0.0)
        a.resize(len(order), a.shape[1])  # the border's rows are empty
        self.a = a.tocsr()[order].tocsc()

    def can_grow(self) -> bool:
        return bool(self.backend.can_grow())

    def factorize(self, lower: Matrix | None, theta: Array, delta: float) -> bool:
        from scipy.sparse import tril
        matrix = None if lower is None else (lower + tril(lower, -1).T).tocsc()
        done = self.backend.factorize(System(matrix, self.a, theta, delta))
        return done is None or bool(done)

    def solve(self, side: Array) -> Array:
        solution = np.asarray(self.backend.solve(side), dtype=np.float64)
        if solution.shape != side.shape:
            raise ValueError(f"{type(self.backend).__name__}.solve must return an array of the shape "
                             f"{side.shape}, not {solution.shape}")
        return solution

    def take_work(self) -> tuple[int, float]:
        before = self.reported
        self.reported = int(self.backend.krylov_iterations), float(self.backend.flops)
        return self.reported[0] - before[0], self.reported[1] - before[1]


Registered = TypeVar("Registered", bound=type[Backend])


def _registrar(name: str, preconditioner: bool) -> Callable[[Registered], Registered]:
    if not isinstance(name, str):
        raise TypeError('the decorator takes the name, as in @register_backend("my-backend")')

    def register(backend_class: Registered) -> Registered:
        if not issubclass(backend_class, Backend) or inspect.isabstract(backend_class):
            raise TypeError(f"{backend_class.__name__} must derive from ipmbench.Backend and define "
                            "factorize and solve")
        parameters = [each for each in map(as_parameter, arguments_of(backend_class)) if each is not None]

        def adapter(given: dict[str, str], a: Matrix, order: list[int]) -> _Adapter:
            return _Adapter(backend_class(**keywords(parameters, given)), a, order)

        _core.register_backend(name, preconditioner, backend_class.needs_matrix, described(parameters),
                               adapter, lambda: source_hash(backend_class),
                               note_registration(name, backend_class))
        return backend_class
    return register


def register_backend(name: str) -> Callable[[Registered], Registered]:
    """A class decorator that makes the name a value of the setting `backend`. It needs SciPy."""
    return _registrar(name, preconditioner=False)


def register_preconditioner(name: str) -> Callable[[Registered], Registered]:
    """As `register_backend`; the name then stands for conjugate gradients with this preconditioner."""
    return _registrar(name, preconditioner=True)
