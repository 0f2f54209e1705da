"""Stiff families: their data are short, yet the answer hangs on a quantity of 1e-8 to 1e-40."""

from __future__ import annotations

from collections.abc import Sequence
from fractions import Fraction
from math import ceil, inf, log10
from random import Random

from family import ones, shares, stiff_family, tenth_to
from lp import Lp, Number


def chain(rng: Random, level: int, ratios: Sequence[int] = (2, 3, 4, 5, 10, 20, 100)) -> tuple[int, int]:
    """A ratio, and the number of links after which its power has 8 to 40 digits."""
    ratio = rng.choice(ratios)
    return ratio, ceil(rng.uniform(8 + 4 * level, 12 + 5.6 * level) / log10(ratio))


def balance(lp: Lp, rng: Random, rates: dict[tuple[int, int], Number], watched: range) -> None:
    """The long-run share of time that a Markov chain spends in the watched states."""
    sign = rng.choice((1, -1))
    states = [lp.column(sign * (k in watched)) for k in range(1 + max(max(rates)))]
    flows: list[list[tuple[int, Number]]] = [[] for _ in states]
    for (source, target), rate in rates.items():
        flows[source].append((source, rate))
        flows[target].append((source, -rate))
    for terms in flows[rng.randint(0, 1):]:  # any one equation follows from the others
        lp.equation(terms, 0)
    lp.equation(ones(states), 1)


def walk(ups: Sequence[Number], downs: Sequence[Number]) -> dict[tuple[int, int], Number]:
    """The rates of a chain whose states lie on a line."""
    return {**{(k, k + 1): up for k, up in enumerate(ups)}, **{(k + 1, k): d for k, d in enumerate(downs)}}


@stiff_family
def two_wells(lp: Lp, rng: Random, level: int) -> None:
    """A walk that drifts to either end, and seldom crosses the middle."""
    ratio, left = chain(rng, level)
    right = left + rng.randint(-1, 1)
    balance(lp, rng, walk([1] * left + [ratio] * right, [ratio] * left + [1] * right), range(left))


@stiff_family
def several_wells(lp: Lp, rng: Random, level: int) -> None:
    """Three or four wells of like depth, with slopes and speeds that vary along the line."""
    ratio, links = chain(rng, level, (10, 20, 100))
    ups: list[Number] = []
    downs: list[Number] = []
    for _ in range(rng.randint(2, 3)):
        speeds = [rng.choice((1, 2, 3, 5)) for _ in range(2 * links)]
        ups += [speed * (1 if k < links else ratio) for k, speed in enumerate(speeds)]
        downs += [speed * (ratio if k < links else 1) for k, speed in enumerate(speeds)]
    balance(lp, rng, walk(ups, downs), range(links))


@stiff_family
def ladder_wells(lp: Lp, rng: Random, level: int) -> None:
    """Two wells on two rails with rungs between them, so that no row is a short one."""
    ratio, links = chain(rng, level, (5, 10, 100))
    line = walk([1] * links + [ratio] * links, [ratio] * links + [1] * links)
    rates = {(2 * a + rail, 2 * b + rail): rate for (a, b), rate in line.items() for rail in (0, 1)}
    for k in range(2 * links + 1):
        rates[2 * k, 2 * k + 1], rates[2 * k + 1, 2 * k] = rng.randint(1, 3), rng.randint(1, 3)
    balance(lp, rng, rates, range(2 * links))


@stiff_family
def committor(lp: Lp, rng: Random, level: int) -> None:
    """The chance that a walk which drifts to the middle ends on the left."""
    ratio, links = chain(rng, level)
    count = 2 * links + rng.randint(0, 1)
    lower, upper = rng.choice(((0, 1), (0, inf), (-inf, inf)))
    slack = rng.choice((0, inf))
    chances = [lp.column(0, 1, 1), *(lp.column(k == links, lower, upper) for k in range(1, count)),
               lp.column(0, 0, 0)]
    for k in range(1, count):
        down, up = (1, ratio) if k < links else (ratio, 1) if k > links else (1, 1)
        lp.row([(chances[k], up + down), (chances[k - 1], -down), (chances[k + 1], -up)], 0, slack)


@stiff_family
def rare_exit(lp: Lp, rng: Random, level: int) -> None:
    """Each of a few exits takes a long run of luck, and every failure leads back to the start."""
    ratio, links = chain(rng, level, (2, 4, 5, 8, 10, 100, 1000))
    luck, upper = Fraction(1, ratio), rng.choice((1, inf))
    start = lp.column(1, 0, upper)
    choice: list[tuple[int, Number]] = [(start, 1)]
    for share, prize in zip(shares(rng, 3, 8), (1, 0, rng.randint(0, 1))):
        state = lp.column(0, prize, prize)
        for _ in range(links):
            after, state = state, lp.column(0, 0, upper)
            lp.row([(state, 1), (after, -luck), (start, luck - 1)], lower=0)
        choice.append((state, -Fraction(share, 8)))
    lp.row(choice, lower=0)


@stiff_family
def hitting_time(lp: Lp, rng: Random, level: int) -> None:
    """The expected time that a walk needs against its drift."""
    ratio, links = chain(rng, level)
    sign, lower = rng.choice((1, -1)), rng.choice((0, -inf))
    times = [lp.column(sign * (k == 0), lower) for k in range(links)]
    for k in times:
        terms = [(k, 1 + ratio), (max(k - 1, 0), -ratio), *([(k + 1, -1)] if k + 1 < links else [])]
        lp.row(terms, *rng.choice(((1, 1), (1, inf) if sign > 0 else (-inf, 1))))


