"""Families that are nearly singular, nearly unbounded, rounded or noisy."""

from __future__ import annotations

import math
from fractions import Fraction
from math import inf
from random import Random

from family import family, magnitude, ones, shares, tenth_to, uniform
from lp import Lp, Number

Action = tuple[int, Fraction, list[tuple[int, Number]]]


@family(without=["shifted"])
def amplifier(lp: Lp, rng: Random, level: int) -> None:
    """A chain of gains, so that a residual of 1e-8 at its start is worth up to 1 at its end."""
    stages = 3 + level
    source = lp.column(0, 0, 1)
    allowed = rng.choice((0, 1)) * tenth_to(stages)
    lp.row([(source, 1), (lp.column(rng.randint(0, 3)), 1)], upper=allowed)
    for _ in range(stages):
        output = lp.column()
        lp.row([(output, 1), (source, -rng.randint(6, 14)), (lp.column(1, 0, 5), 1)], upper=0)
        source = output
    sold, bought = lp.column(-uniform(rng, 5, 20), 0, 50), lp.column(30)
    lp.row([(sold, 1), (source, -1), (bought, -1)], upper=rng.randint(1, 9))


@family(without=["shifted", "rounded"])
def thin_wedge(lp: Lp, rng: Random, level: int) -> None:
    """Pairs of rows at an angle of 1e-3 to 1e-8, whose multipliers are as large as that is small."""
    count = rng.randint(3, 6)
    point = [rng.randint(1, 20) for _ in range(count)]
    columns = [lp.column(rng.randint(-9, 9), 0, 100) for _ in point]
    for _ in range(rng.randint(1, 2)):
        row: list[Number] = [rng.randint(1, 9) for _ in point]
        tilted = [value + rng.randint(-3, 3) * tenth_to(3 + level) for value in row]
        lp.row(zip(columns, row), lower=sum(a * x for a, x in zip(row, point)))
        lp.row(zip(columns, tilted), upper=sum(a * x for a, x in zip(tilted, point)))


@family(without=["shifted", "rounded"])
def leaky_cycle(lp: Lp, rng: Random, level: int) -> None:
    """A cycle that loses, keeps or gains 1e-4 to 1e-9 a step: only the first has a solution."""
    kept = 1 + rng.choice((-1, -1, -1, 0, 1)) * tenth_to(4 + level)
    values = [lp.column(rng.randint(1, 3)) for _ in range(rng.randint(2, 5))]
    for k, value in enumerate(values):
        lp.row([(value, 1), (values[k - 1], -kept)], lower=rng.randint(1, 5))


@family(without=["shifted", "rounded"])
def arbitrage(lp: Lp, rng: Random, level: int) -> None:
    """Currency exchange whose best cycle loses or gains 1e-2 to 1e-7."""
    count, margin = rng.randint(4, 5), rng.choice((1, -1)) * tenth_to(2 + level)
    prices = [Fraction(1), *(magnitude(rng, -2, 1) for _ in range(count - 1))]
    balances: list[list[tuple[int, Number]]] = [[] for _ in prices]
    balances[0].append((lp.column(-1), 1))
    for i in range(count):
        for j in range(count):
            if i != j:
                fee = margin / 3 if (i, j) in ((1, 2), (2, 3), (3, 1)) else uniform(rng, 0.01, 0.03)
                trade = lp.column()
                balances[i].append((trade, 1))
                balances[j].append((trade, -prices[i] / prices[j] * (1 - fee)))
    for terms in balances:
        lp.row(terms, upper=rng.randint(100, 9000))


def decisions(rng: Random, level: int) -> tuple[int, list[Action]]:
    """The number of states, and for each action its state, reward and row of I - discount * P."""
    states, discount = rng.randint(3, 8), 1 - tenth_to(2 + level)
    actions: list[Action] = []
    for state in 2 * list(range(states)):
        moves = zip(rng.sample(range(states), 3), shares(rng, 3, 100))
        actions.append((state, uniform(rng, 0, 10),
                        [(state, 1), *((target, -discount * share / 100) for target, share in moves)]))
    return states, actions


@family(without=["rounded"])
def discounted_values(lp: Lp, rng: Random, level: int) -> None:
    """Bellman's inequalities, with a discount from 1 - 1e-2 to 1 - 1e-7."""
    states, actions = decisions(rng, level)
    for _ in range(states):
        lp.free(1)
    for _, reward, row in actions:
        lp.row(row, lower=reward)


@family(without=["shifted", "rounded"])
def discounted_occupancy(lp: Lp, rng: Random, level: int) -> None:
    """The same process by its occupancy measure, under a limit on risk."""
    states, actions = decisions(rng, level)
    flows: list[list[tuple[int, Number]]] = [[] for _ in range(states)]
    for _, reward, row in actions:
        occupancy = lp.column(-reward)
        for state, value in row:
            flows[state].append((occupancy, value))
    for state, terms in enumerate(flows):
        lp.equation(terms, tenth_to(2 + level) if state == 0 else 0)
    lp.row(((j, uniform(rng, 0, 1)) for j in range(len(actions))), upper=Fraction(3, 5))


