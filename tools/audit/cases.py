"""The LPs of one family and seed with the answers that do not depend on ipmbench, kept between audits."""

from __future__ import annotations

import hashlib
import itertools
import os
import pickle
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from pathlib import Path
from random import Random

import faint_signals  # noqa: F401  (these five register their families)
import large_numbers  # noqa: F401
import small_numbers  # noqa: F401
import stiff  # noqa: F401
import structures  # noqa: F401
from family import FAMILIES
from lp import Lp, mps
from programs import Answer, clp_answer, exact_answer
from variants import DUAL, EQUIVALENT, VARIANTS
from verdict import Verdict, judge

SOURCES = hashlib.sha256(b"".join(map(Path.read_bytes, sorted(Path(__file__).parent.glob("*.py"))))).digest()
DEFAULT_COUNT = 12000


def seeds(families: Sequence[str], first_seed: int, count: int) -> Iterator[tuple[str, int]]:
    """Takes the families in turn until their variants make `count` LPs."""
    for seed in itertools.count(first_seed):
        for family in families:
            if count <= 0:
                return
            count -= len(FAMILIES[family].variants)
            yield family, seed


@dataclass
class Case:
    variant: str
    lp: Lp  # as read from the file
    meant: Answer  # the exact answer before the numbers were rounded for the file
    as_read: Answer | None = None
    clp: Answer | None = None


@dataclass
class Stored:
    sources: bytes = b""
    cases: list[Case] = field(default_factory=list)


def write_whole(path: Path, content: bytes) -> None:
    """Audits that run side by side may share a cache."""
    partial = path.with_name(f"{path.name}.{os.getpid()}")
    partial.write_bytes(content)
    partial.replace(path)


class Cases:
    def __init__(self, cache: Path, family: str, seed: int, scratch: Path) -> None:
        self.family, self.seed, self.scratch = family, seed, scratch
        self.store = cache / family / f"{seed}.pickle"
        self.stored = pickle.loads(self.store.read_bytes()) if self.store.exists() else Stored()
        self.changed = self.stored.sources != SOURCES
        if self.changed:
            self.stored = Stored(SOURCES, self.generate())
        self.all: list[Case] = self.stored.cases

    def path(self, case: Case) -> Path:
        return self.store.with_name(f"{self.seed}-{case.variant}.mps")

    def generate(self) -> list[Case]:
        """An LP that comes out as it did before keeps its answers."""
        self.store.parent.mkdir(parents=True, exist_ok=True)
        base = FAMILIES[self.family].generate(self.seed)
        earlier = {case.variant: case for case in self.stored.cases}
        cases: list[Case] = []
        for variant in FAMILIES[self.family].variants:
            lp = VARIANTS[variant](base, Random(f"{self.family}-{self.seed}-{variant}"))
            read = lp.as_read()
            if variant in earlier and earlier[variant].lp == read:
                cases.append(earlier[variant])
                continue
            cases.append(Case(variant, read, self.meant_answer(lp, variant, cases)))
            write_whole(self.path(cases[-1]), mps(read, repr).encode())
        return cases

    def meant_answer(self, lp: Lp, variant: str, before: list[Case]) -> Answer:
        """What follows from the plain LP's answer is not solved again."""
        if variant == "plain":
            return exact_answer(lp, self.scratch)
        plain = before[0].meant
        if VARIANTS[variant] in EQUIVALENT:
            return plain
        if VARIANTS[variant] in DUAL and plain.status == "optimal":
            return Answer("optimal", -plain.objective)
        if VARIANTS[variant] in DUAL and plain.status == "unbounded":
            return Answer("infeasible")
        return exact_answer(lp, self.scratch)

    def verdict(self, case: Case, answer: Answer) -> Verdict:
        is_stiff = FAMILIES[self.family].stiff
        return judge(case.lp, answer, case.meant, lambda: case.meant if is_stiff else self.as_read(case))

    def as_read(self, case: Case) -> Answer:
        if case.as_read is None:
            case.as_read, self.changed = exact_answer(case.lp, self.scratch), True
        return case.as_read

    def clp(self, case: Case) -> Answer:
        if case.clp is None:
            case.clp, self.changed = clp_answer(self.path(case)), True
        return case.clp

    def save(self) -> None:
        if self.changed:
            write_whole(self.store, pickle.dumps(self.stored))