@stiff_family
def time_to_failure(lp: Lp, rng: Random, level: int) -> None:
    """Spare machines fail rarely, and either of two crews repairs them fast."""
    spares, failure = rng.randint(3, 5) + level, Fraction(rng.randint(1, 9), 10 ** rng.randint(2, 4))
    times = [lp.column(k == 0) for k in range(spares)]
    for k in times:
        for repair in rng.sample(range(1, 30), 2):
            rate = (spares - k) * failure
            worse = [(k + 1, -rate)] if k + 1 < spares else []
            lp.row([(k, rate + repair), (max(k - 1, 0), -repair), *worse], lower=1)


@stiff_family
def dilute_and_amplify(lp: Lp, rng: Random, level: int) -> None:
    """A sample is diluted step by step, and then grown back."""
    ratio, links = chain(rng, level)
    amounts = [lp.column(rng.randint(1, 3), 0, rng.randint(1, 9))]
    slack = rng.choice((0, inf))
    for k in range(2 * links):
        amounts.append(lp.column(-4 * (k == 2 * links - 1), 0, rng.choice((inf, inf, 50))))
        kept, made = (1, ratio) if k < links else (ratio, 1)
        lp.row([(amounts[-2], kept), (amounts[-1], -made)], 0, slack)


@stiff_family
def unstable_recurrence(lp: Lp, rng: Random, level: int) -> None:
    """A recurrence has a fading and a growing solution, and the end of the second is bounded."""
    ratio, links = chain(rng, level, (2, 4, 5, 10))
    level_of_rest = rng.choice((0, 0, 1, 3))
    terms = [lp.column(0, start + level_of_rest, start + level_of_rest) for start in (ratio, 1)]
    for k in range(links):
        terms.append(lp.column(rng.choice((1, -1)) * (k == links - 1), -10, 20))
        lp.equation([(terms[-1], ratio), (terms[-2], -ratio * ratio - 1), (terms[-3], ratio)],
                    -(ratio - 1) ** 2 * level_of_rest)


@stiff_family
def faint_conflict(lp: Lp, rng: Random, level: int) -> None:
    """A trace is left after many rinses. Either none is allowed, or removing it is what costs."""
    ratio, links = chain(rng, level)
    traces = [lp.column(1, 1, 5)]
    for _ in range(links):
        traces.append(lp.column())
        lp.row([(traces[-1], ratio), (traces[-2], -1), (lp.column(0, 0, rng.randint(0, 1)), -1)], lower=0)
    if rng.random() < 0.5:
        lp.row([(traces[-1], 1), (lp.column(1), 1)], upper=0)
        return
    for k in range(links):
        traces.append(lp.column(3 * (k == links - 1)))
        lp.row([(traces[-1], 1), (traces[-2], -ratio)], lower=0)


@stiff_family
def short_by_little(lp: Lp, rng: Random, level: int) -> None:
    """A transport of 1e9 to 1e14 units, or as many cents, whose supply may lack one of them."""
    total, unit = 10 ** (9 + level), rng.choice((Fraction(1), Fraction(1, 100)))
    supplies = shares(rng, rng.randint(3, 6), total - rng.choice((0, 1, 1)))
    demands = shares(rng, rng.randint(3, 6), total)
    routes = [[lp.column(rng.randint(1, 9)) for _ in demands] for _ in supplies]
    for line, supply in zip(routes, supplies):
        lp.row(ones(line), upper=supply * unit)
    for arrivals, demand in zip(zip(*routes), demands):
        lp.row(ones(arrivals), lower=demand * unit)


@stiff_family
def rare_escape(lp: Lp, rng: Random, level: int) -> None:
    """A decision process in which each step up a ladder can be tried boldly or with care."""
    ratio, links = chain(rng, level, (10, 20, 100))
    home = lp.column(1, 0, 1)
    tops = []
    for prize in (1, 0):
        rungs = [home, *(lp.column(0, 0, 1) for _ in range(links)), lp.column(0, prize, prize)]
        tops.append(rungs[1])
        for k in range(1, links + 1):
            for luck, fall in ((Fraction(1, ratio), k - 1), (Fraction(rng.randint(1, 2), ratio), 0)):
                lp.row([(rungs[k], 1), (rungs[k + 1], -luck), (rungs[fall], luck - 1)], lower=0)
    lp.row([(home, 2), *ones(tops, -1)], lower=0)


@stiff_family
def faint_dependence(lp: Lp, rng: Random, level: int) -> None:
    """An equation is the sum of two others but for 1e-8 to 1e-11 in one entry, which fixes that column."""
    point = [rng.randint(1, 9) for _ in range(rng.randint(5, 8))]
    columns = [lp.column(rng.randint(-9, 9), 0, 30) for _ in point]
    rows: list[list[Number]] = [[rng.randint(1, 5) for _ in point] for _ in range(3)]
    rows.append([first + second for first, second in zip(*rows[:2])])
    rows[-1][0] += tenth_to(8 + level % 4)
    for row in rows:
        lp.equation(zip(columns, row), sum(a * x for a, x in zip(row, point)))


@stiff_family
def unimodular(lp: Lp, rng: Random, level: int) -> None:
    """Dense equations in whole numbers whose determinant is one, though they are nearly singular."""
    size = 6 + level
    rows = [[int(i == j) for j in range(size)] for i in range(size)]
    while max(abs(entry) for row in rows for entry in row) < 10 ** (3 + level // 2):
        target, source = sorted(rng.sample(range(size), 2), reverse=rng.random() < 0.9)
        factor = rng.choice((-3, -2, 2, 3))
        rows[target] = [a + factor * b for a, b in zip(rows[target], rows[source])]
    point = [rng.randint(1, 9) for _ in rows]
    columns = [lp.column(rng.randint(-9, 9), 0, 30) for _ in point]
    for row in rows:
        lp.equation(zip(columns, row), sum(a * x for a, x in zip(row, point)))
