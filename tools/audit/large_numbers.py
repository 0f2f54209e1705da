"""Families in which a small difference between large numbers decides the answer."""

from __future__ import annotations

from fractions import Fraction
from math import inf
from random import Random

from family import family, magnitude, ones, shares, uniform
from lp import Lp, Number

BIG_M = (10 ** 5, 10 ** 6, 10 ** 7, 10 ** 8, 10 ** 9, 10 ** 9)
CLOCKS = (10 ** 6, 1_800_000_000, 1_800_000_000, 2_147_483_000, 10 ** 11, 1_800_000_000_000)


@family(without=["rounded"])
def bigm_lotsizing(lp: Lp, rng: Random, level: int) -> None:
    """Lot sizing with setups linked by M, some of them fixed."""
    carried: list[int] = []
    for t in range(rng.randint(3, 8)):
        make = lp.column(uniform(rng, 1, 10), 0, rng.choice((inf, 150)))
        switch = lp.column(uniform(rng, 100, 5000), *rng.choice(((0, 1), (0, 1), (1, 1), (0, int(t == 0)))))
        stock = lp.column(uniform(rng, 0.05, 2))
        lp.equation([(make, 1), (stock, -1), *ones(carried)], rng.randint(0, 100))
        carried = [stock]
        lp.row([(make, 1), (switch, -BIG_M[level])], upper=0)


@family(without=["rounded"])
def bigm_sequencing(lp: Lp, rng: Random, level: int) -> None:
    """Jobs on one machine, at a node whose fixed orders may form a cycle."""
    big = BIG_M[level]
    jobs = [(lp.column(rng.randint(1, 9), rng.randint(0, 20)), rng.randint(1, 20))
            for _ in range(rng.randint(3, 5))]
    for k, (first, first_time) in enumerate(jobs):
        for second, second_time in jobs[k + 1:]:
            order = lp.column(0, *rng.choice(((0, 0), (1, 1), (0, 1))))
            lp.row([(second, 1), (first, -1), (order, -big)], lower=first_time - big)
            lp.row([(first, 1), (second, -1), (order, big)], lower=second_time)


@family(without=["rounded"])
def bigm_outage(lp: Lp, rng: Random, level: int) -> None:
    """Output <= M (1 - down), with some outages fixed by a bound or by a row."""
    big, weeks = BIG_M[level], 3
    outputs = [[lp.column(300)] for _ in range(weeks)]
    for _ in range(rng.randint(2, 4)):
        cost, size, fixed = uniform(rng, 10, 90), rng.randint(50, 400), rng.randrange(weeks + 1)
        by_row = rng.random() < 0.4
        downs = [lp.column(uniform(rng, 100, 900), int(t == fixed and not by_row), 1) for t in range(weeks)]
        lp.equation(ones(downs), 1)
        if by_row and fixed < weeks:
            lp.row([(downs[fixed], 1)], lower=1)
        for columns, down in zip(outputs, downs):
            columns.append(lp.column(cost, 0, size))
            lp.row([(columns[-1], 1), (down, big)], upper=big)
    for columns in outputs:
        lp.equation(ones(columns), rng.randint(200, 700))


@family(without=["rounded"])
def bigm_facility(lp: Lp, rng: Random, level: int) -> None:
    """Facility location in which a row, not a bound, closes some sites."""
    sites, customers = rng.randint(3, 4), rng.randint(2, 4)
    closed = [lp.column(-uniform(rng, 50, 500), 0, 1) for _ in range(sites)]
    flow = [[lp.column(uniform(rng, 1, 30), 0, 500) for _ in range(customers)] for _ in closed]
    for columns, switch in zip(flow, closed):
        lp.row([*ones(columns), (switch, BIG_M[level])], upper=BIG_M[level])
    forced = rng.sample(closed, rng.randint(1, sites))
    lp.row(ones(forced), lower=len(forced))
    for columns_of_customer in zip(*flow):
        lp.row(ones(columns_of_customer), lower=rng.randint(10, 300))


@family(without=["rounded"])
def money_budget(lp: Lp, rng: Random, level: int) -> None:
    """Commitments that leave a budget of 1e6 to 1e11 a few hundred over or under."""
    budget, count = 10 ** (6 + level), rng.randint(2, 7)
    spare = rng.choice((-500, -20, -1, 0, 1, 20, 500))
    items = []
    for least in shares(rng, count, budget - spare):
        if rng.random() < 0.7:
            items.append(lp.column(0, least, rng.choice((inf, least + 300))))
        else:
            items.append(lp.column())
            lp.row([(items[-1], 1)], lower=least)
    extras = [lp.column(-uniform(rng, 1, 9), 0, 400) for _ in range(3)]
    lp.row(ones(items + extras), upper=budget)
    lp.row(zip(extras, (1, 2, -1)), upper=rng.randint(1, 300))


