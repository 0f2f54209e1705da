"""Other ways to write an LP, and relatives of it that have an answer of their own."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction
from math import inf
from random import Random

from lp import Lp, Number


def plain(lp: Lp, rng: Random) -> Lp:
    return lp


def dualized(lp: Lp, rng: Random) -> Lp:
    """The dual as a minimization, so that its optimal value is the primal's negated."""
    dual = Lp(constant=-lp.constant, digits=lp.digits)
    sums: list[list[tuple[int, Number]]] = [[] for _ in lp.columns]

    def add_multipliers(terms: dict[int, Number], lower: Number, upper: Number) -> None:
        signed = [(dual.free(-lower), 1)] if lower == upper else [
            (dual.column(-sign * side), sign) for side, sign in ((lower, 1), (upper, -1)) if abs(side) != inf]
        for multiplier, sign in signed:
            for j, value in terms.items():
                sums[j].append((multiplier, sign * value))

    for row in lp.rows:
        add_multipliers(row.terms, row.lower, row.upper)
    for j, column in enumerate(lp.columns):
        if column.lower == 0:  # the multiplier of a bound at zero is the row's slack
            add_multipliers({j: 1}, -inf, column.upper)
            dual.row(sums[j], upper=column.cost)
        else:
            add_multipliers({j: 1}, column.lower, column.upper)
            dual.equation(sums[j], column.cost)
    return dual


def in_units(lp: Lp, units: Sequence[Fraction], rng: Random, digits: int) -> Lp:
    scaled = Lp(constant=lp.constant, digits=digits)
    column_units = [rng.choice(units) for _ in lp.columns]
    for column, unit in zip(lp.columns, column_units):
        scaled.column(column.cost * unit, column.lower / unit, column.upper / unit)
    for row in lp.rows:
        unit = rng.choice(units)
        scaled.row(((j, value * unit * column_units[j]) for j, value in row.terms.items()),
                   row.lower * unit, row.upper * unit)
    return scaled


def rescaled(lp: Lp, rng: Random) -> Lp:
    """Each row and column in a unit of its own, up to 1e3 either way."""
    reach = rng.randint(1, 3)
    return in_units(lp, [Fraction(10) ** power for power in range(-reach, reach + 1)], rng, lp.digits)


def rounded(lp: Lp, rng: Random) -> Lp:
    """In thirds and sevenths, by a modelling tool that prints 12 to 15 digits."""
    units = [Fraction(1), Fraction(1, 3), Fraction(3, 7), Fraction(7, 9)]
    return in_units(lp, units, rng, rng.randint(12, 15))


def shifted(lp: Lp, rng: Random) -> Lp:
    """Half of the columns moved from the origin, by as much as makes their terms 1e4 to 1e9."""
    reach = 10 ** rng.randint(4, 9)
    moved = Lp(constant=lp.constant, digits=lp.digits)
    offsets = []
    for column, entries in zip(lp.columns, lp.transposed()):
        largest = max(max(value, -value) for value in (1, column.cost, *entries.values()))
        offsets.append(rng.choice((0, 0, 1, -1)) * int(reach / largest))
        moved.column(column.cost, column.lower + offsets[-1], column.upper + offsets[-1])
        moved.constant -= column.cost * offsets[-1]
    for row in lp.rows:
        shift = sum(value * offsets[j] for j, value in row.terms.items() if offsets[j])
        moved.row(row.terms.items(), row.lower + shift, row.upper + shift)
    return moved


def costless(lp: Lp, rng: Random) -> Lp:
    """Every feasible point is optimal, and the multipliers tend to zero."""
    return replace(lp, columns=[replace(column, cost=0) for column in lp.columns], constant=0)


def sideless(lp: Lp, rng: Random) -> Lp:
    """Every finite side and bound is zero, so the origin is optimal unless there is a ray."""
    def zeroed(bound: Number) -> Number:
        return bound if abs(bound) == inf else 0

    return replace(
        lp, columns=[replace(c, lower=zeroed(c.lower), upper=zeroed(c.upper)) for c in lp.columns],
        rows=[replace(row, lower=zeroed(row.lower), upper=zeroed(row.upper)) for row in lp.rows])


def unbounded(lp: Lp, rng: Random) -> Lp:
    """A new column undoes what a few others add to the rows, for less than they earn."""
    opened = deepcopy(lp)
    ray = {j: rng.randint(1, 3) for j in rng.sample(range(len(lp.columns)), min(3, len(lp.columns)))}
    costs = [weight * lp.columns[j].cost for j, weight in ray.items()]
    undoing = opened.column(-sum(costs) - max(1, *(max(cost, -cost) for cost in costs)))
    for j in ray:
        opened.columns[j].upper = inf
    for row in opened.rows:
        if added := sum(weight * row.terms.get(j, 0) for j, weight in ray.items()):
            row.terms[undoing] = -added
    return opened


# In exact arithmetic these keep the status and the optimal value.
EQUIVALENT = (plain, rescaled, shifted, rounded)

VARIANTS: dict[str, Callable[[Lp, Random], Lp]] = {
    variant.__name__: variant for variant in (*EQUIVALENT, dualized, costless, sideless, unbounded)}
