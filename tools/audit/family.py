"""The register of seeded families, and what their generators share."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass
from fractions import Fraction
from random import Random

from lp import Lp, Number
from variants import SHORT, USUAL

LEVELS = 6
Builder = Callable[[Lp, Random, int], None]


@dataclass(frozen=True)
class Family:
    build: Builder  # its last argument is the difficulty, below LEVELS
    variants: tuple[str, ...]
    stiff: bool = False  # its data are short, so only the answer to the LP as it was meant is right

    def generate(self, seed: int) -> Lp:
        lp = Lp()
        self.build(lp, Random(f"{self.build.__name__}-{seed}"), seed % LEVELS)
        return lp


FAMILIES: dict[str, Family] = {}


def family(*, without: Iterable[str] = ()) -> Callable[[Builder], Builder]:
    """`without` names the variants whose rounding would drown the margin that decides the answer."""
    def register(build: Builder) -> Builder:
        names = (variant.__name__ for variant in USUAL)
        FAMILIES[build.__name__] = Family(build, tuple(name for name in names if name not in without))
        return build
    return register


def stiff_family(build: Builder) -> Builder:
    FAMILIES[build.__name__] = Family(build, tuple(variant.__name__ for variant in SHORT), stiff=True)
    return build


def uniform(rng: Random, low: float, high: float) -> Fraction:
    """A decimal of four digits."""
    return Fraction(f"{rng.uniform(low, high):.4g}")


def magnitude(rng: Random, low: float, high: float) -> Fraction:
    """Between 10**low and 10**high, uniform in the exponent."""
    return Fraction(f"{10 ** rng.uniform(low, high):.4g}")


def tenth_to(power: int) -> Fraction:
    return Fraction(1, 10 ** power)


def ones(columns: Iterable[int], value: Number = 1) -> list[tuple[int, Number]]:
    return [(column, value) for column in columns]


def shares(rng: Random, count: int, total: int) -> list[int]:
    """Positive integers that sum to `total`."""
    cuts = [0, *sorted(rng.sample(range(1, total), count - 1)), total]
    return [after - before for before, after in zip(cuts, cuts[1:])]