@family(without=["rounded"])
def money_cash_flow(lp: Lp, rng: Random, level: int) -> None:
    """Lending and borrowing against payments of 1e5 to 1e10, given in cents."""
    size, periods = 10 ** (5 + level), rng.randint(3, 8)
    carried: list[tuple[int, Number]] = []
    for _ in range(periods):
        lent, borrowed = lp.column(), lp.column(0, 0, rng.choice((1, 3)) * size)
        payment = Fraction(rng.randint(-100 * size, 100 * size), 100)
        lp.equation([(lent, -1), (borrowed, 1), *carried], payment)
        carried = [(lent, 1 + uniform(rng, 0.001, 0.004)), (borrowed, -1 - uniform(rng, 0.005, 0.02))]
    lp.equation([*carried, (lp.free(-1), -1)], 0)


@family(without=["rescaled", "rounded", "shifted"])
def unix_schedule(lp: Lp, rng: Random, level: int) -> None:
    """A project between two times on a clock, stated as bounds or as rows. It may be late."""
    now, count = CLOCKS[level], rng.randint(3, 8)
    sense, as_rows = rng.choice((1, -1)), rng.random() < 0.5
    events = [lp.column(sense * ((k == count - 1) - (k == 0)), rng.choice((0, -inf))) for k in range(count)]
    earliest = [0]
    for k in range(1, count):
        steps = {before: rng.randint(10, 900) for before in (k - 1, rng.randrange(k))}
        earliest.append(max(earliest[before] + time for before, time in steps.items()))
        for before, time in steps.items():
            lp.row([(events[k], 1), (events[before], -1)], lower=time)
    due = now + earliest[-1] + rng.choice((-600, -10, 0, 10, 300, 600))
    lp.row([(events[-1], 1), (events[0], -1)], upper=earliest[-1] + 900)
    if as_rows:
        lp.row([(events[0], 1)], lower=now)
        lp.row([(events[-1], 1)], upper=due)
    else:
        lp.columns[events[0]].lower, lp.columns[events[-1]].upper = Fraction(now), Fraction(due)


@family(without=["rescaled", "rounded", "shifted"])
def unix_landings(lp: Lp, rng: Random, level: int) -> None:
    """Aircraft in a fixed order land as near to their planned times as separation allows."""
    planned, before = CLOCKS[level], None
    for _ in range(rng.randint(3, 7)):
        planned += rng.randint(10, 120)
        time = lp.column(0, planned - rng.randint(0, 120), planned + rng.randint(30, 600))
        early, late = lp.column(rng.randint(1, 5)), lp.column(rng.randint(3, 9))
        lp.equation([(time, 1), (early, 1), (late, -1)], planned)
        if before is not None:
            lp.row([(time, 1), (before, -1)], lower=rng.choice((60, 90, 180)))
        before = time


@family(without=["rounded", "shifted"])
def clock_fit(lp: Lp, rng: Random, level: int) -> None:
    """Least absolute deviations of a line from readings against a clock."""
    now, pace = (2000, 45_000, 2_460_000, 10 ** 7, 1_800_000_000, 1_800_000_000)[level], 1 + 600 * (level > 3)
    intercept, slope = lp.free(), lp.free()
    for k in range(rng.randint(4, 10)):
        lp.equation([(intercept, 1), (slope, now + k * pace), (lp.column(1), 1), (lp.column(1), -1)],
                    2 * k + rng.randint(5, 15))


@family(without=["rounded", "shifted"])
def shortfall(lp: Lp, rng: Random, level: int) -> None:
    """Supplies of 1e5 to 1e9 that exceed, meet or miss the demands by one unit."""
    total = 10 ** (5, 6, 7, 8, 8, 9)[level]
    supplies = shares(rng, rng.randint(2, 4), total)
    demands = shares(rng, rng.randint(2, 5), total + rng.choice((1, 1, 0, -1)))
    flow = [[lp.column(rng.randint(1, 20)) for _ in demands] for _ in supplies]
    for columns, supply in zip(flow, supplies):
        lp.row(ones(columns), upper=supply)
    for columns_of_demand, demand in zip(zip(*flow), demands):
        lp.row(ones(columns_of_demand), demand, demand if level % 2 else inf)