@family(without=["rescaled", "shifted", "rounded"])
def rounded_transport(lp: Lp, rng: Random, level: int) -> None:
    """Two histograms whose weights are printed with 9 to 14 digits."""
    lp.digits = 9 + level
    sources, targets = ([Fraction(part, total) for part in shares(rng, rng.randint(2, 6), total)]
                        for total in rng.sample((21, 33, 49, 97, 331), 2))
    flow = [[lp.column(rng.randint(1, 20)) for _ in targets] for _ in sources]
    for line, weight in zip((*flow, *zip(*flow)), sources + targets):
        lp.equation(ones(line), weight)


@family(without=["rescaled", "shifted", "rounded"])
def rounded_flow(lp: Lp, rng: Random, level: int) -> None:
    """A network whose supplies, in sevenths, are printed with 10 to 15 digits."""
    lp.digits, nodes = 10 + level, rng.randint(3, 10)
    balances: list[list[tuple[int, Number]]] = [[] for _ in range(nodes)]
    supplies = [Fraction(0)] * nodes
    ring = [[node, (node + 1) % nodes] for node in range(nodes)]
    for tail, head in ring + [rng.sample(range(nodes), 2) for _ in range(nodes)]:
        arc, sent = lp.column(rng.randint(1, 9), 0, rng.choice((inf, 5))), Fraction(rng.randint(0, 30), 7)
        for node, sign in ((tail, 1), (head, -1)):
            balances[node].append((arc, sign))
            supplies[node] += sign * sent
    for terms, supply in zip(balances, supplies):
        lp.equation(terms, supply)


@family()
def noise_entries(lp: Lp, rng: Random, level: int) -> None:
    """A packing problem in which rounding noise of 1e-17 to 1e-60 stands for some zeros."""
    def entry() -> Number:
        if rng.random() < 0.6:
            return uniform(rng, 0.1, 9)
        return rng.choice((0, 1, -1)) * 10 ** -rng.uniform(17, 20 + 8 * level)

    columns = [lp.column(-uniform(rng, 1, 9), 0, 20) for _ in range(rng.randint(3, 9))]
    for _ in range(rng.randint(3, 8)):
        lp.row([(rng.choice(columns), 1), *((j, entry()) for j in columns)], upper=rng.randint(5, 60))


@family()
def noisy_grid(lp: Lp, rng: Random, level: int) -> None:
    """A polynomial under a ceiling, on a grid whose middle point misses zero by rounding."""
    coefficients = [lp.column(rng.randint(-3, 3), -1, 1) for _ in range(3 + level % 3)]
    for k in range(-4, 5):
        point = k / 10 if k else rng.choice((1, -1)) * 2.0 ** -rng.randint(52, 56)
        lp.row(((j, point ** j) for j in coefficients), upper=rng.randint(0, 1))


@family()
def gaussian_tails(lp: Lp, rng: Random, level: int) -> None:
    """The least power of lamps that lights a corridor; far lamps add as little as 1e-60."""
    count = rng.randint(4, 9)
    decay = (25 + 22 * level) / (count - 1) ** 2
    lamps = [lp.column(uniform(rng, 1, 3)) for _ in range(count)]
    for place in range(count):
        lp.row(((j, math.exp(-decay * (place - j) ** 2)) for j in lamps), lower=uniform(rng, 0.5, 2))


@family(without=["shifted", "rounded"])
def polynomial_fit(lp: Lp, rng: Random, level: int) -> None:
    """A minimax fit in the monomial basis, on [0, 1], [0, 100] or calendar years."""
    degree, low, high = ((2, 0, 1), (4, 0, 1), (6, 0, 1), (4, 0, 100), (2, 1950, 2020), (8, 0, 1))[level]
    weights, error = [lp.free() for _ in range(degree + 1)], lp.free(1)
    for k in range(13):
        powers = [(j, (low + (high - low) * k / 12) ** j) for j in weights]
        response = round(100 * math.sqrt(k / 12 + 0.05) + rng.gauss(0, 0.5), 3)
        lp.row([*powers, (error, 1)], lower=response)
        lp.row([*powers, (error, -1)], upper=response)


@family()
def no_interior(lp: Lp, rng: Random, level: int) -> None:
    """The second stage of a lexicographic plan: tight inequalities and a pinned first objective."""
    count, total = rng.randint(3, 5), 10 * 3 ** level
    supply, demand = shares(rng, count, total), shares(rng, count, total)
    flow = [[lp.column(uniform(rng, 1, 100)) for _ in demand] for _ in supply]
    for k in range(count):
        lp.row(ones(flow[k]), upper=supply[k])
        lp.row(ones(line[k] for line in flow), lower=demand[k])
    least = sum(abs(sum(supply[:k]) - sum(demand[:k])) for k in range(count))
    lp.row(((flow[i][j], abs(i - j)) for i in range(count) for j in range(count)), upper=least)
