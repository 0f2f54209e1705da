"""The arguments of a class's __init__ as the parameters of a SPEC."""

from __future__ import annotations

import inspect
import typing
from typing import Any, Literal, NamedTuple

from ._solve import setting_text


class Parameter(NamedTuple):
    name: str
    default: str
    choices: dict[str, object]  # by their text; none for a number
    whole: bool

    def value(self, text: str) -> object:
        if self.choices:
            return self.choices[text]
        return int(float(text)) if self.whole else float(text)


def as_parameter(argument: inspect.Parameter) -> Parameter | None:
    """None for an argument that no SPEC can give."""
    default = argument.default
    kind = type(default) if argument.annotation is argument.empty else argument.annotation
    choices: tuple[Any, ...] = (True, False) if kind is bool else ()
    if typing.get_origin(kind) is Literal:
        choices = typing.get_args(kind)
    if not ((choices and default in choices) or (kind in (int, float) and isinstance(default, (int, kind)))):
        return None
    return Parameter(argument.name, setting_text(default), {setting_text(each): each for each in choices},
                     kind is int)


def arguments_of(a_class: type) -> list[inspect.Parameter]:
    return list(inspect.signature(a_class, eval_str=True).parameters.values())


def described(parameters: list[Parameter]) -> list[tuple[str, str, list[str], bool]]:
    """As the compiled code takes them."""
    return [(each.name, each.default, list(each.choices), each.whole) for each in parameters]


def keywords(parameters: list[Parameter], given: dict[str, str]) -> dict[str, object]:
    return {each.name: each.value(given[each.name]) for each in parameters}
