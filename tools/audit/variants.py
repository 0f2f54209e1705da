"""Other ways to write an LP, and relatives of it that have an answer of their own."""

from __future__ import annotations

from collections.abc import Callable, Sequence
from copy import deepcopy
from dataclasses import replace
from fractions import Fraction
from math import inf
from random import Random

from lp import Column, Lp, Number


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


def moved_by(lp: Lp, offsets: Sequence[int]) -> Lp:
    moved = Lp(constant=lp.constant, digits=lp.digits)
    for column, offset in zip(lp.columns, offsets):
        moved.column(column.cost, column.lower + offset, column.upper + offset)
        moved.constant -= column.cost * offset
    for row in lp.rows:
        shift = sum(value * offsets[j] for j, value in row.terms.items() if offsets[j])
        moved.row(row.terms.items(), row.lower + shift, row.upper + shift)
    return moved


def shifted(lp: Lp, rng: Random) -> Lp:
    """Half of the columns moved from the origin, by as much as makes their terms 1e4 to 1e9."""
    reach = 10 ** rng.randint(4, 9)
    largest = [max(max(entry, -entry) for entry in (1, column.cost, *entries.values()))
               for column, entries in zip(lp.columns, lp.transposed())]
    return moved_by(lp, [rng.choice((0, 0, 1, -1)) * int(reach / size) for size in largest])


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


def reflected(lp: Lp, rng: Random) -> Lp:
    """Most columns measured backwards from 1 or from 0, as the chance of the opposite event is."""
    mirror = deepcopy(lp)
    origin = rng.choice((0, 1, 1))
    for j, (column, entries) in enumerate(zip(lp.columns, lp.transposed())):
        if rng.random() < 0.25:
            continue
        mirror.columns[j] = Column(-column.cost, origin - column.upper, origin - column.lower)
        mirror.constant += origin * column.cost
        for i, value in entries.items():
            row = mirror.rows[i]
            row.terms[j] = -value
            row.lower, row.upper = row.lower - origin * value, row.upper - origin * value
    return mirror


def bounds_as_rows(lp: Lp, rng: Random) -> Lp:
    freed = replace(lp, columns=[Column(column.cost, -inf, inf) for column in lp.columns], rows=list(lp.rows))
    for j, column in enumerate(lp.columns):
        if (column.lower, column.upper) != (-inf, inf):
            freed.row([(j, 1)], column.lower, column.upper)
    return freed


def cumulated(lp: Lp, rng: Random) -> Lp:
    """In running totals: each column is the difference of two, so that a tail lies in the rows' slacks."""
    if rng.random() < 0.5:
        lp = shuffled(lp, rng)  # The totals along a tail are then large, and no round numbers.
    freed = bounds_as_rows(lp, rng)
    totals = Lp(constant=lp.constant, digits=lp.digits)
    for column, following in zip(lp.columns, [*(column.cost for column in lp.columns[1:]), 0]):
        totals.free(column.cost - following)
    for row in freed.rows:
        earlier = [(j - 1, -value) for j, value in row.terms.items() if j > 0]
        totals.row([*row.terms.items(), *earlier], row.lower, row.upper)
    return totals


def in_a_larger_model(lp: Lp, rng: Random) -> Lp:
    """Beside a transport that costs nothing at best, and tied to it by a row that has room to spare."""
    larger = deepcopy(lp)
    size = rng.randint(8, 16)
    routes = [[larger.column(Fraction(rng.randint(1, 999), 1000) * (i != j)) for j in range(size)]
              for i in range(size)]
    for k in range(size):
        amount = rng.randint(1, 99)
        larger.row(((j, 1) for j in routes[k]), upper=amount)
        larger.row(((line[k], 1) for line in routes), lower=amount)
    tied = [*rng.sample(range(len(lp.columns)), min(2, len(lp.columns))), routes[0][0]]
    larger.row([*((j, 1) for j in tied), (larger.column(), -1)], upper=0)
    return larger


def nudged(lp: Lp, rng: Random) -> Lp:
    """Shifted by whole numbers under 50, so that short data stay short."""
    return moved_by(lp, [rng.choice((0, 1, 1, -1)) * rng.randint(1, 49) for _ in lp.columns])


def shuffled(lp: Lp, rng: Random) -> Lp:
    order = rng.sample(range(len(lp.columns)), len(lp.columns))
    place = {j: k for k, j in enumerate(order)}
    rows = [replace(row, terms={place[j]: value for j, value in row.terms.items()}) for row in lp.rows]
    return replace(lp, columns=[lp.columns[j] for j in order], rows=rng.sample(rows, len(rows)))


def mixed(lp: Lp, rng: Random) -> Lp:
    """Two or three of the forms at once."""
    forms = (reflected, nudged, bounds_as_rows, in_a_larger_model, rescaled)
    for k in sorted(rng.sample(range(len(forms)), rng.randint(2, 3))):
        lp = forms[k](lp, rng)
    return shuffled(lp, rng)


def mixed_dual(lp: Lp, rng: Random) -> Lp:
    return mixed(dualized(lp, rng), rng)


# In exact arithmetic these keep the status and the optimal value, and the next ones are duals.
EQUIVALENT = (plain, rescaled, shifted, rounded, reflected, nudged, bounds_as_rows, cumulated,
              in_a_larger_model, mixed)
DUAL = (dualized, mixed_dual)

VARIANTS: dict[str, Callable[[Lp, Random], Lp]] = {
    variant.__name__: variant for variant in (*EQUIVALENT, *DUAL, costless, sideless, unbounded)}

USUAL = (plain, rescaled, shifted, rounded, dualized, costless, sideless, unbounded)
# These keep short data short, so that a stiff LP still has one exact answer.
SHORT = (plain, rescaled, reflected, nudged, bounds_as_rows, cumulated, in_a_larger_model, mixed, *DUAL)
