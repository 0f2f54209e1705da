"""Reads the model that ipmbench hands a peer.

That is a minimization in free MPS, with one entry a line, no constant and no free row, so this reader is all
that it takes.
"""

import math
from dataclasses import dataclass, field


@dataclass
class Model:
    """Bounds are [lower, upper] by name; the entries are by row and column."""

    rows: dict[str, list[float]] = field(default_factory=dict)
    columns: dict[str, list[float]] = field(default_factory=dict)
    cost: dict[str, float] = field(default_factory=dict)
    entries: dict[tuple[str, str], float] = field(default_factory=dict)


def read_line(model: Model, section: str, words: list[str]) -> None:
    if section == "ROWS" and words[0] != "N":
        model.rows[words[1]] = [-math.inf if words[0] == "L" else 0, math.inf if words[0] == "G" else 0]
    elif section == "COLUMNS":
        model.columns.setdefault(words[0], [0, math.inf])
        if words[1] in model.rows:
            model.entries[words[1], words[0]] = float(words[2])
        else:
            model.cost[words[0]] = float(words[2])
    elif section == "RHS":
        model.rows[words[1]] = [end + float(words[2]) for end in model.rows[words[1]]]
    elif section == "RANGES":
        lower, upper = model.rows[words[1]]
        width = float(words[2])
        model.rows[words[1]] = [lower, lower + width] if upper == math.inf else [upper - width, upper]
    elif section == "BOUNDS":
        bounds = model.columns[words[2]]
        if words[0] in ("LO", "FX", "MI", "FR"):
            bounds[0] = float(words[3]) if len(words) > 3 else -math.inf
        if words[0] in ("UP", "FX"):
            bounds[1] = float(words[3])


def read_model(path: str) -> Model:
    model, section = Model(), ""
    with open(path, encoding="ascii") as lines:
        for line in lines:
            if line.startswith(" "):
                read_line(model, section, line.split())
            else:
                section = line.split()[0]
    return model
