"""Well-scaled families with the structures that presolve reduces, and with no optimum."""

from __future__ import annotations

from collections.abc import Callable
from fractions import Fraction
from math import inf
from random import Random

from family import family, ones
from lp import Lp, Number, Terms


def coefficient(rng: Random) -> int:
    return rng.choice((1, -1)) * rng.choice((1, 1, 1, 2, 3, 5, 7))


class Planted:
    """An LP built around a point and multipliers, often degenerate, that `price` makes optimal."""

    def __init__(self, lp: Lp, rng: Random, level: int) -> None:
        self.lp, self.rng = lp, rng
        self.point: list[int] = []
        for _ in range(rng.randint(4, 6 + 2 * level)):
            self.column()
        for _ in range(rng.randint(2, 4 + level)):
            self.row(self.terms(rng.randint(2, 4)))

    def sides(self, value: Number) -> tuple[Number, Number]:
        below, above = (self.rng.choice((0, 0, self.rng.randint(1, 9))) for _ in range(2))
        return self.rng.choice(((value - below, inf), (-inf, value + above), (value - below, value + above)))

    def column(self, free: bool = False) -> int:
        self.point.append(self.rng.choice((0, self.rng.randint(0, 9), self.rng.randint(-9, 9))))
        if free or self.rng.random() < 0.1:
            return self.lp.free()
        if self.point[-1] >= 0 and self.rng.random() < 0.5:
            return self.lp.column()
        return self.lp.column(0, *self.sides(self.point[-1]))

    def terms(self, count: int) -> list[tuple[int, Number]]:
        return [(j, coefficient(self.rng)) for j in self.rng.sample(range(len(self.point)), count)]

    def activity(self, terms: Terms) -> Number:
        return sum(value * self.point[j] for j, value in terms)

    def row(self, terms: list[tuple[int, Number]]) -> None:
        self.lp.row(terms, *self.sides(self.activity(terms)))

    def equation(self, terms: list[tuple[int, Number]], error: Number = 0) -> None:
        self.lp.equation(terms, self.activity(terms) + error)

    def multiplier(self, value: Number, lower: Number, upper: Number) -> int:
        return self.rng.randint(-5 if value == upper else 0, 5 if value == lower else 0)

    def price(self) -> None:
        for column, value in zip(self.lp.columns, self.point):
            column.cost = Fraction(self.multiplier(value, column.lower, column.upper))
        for row in self.lp.rows:
            dual = self.multiplier(self.activity(row.terms.items()), row.lower, row.upper)
            for j, entry in row.terms.items():
                self.lp.columns[j].cost += dual * entry

    def add_dependent_equations(self, error: Number) -> None:
        equations = [self.terms(3) for _ in range(self.rng.randint(2, 4))]
        for terms in equations:
            self.equation(terms)
        weights = [coefficient(self.rng) for _ in equations]
        self.equation([(j, w * value) for w, terms in zip(weights, equations) for j, value in terms], error)

    def add_contradiction(self) -> None:
        """Inequalities, and their sum turned round and moved past them."""
        rows = [self.terms(3) for _ in range(self.rng.randint(1, 4))]
        for terms in rows:
            self.lp.row(terms, lower=self.activity(terms))
        total = [term for terms in rows for term in terms]
        self.lp.row(total, upper=self.activity(total) - self.rng.randint(1, 3))

    def add_ray(self) -> None:
        """Three new columns whose entries cancel and whose costs fall."""
        ray = [self.lp.column(cost) for cost in (4, -7, self.rng.randint(0, 2))]
        for row in self.rng.sample(self.lp.rows, 2):
            first, second = self.rng.sample((1, 2, 3, 5), 2)
            row.terms.update(zip(ray, map(Fraction, (first, second, -first - second))))


@family()
def degenerate(lp: Lp, rng: Random, level: int) -> None:
    Planted(lp, rng, level).price()


@family()
def no_costs(lp: Lp, rng: Random, level: int) -> None:
    Planted(lp, rng, level)


@family()
def any_costs(lp: Lp, rng: Random, level: int) -> None:
    """Feasible, and unbounded or not as chance has it."""
    Planted(lp, rng, level)
    for column in lp.columns:
        column.cost = Fraction(rng.randint(-2, 6))


@family()
def tiny(lp: Lp, rng: Random, level: int) -> None:
    """At most four rows and columns with any status, empty ones included."""
    def sides() -> tuple[Number, Number]:
        low = rng.randint(-3, 3)
        return rng.choice(((low, inf), (-inf, low), (low, low), (low, low + rng.randint(1, 5))))

    columns = [lp.column(rng.randint(-2, 2), *rng.choice(((0, inf), (-inf, inf), sides())))
               for _ in range(rng.randint(2, 4))]
    lp.row(ones(columns[:2]), *sides())
    for _ in range(rng.randint(0, 3)):
        lp.row(((j, rng.randint(-2, 2)) for j in columns), *sides())


@family()
def implied_free(lp: Lp, rng: Random, level: int) -> None:
    """Columns that an equation defines, with bounds that it implies, just implies or just misses."""
    planted = Planted(lp, rng, level)
    for _ in range(rng.randint(1, 4)):
        parts = [planted.column() for _ in range(rng.randint(1, 3))]
        for j in parts:
            lp.columns[j].lower = Fraction(planted.point[j] - rng.randint(0, 2))
            planted.row([(j, 1), *planted.terms(2)])
        total = planted.column(free=True)
        implied = planted.point[total] + sum(lp.columns[j].lower - planted.point[j] for j in parts)
        lp.columns[total].lower = Fraction(min(planted.point[total], implied + rng.randint(-1, 1)))
        planted.equation([(total, -1), *ones(parts)])
        if rng.random() < 0.5:
            planted.row([(total, 2), *planted.terms(2)])
    planted.price()