@family(without=["rounded"])
def far_bounds(lp: Lp, rng: Random, level: int) -> None:
    """Bounds of 1e7 to 1e12 that stand for infinity, and that some optima reach."""
    far, count = 10 ** (7 + level), rng.randint(3, 8)
    columns = [lp.column(rng.randint(-3, 9), rng.choice((0, 0, -far)), far) for _ in range(count)]
    for _ in range(count):
        terms = [(j, rng.choice((1, 1, 2, -1))) for j in rng.sample(columns, 3)]
        lp.row(terms, -rng.randint(0, 50), rng.choice((far, rng.randint(1, 90))))


@family()
def penalties(lp: Lp, rng: Random, level: int) -> None:
    """An assignment with many ties, and forbidden pairs priced at 1e4 to 1e9."""
    count = rng.randint(3, 6)
    pairs = [[lp.column(10 ** (4 + level) if rng.random() < 0.4 else rng.randint(1, 4)) for _ in range(count)]
             for _ in range(count)]
    for line in (*pairs, *zip(*pairs)):
        lp.equation(ones(line), 1)


@family(without=["rounded", "shifted"])
def mixed_units(lp: Lp, rng: Random, level: int) -> None:
    """A production plan whose rows and columns differ by up to 1e5 either way."""
    count = rng.randint(5, 12)
    units = [magnitude(rng, -level, level) for _ in range(count)]
    plan = [rng.randint(0, 50) for _ in units]
    amounts = [lp.column(-uniform(rng, 1, 20) * unit, 0, 100 / unit) for unit in units]
    for _ in range(count // 2 + 1):
        unit, recipe = magnitude(rng, -level, level), [(j, rng.randint(1, 9)) for j in rng.sample(amounts, 4)]
        used = sum(value * plan[j] for j, value in recipe)
        lower, upper = rng.choice(((-inf, used + 20), (used - 20, inf), (used, used)))
        lp.row(((j, value * units[j] * unit) for j, value in recipe), lower * unit, upper * unit)


@family(without=["rounded", "shifted"])
def compound_growth(lp: Lp, rng: Random, level: int) -> None:
    """Equations force the last value up to 1e13, though the data and the objective stay small."""
    rate = Fraction(rng.randint(15, 40), 10)
    value, size = lp.column(rng.choice((-1, 0, 1)), 1, 2), Fraction(1)
    while size * rate < 10 ** (8 + level):
        before, value, size = value, lp.column(), size * rate
        lp.equation([(value, 1), (before, -rate)], 0)


@family(without=("shifted",))
def metabolic(lp: Lp, rng: Random, level: int) -> None:
    """Reactions in balance, with loops, one limited uptake, and 1e3 to 1e8 written for "no limit"."""
    count, no_limit = rng.randint(30, 60), 10 ** (3 + level) - rng.randint(0, 1) * (level > 0)
    made: list[list[tuple[int, Fraction]]] = [[] for _ in range(count)]

    def add_reaction(amounts: dict[int, Fraction], cost: int = 0, upper: int = no_limit) -> None:
        is_reversible = cost == 0 and upper == no_limit and rng.random() < 0.3
        reaction = lp.column(cost, -no_limit * is_reversible, upper)
        for compound, amount in amounts.items():
            made[compound].append((reaction, amount))

    masses = [rng.choice((1, 2, 4, 5)) for _ in made]
    add_reaction({0: Fraction(1)}, upper=10)
    for k in range(2 * count):
        source, target = (rng.randrange(k), k) if 0 < k < count else rng.sample(range(count), 2)
        add_reaction({source: Fraction(-masses[target]), target: Fraction(masses[source])})
    add_reaction({k: -magnitude(rng, -4, 1) for k in rng.sample(range(count), 8)}, cost=-1)
    for terms in made:
        lp.equation(terms, 0)


@family(without=("shifted", "unbounded"))
def forbidden_choices(lp: Lp, rng: Random, level: int) -> None:
    """An assignment with 1e18 to 1e33 as the cost of what is forbidden."""
    size, forbidden = rng.randint(3, 7), 10 ** (18 + 3 * level)
    choices = [[lp.column(forbidden if i != j and rng.random() < 0.5 else rng.randint(1, 9))
                for j in range(size)] for i in range(size)]
    for line in (*choices, *zip(*choices)):
        lp.equation(ones(line), 1)


@family(without=("shifted",))
def cheap_bulk(lp: Lp, rng: Random, level: int) -> None:
    """A transport of 1e8 to 1e13 units, at costs that are as small."""
    total = 10 ** (8 + level)
    supplies, demands = shares(rng, 4, 2 * total), shares(rng, 5, total)
    routes = [[lp.column(uniform(rng, 1, 9) / total) for _ in demands] for _ in supplies]
    for line, supply in zip(routes, supplies):
        lp.row(ones(line), upper=supply)
    for arrivals, demand in zip(zip(*routes), demands):
        lp.row(ones(arrivals), lower=demand)
