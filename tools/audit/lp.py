"""Linear programs in exact arithmetic, and the files in which solvers get them."""

from __future__ import annotations

from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from fractions import Fraction
from math import inf

Number = Fraction | float
Terms = Iterable[tuple[int, Number]]


def exact(value: Number) -> Number:
    return value if isinstance(value, Fraction) or abs(value) == inf else Fraction(value)


@dataclass
class Column:
    cost: Number
    lower: Number
    upper: Number


@dataclass
class Row:
    terms: dict[int, Number]
    lower: Number
    upper: Number


@dataclass
class Lp:
    """A minimization. What is added through its methods is kept as fractions."""

    columns: list[Column] = field(default_factory=list)
    rows: list[Row] = field(default_factory=list)
    constant: Number = 0
    digits: int = 17  # significant digits that survive on the way into a file

    def column(self, cost: Number = 0, lower: Number = 0, upper: Number = inf) -> int:
        self.columns.append(Column(exact(cost), exact(lower), exact(upper)))
        return len(self.columns) - 1

    def free(self, cost: Number = 0) -> int:
        return self.column(cost, -inf)

    def row(self, terms: Terms, lower: Number = -inf, upper: Number = inf) -> None:
        """A column that is named twice is summed."""
        summed: dict[int, Number] = {}
        for j, value in terms:
            summed[j] = summed[j] + exact(value) if j in summed else exact(value)
        self.rows.append(Row({j: value for j, value in summed.items() if value}, exact(lower), exact(upper)))

    def equation(self, terms: Terms, side: Number) -> None:
        self.row(terms, side, side)

    def transposed(self) -> list[dict[int, Number]]:
        entries: list[dict[int, Number]] = [{} for _ in self.columns]
        for i, row in enumerate(self.rows):
            for j, value in row.terms.items():
                entries[j][i] = value
        return entries

    def as_read(self) -> Lp:
        """The doubles that a solver finds in the file."""
        def double(value: Number) -> float:
            return float(value) if self.digits >= 17 else float(f"{float(value):.{self.digits}g}")

        read = Lp([Column(double(c.cost), double(c.lower), double(c.upper)) for c in self.columns],
                  constant=double(self.constant))
        for row in self.rows:
            terms: dict[int, Number] = {j: double(value) for j, value in row.terms.items()}
            lower, upper = double(row.lower), double(row.upper)
            width = upper - lower
            if width < inf and Fraction(lower) + Fraction(width) != Fraction(upper):  # RANGES would round
                read.rows += [Row(terms, lower, inf), Row(terms, -inf, upper)]
            else:
                read.rows.append(Row(terms, lower, upper))
        return read


def mps(lp: Lp, spell: Callable[[Number], str]) -> str:
    """Free MPS, with every number as `spell` writes it."""
    rows, columns, ranges, bounds = [], [], [], []
    sides = [f" rhs obj {spell(-lp.constant)}"] if lp.constant else []
    for i, row in enumerate(lp.rows):
        kind = "E" if row.lower == row.upper else "L" if row.lower == -inf else "G"
        rows.append(f" {kind} r{i}")
        sides.append(f" rhs r{i} {spell(row.upper if kind == 'L' else row.lower)}")
        if kind == "G" and row.upper != inf:
            ranges.append(f" rng r{i} {spell(row.upper - row.lower)}")
    for j, (column, entries) in enumerate(zip(lp.columns, lp.transposed())):
        columns.append(f" x{j} obj {spell(column.cost)}")
        columns += [f" x{j} r{i} {spell(value)}" for i, value in entries.items()]
        if column.lower == -inf:
            bounds.append(f" {'FR' if column.upper == inf else 'MI'} bnd x{j}")
        elif column.lower:
            bounds.append(f" LO bnd x{j} {spell(column.lower)}")
        if column.upper != inf:
            bounds.append(f" UP bnd x{j} {spell(column.upper)}")
    return "\n".join(["NAME lp FREE", "ROWS", " N obj", *rows, "COLUMNS", *columns, "RHS", *sides,
                      *(["RANGES", *ranges] if ranges else []), *(["BOUNDS", *bounds] if bounds else []),
                      "ENDATA", ""])