@family()
def singletons(lp: Lp, rng: Random, level: int) -> None:
    """Rows with one entry, and columns with one."""
    planted = Planted(lp, rng, level)
    for _ in range(rng.randint(2, 5)):
        planted.row(planted.terms(1))
        adders: list[Callable[[list[tuple[int, Number]]], None]] = [planted.row, planted.equation]
        add = rng.choice(adders)
        add([*planted.terms(2), (planted.column(free=rng.random() < 0.3), coefficient(rng))])
    planted.price()


@family()
def doubletons(lp: Lp, rng: Random, level: int) -> None:
    """Chains and cycles of equations in two columns."""
    planted = Planted(lp, rng, level)
    for _ in range(rng.randint(2, 5)):
        planted.equation(planted.terms(2))
        planted.equation([*planted.terms(1), (planted.column(), coefficient(rng))])
    planted.price()


@family()
def forcing_rows(lp: Lp, rng: Random, level: int) -> None:
    """Rows that hold only with each of their columns at a bound."""
    planted = Planted(lp, rng, level)
    for _ in range(rng.randint(1, 3)):
        terms: list[tuple[int, Number]] = [(planted.column(free=True), coefficient(rng)) for _ in range(3)]
        for j, value in terms:
            if value > 0:
                lp.columns[j].lower = Fraction(planted.point[j])
            else:
                lp.columns[j].upper = Fraction(planted.point[j])
            planted.row([(j, 1), *planted.terms(2)])
        lp.row(terms, upper=planted.activity(terms))
    planted.price()


@family()
def parallel_rows(lp: Lp, rng: Random, level: int) -> None:
    planted = Planted(lp, rng, level)
    for row in rng.choices(lp.rows, k=4):
        factor = coefficient(rng)
        planted.row([(j, factor * value) for j, value in row.terms.items()])
    planted.price()


@family()
def parallel_columns(lp: Lp, rng: Random, level: int) -> None:
    """Multiples of columns, at the same, a better or a worse price."""
    Planted(lp, rng, level).price()
    for j in rng.choices(range(len(lp.columns)), k=4):
        factor = coefficient(rng)
        copy = lp.column(factor * lp.columns[j].cost + rng.choice((0, 0, 1, -1)),
                         *rng.choice(((0, inf), (0, 5), (-2, 3), (0, 1))))
        for row in lp.rows:
            if j in row.terms:
                row.terms[copy] = factor * row.terms[j]


@family()
def dominated_columns(lp: Lp, rng: Random, level: int) -> None:
    """A covering problem with columns that cost more and cover less, or that cost nothing."""
    covers = [[rng.randint(0, 4) for _ in range(3 + level)] for _ in range(4)] + [[1] * (3 + level)]
    costs = [rng.randint(2, 9) for _ in covers]
    for k in rng.choices(range(len(covers)), k=4):
        covers.append([max(0, value - rng.randint(0, 1)) for value in covers[k]])
        costs.append(rng.choice((0, costs[k], costs[k], costs[k] + 1)))
    columns = [lp.column(cost, 0, rng.choice((inf, inf, 3))) for cost in costs]
    for entries in zip(*covers):
        lp.row(zip(columns, entries), lower=rng.randint(1, 20))


@family()
def split_free(lp: Lp, rng: Random, level: int) -> None:
    """Each free column written as a difference, so that the optimal face is unbounded."""
    planted = Planted(lp, rng, level)
    for _ in range(3):
        planted.equation([*planted.terms(2), (planted.column(free=True), 1)])
        planted.row([*planted.terms(2), (len(lp.columns) - 1, 2)])
    planted.price()
    for j, entries in enumerate(lp.transposed()):
        if (lp.columns[j].lower, lp.columns[j].upper) == (-inf, inf):
            lp.columns[j].lower = Fraction(0)
            negative_part = lp.column(-lp.columns[j].cost)
            for i, value in entries.items():
                lp.rows[i].terms[negative_part] = -value


@family()
def dependent_equations(lp: Lp, rng: Random, level: int) -> None:
    planted = Planted(lp, rng, level)
    planted.add_dependent_equations(0)
    planted.price()


@family()
def inconsistent_equations(lp: Lp, rng: Random, level: int) -> None:
    planted = Planted(lp, rng, level)
    planted.add_dependent_equations(coefficient(rng))
    planted.price()


@family()
def infeasible(lp: Lp, rng: Random, level: int) -> None:
    planted = Planted(lp, rng, level)
    planted.price()
    planted.add_contradiction()


@family()
def unbounded(lp: Lp, rng: Random, level: int) -> None:
    planted = Planted(lp, rng, level)
    planted.price()
    planted.add_ray()


@family()
def infeasible_with_ray(lp: Lp, rng: Random, level: int) -> None:
    """Neither the LP nor its dual is feasible, so `unbounded` would be false."""
    planted = Planted(lp, rng, level)
    planted.price()
    planted.add_ray()
    planted.add_contradiction()
