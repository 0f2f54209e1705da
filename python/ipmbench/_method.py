"""Methods written in Python."""

from __future__ import annotations

import inspect
from abc import ABC, abstractmethod
from collections.abc import Callable
from typing import ClassVar, NamedTuple, TypeVar

from . import _core
from ._model import Array
from ._parameters import Parameter, arguments_of, as_parameter, described, keywords
from ._scripts import note_registration
from ._source_hash import source_hash


class Step(NamedTuple):
    """What an iteration did, for the trace; or, in `gave_up`, why the method cannot go on."""

    sigma: float = 0.0
    primal: float = 0.0
    dual: float = 0.0
    gave_up: str = ""
    stops: bool = False

    def stopping(self, rule_is_met: object = True) -> Step:
        """Ends the run by the method's own rule: the checker judges the iterate, and no retry follows."""
        return self._replace(stops=True) if rule_is_met else self


class ModelPoint(NamedTuple):
    """A point in the variables and the sense of the user's own model."""

    values: Array
    duals: Array
    reduced_costs: Array
    activities: Array


class Method(ABC):
    """A method chooses directions and steps. The shared layer starts it, counts, stops it and checks it.

    Each attempt at an LP gets a new object. The arguments of __init__ are the parameters of its SPEC. Each
    needs a default, and is a float, an int, a bool or a typing.Literal of choices. A class may set:

        embedded        whether it runs on the self-dual embedding, where every iterate is feasible
        movable         whether the setting `formulation` may change that
        start           its starting point; "own" is x = z = 1, at no cost, for a `begin` that jumps elsewhere
        from_any_point  whether it takes a warm start though its start is a centred one
        patience        the iterations without progress that end a run
    """

    embedded: ClassVar[bool] = False
    movable: ClassVar[bool] = False
    start: ClassVar[str] = "mehrotra"
    from_any_point: ClassVar[bool] = False
    iteration_limit: ClassVar[int] = 500
    patience: ClassVar[int] = 30

    def begin(self, work: _core.Workspace) -> None:
        """Called once, at the starting point."""

    @abstractmethod
    def step(self, work: _core.Workspace) -> Step:
        """One iteration: factorize, solve and move."""


def _required_parameter(argument: inspect.Parameter) -> Parameter:
    parameter = as_parameter(argument)
    if parameter is None:
        raise ValueError(f"parameter '{argument.name}' needs a default that is a float, an int, a bool or "
                         "one of the choices of its typing.Literal")
    return parameter


Registered = TypeVar("Registered", bound=type[Method])


def register_method(name: str) -> Callable[[Registered], Registered]:
    """A class decorator that makes a Method known to `solve`, `linprog` and `run`.

    The name of a Python method may be registered again, so that a notebook's cell can run twice.
    """
    if not isinstance(name, str):
        raise TypeError('register_method takes the name, as in @register_method("my-method")')

    def register(method_class: Registered) -> Registered:
        if not issubclass(method_class, Method) or inspect.isabstract(method_class):
            raise TypeError(f"{method_class.__name__} must derive from ipmbench.Method and define step")
        parameters = [_required_parameter(argument) for argument in arguments_of(method_class)]

        def begin(given: dict[str, str], work: _core.Workspace) -> Callable[[_core.Workspace], Step]:
            method = method_class(**keywords(parameters, given))
            method.begin(work)

            def step(work: _core.Workspace) -> Step:
                done = method.step(work)
                if not isinstance(done, Step):
                    raise TypeError(f"{method_class.__name__}.step must return a Step, as work.take_step "
                                    f"does, not {type(done).__name__}")
                return Step(float(done.sigma), float(done.primal), float(done.dual), str(done.gave_up or ""),
                            bool(done.stops))
            return step

        summary = (method_class.__doc__ or "").strip().partition("\n")[0]
        _core.register_method(name, summary, method_class, described(parameters), begin,
                              lambda: source_hash(method_class), note_registration(name, method_class))
        return method_class
    return register


def methods() -> dict[str, str]:
    """A summary of each method, by its name."""
    return _core.method_summaries()
