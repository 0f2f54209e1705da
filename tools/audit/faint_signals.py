"""Families in which a datum below the usual tolerances changes the answer by far more than they."""

from __future__ import annotations

from math import inf
from random import Random

from family import family, ones, shares, tenth_to, uniform
from lp import Lp, Number

ROUNDING = ("shifted", "rounded")


@family(without=ROUNDING)
def tiny_prices(lp: Lp, rng: Random, level: int) -> None:
    """Bytes at 1e-5 to 1e-10 each, in amounts as large, beside goods at ordinary prices."""
    amount = 10 ** (5 + level)
    goods = [lp.column(uniform(rng, 1, 9)) for _ in range(3)]
    traffic = [lp.column(-uniform(rng, 1, 9) / amount) for _ in range(rng.randint(2, 4))]
    lp.row(ones(goods), lower=rng.randint(1, 9))
    for _ in range(2):
        lp.row([*((j, rng.randint(1, 4)) for j in traffic), (rng.choice(goods), -rng.randint(0, 9))],
               upper=rng.randint(1, 9) * amount)


@family(without=ROUNDING)
def tiny_amounts(lp: Lp, rng: Random, level: int) -> None:
    """A diet with trace needs of 1e-4 to 1e-9, which only foods as dear as that is small can meet."""
    foods = [lp.column(uniform(rng, 1, 9)) for _ in range(3)]
    lp.row(((j, rng.randint(1, 5)) for j in foods), lower=10)
    for _ in range(rng.randint(1, 3)):
        rare = [lp.column(uniform(rng, 1, 9) * 10 ** (4 + level)) for _ in range(2)]
        lp.row(((j, rng.randint(1, 5)) for j in rare), lower=rng.randint(1, 9) * tenth_to(4 + level))
        lp.row(ones(rare + foods), upper=20)


@family(without=ROUNDING)
def tiny_entries(lp: Lp, rng: Random, level: int) -> None:
    """Entries of 1e-7 to 1e-12 that are no noise, since their columns grow as large."""
    size = 10 ** (7 + level)
    bulk = [lp.column(-rng.randint(0, 1) * tenth_to(3), rng.choice((0, size))) for _ in range(2)]
    goods = [lp.column(-rng.randint(1, 9) * 10 ** rng.choice((0, 4 + level))) for _ in range(3)]
    for _ in range(3):
        lp.row([*((j, rng.randint(1, 5)) for j in goods), *((j, uniform(rng, 1, 5) / size) for j in bulk)],
               upper=rng.randint(4, 20))


@family(without=ROUNDING)
def faint_ray(lp: Lp, rng: Random, level: int) -> None:
    """A cycle of trades at prices of 1e3 to 1e8 that gains or loses one unit, with or without a limit."""
    nodes, price = rng.randint(3, 6), 10 ** (3 + level)
    costs = [rng.randint(-price, price) for _ in range(nodes - 1)]
    arcs = [lp.column(cost) for cost in (*costs, rng.choice((-1, -1, 1)) - sum(costs))]
    for k, arc in enumerate(arcs):
        lp.equation([(arc, 1), (arcs[k - 1], -1)], (k == 0) - (k == 1))
    if rng.random() < 0.5:
        lp.row(ones(arcs), upper=10 ** rng.randint(3, 9))


@family(without=ROUNDING)
def weighted_goals(lp: Lp, rng: Random, level: int) -> None:
    """Goal programming whose priorities are weights 1e2 to 1e4 apart; the first goals can be met."""
    plan = [rng.randint(0, 9) for _ in range(rng.randint(2, 4))]
    columns = [lp.column(0, 0, 20) for _ in plan]
    for rank in range(4):
        weight = 10 ** ((2 + level // 2) * rank)
        for _ in range(1 if rank else 4):
            row = [rng.randint(-5, 5) for _ in plan]
            goal = sum(a * x for a, x in zip(row, plan)) + (0 if rank else rng.randint(-9, 9))
            lp.equation([*zip(columns, row), (lp.column(weight), 1), (lp.column(weight), -1)], goal)


@family(without=ROUNDING)
def nearly_parallel_columns(lp: Lp, rng: Random, level: int) -> None:
    """Buying and selling back at a loss of 1e-6 to 1e-11 in one row, which alone limits the gain."""
    row = [rng.randint(1, 9) for _ in range(3)]
    bought, sold = lp.column(-1 - tenth_to(3)), lp.column(1)
    for k, value in enumerate(row):
        loss = tenth_to(6 + level) * (k == 0)
        lp.row([(bought, value), (sold, -value * (1 - loss)), (lp.column(-rng.randint(1, 5), 0, 9), 1)],
               upper=rng.randint(1, 20))


@family(without=ROUNDING)
def nearly_dependent_equations(lp: Lp, rng: Random, level: int) -> None:
    """A sum of equations with one entry changed by 1e-4 to 1e-9, which fixes that entry's column."""
    point = [rng.randint(1, 9) for _ in range(rng.randint(5, 8))]
    columns = [lp.column(rng.randint(-9, 9), 0, 30) for _ in point]
    rows: list[list[Number]] = [[rng.randint(1, 5) for _ in point] for _ in range(2)]
    rows.append([first + second for first, second in zip(*rows)])
    rows[-1][0] += 1 / 2 ** (13 + 3 * level)
    for row in rows:
        lp.equation(zip(columns, row), sum(a * x for a, x in zip(row, point)))


@family(without=ROUNDING)
def bigm_implied(lp: Lp, rng: Random, level: int) -> None:
    """Switches that only a sum of several rows forces to zero, so that presolve cannot fix them."""
    count = rng.randint(3, 5)
    switches, others = ([lp.column(0, 0, 1) for _ in range(count)] for _ in range(2))
    for k in range(count):
        lp.row([(switches[k], 1), (others[k], 1), (others[k - 1], -1)], upper=0)
    flows = [lp.column(-rng.randint(1, 9), 0, 500) for _ in switches]
    for flow, switch in zip(flows, switches):
        lp.row([(flow, 1), (switch, -10 ** (4 + level))], upper=rng.randint(0, 5))
    lp.row(ones(flows), rng.choice((-inf, 100)), 900)


@family(without=ROUNDING)
def money_transfers(lp: Lp, rng: Random, level: int) -> None:
    """Free transfers settle debts of 1e6 to 1e11; the few units that they leave open cost a fee."""
    total = 10 ** (6 + level)
    owed, due = shares(rng, 3, total), shares(rng, 3, total + rng.randint(0, 9))
    paid = [[lp.column() for _ in due] for _ in owed]
    for line, amount in zip(paid, owed):
        lp.row(ones(line), upper=amount)
    for receipts, amount in zip(zip(*paid), due):
        lp.equation([*ones(receipts), (lp.column(rng.randint(1, 9)), 1)], amount)


@family()
def klee_minty(lp: Lp, rng: Random, level: int) -> None:
    """The squashed cube in 3 to 13 dimensions, whose sides grow fivefold."""
    size = 3 + 2 * level
    columns = [lp.column(-2 ** (size - j - 1) * rng.randint(1, 2)) for j in range(size)]
    for i in columns:
        lp.row([(i, 1), *((j, 2 ** (i - j + 1)) for j in range(i))], upper=5 ** (i + 1))
