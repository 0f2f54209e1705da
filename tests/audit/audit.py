#!/usr/bin/env python3
"""Solves seeded LPs with ipmbench and Clp, and holds each answer against an exact solver's.

Every `optimal` of ipmbench must also break no bound or row by more than 1e-6 plus 1e-13 of the size of
its terms. Exits with 1 on a false claim or too few right answers, and with 2 if a program fails.
"""

from __future__ import annotations

import argparse
import itertools
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from cases import Cases
from family import FAMILIES
from programs import our_answer
from variants import VARIANTS
from verdict import Verdict, judge

KINDS = ("right", "none", "false")


class Finding(NamedTuple):
    family: str
    variant: str
    path: Path
    ours: Verdict
    clp: Verdict | None


def audit_seed(options: argparse.Namespace, family_and_seed: tuple[str, int]) -> list[Finding]:
    family, seed = family_and_seed
    findings = []
    with tempfile.TemporaryDirectory() as scratch:
        cases = Cases(options.cache, family, seed, Path(scratch))
        for case in cases.all:
            verdict = partial(judge, case.lp, meant=case.meant, solve_as_read=partial(cases.as_read, case))
            ours = our_answer(options.program, options.method, cases.path(case), Path(scratch))
            findings.append(Finding(family, case.variant, cases.path(case), verdict(ours),
                                    None if options.without_clp else verdict(cases.clp(case))))
        cases.save()
    return findings


def seeds(families: Sequence[str], first_seed: int, count: int) -> Iterator[tuple[str, int]]:
    """Takes the families in turn until their variants make `count` LPs."""
    for seed in itertools.count(first_seed):
        for family in families:
            if count <= 0:
                return
            count -= len(FAMILIES[family].variants)
            yield family, seed


def print_line(label: str, findings: Sequence[Finding]) -> None:
    columns: list[Counter[str]] = [Counter(finding.ours.kind for finding in findings),
                                   Counter(finding.clp.kind for finding in findings if finding.clp)]
    cells = (f"{counts[kind] if counts else '-':>7}" for counts in columns for kind in KINDS)
    print(f"{label:<27}{len(findings):>7}{''.join(cells)}")


def print_table(findings: Sequence[Finding], options: argparse.Namespace) -> None:
    print(f"{'':<34}{options.method:>21}{'Clp':>21}")
    print(f"{'':<27}" + "".join(f"{heading:>7}" for heading in ("LPs", *KINDS, *KINDS)))
    for family in options.families:
        print_line(family, [finding for finding in findings if finding.family == family])
    print()
    for variant in VARIANTS:
        print_line(variant, [finding for finding in findings if finding.variant == variant])
    print()
    print_line("all", findings)


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--program", type=Path, default="build/ipmbench", help="default: %(default)s")
    add("--method", default="auto", metavar="SPEC", help="default: %(default)s")
    add("--families", type=lambda text: text.split(","), default=list(FAMILIES), metavar="NAME,...",
        help=f"default: {', '.join(FAMILIES)}")
    add("--count", type=int, default=6000, help="at least so many LPs; default: %(default)s")
    add("--first-seed", type=int, default=0, help="default: %(default)s")
    add("--least-right", type=float, default=0, metavar="PERCENT", help="fail below this share")
    add("--cache", type=Path, default="build/audit", metavar="FOLDER",
        help="keeps the LPs, exact answers and Clp's answers; default: %(default)s")
    add("--list", type=Path, metavar="FILE", help="write the LPs that were none or false here, not below")
    add("--without-clp", action="store_true")
    add("--jobs", type=int, default=1)
    options = parser.parse_args()
    if unknown := [name for name in options.families if name not in FAMILIES]:
        parser.error(f"unknown family '{unknown[0]}'; --help lists them")
    if options.count < 1 or options.jobs < 1:
        parser.error("--count and --jobs must be positive")
    options.program = options.program.absolute()
    for program in (options.program, "esolver", *([] if options.without_clp else ["clp"])):
        if not shutil.which(program):
            parser.error(f"cannot run {program}; esolver is in the package qsopt-ex, and clp in coinor-clp")
    return options


def main() -> int:
    options = parse_options()
    with ProcessPoolExecutor(options.jobs) as pool:
        work = seeds(options.families, options.first_seed, options.count)
        try:
            findings = list(itertools.chain(*pool.map(partial(audit_seed, options), work)))
        except RuntimeError as error:
            print(f"audit: {error}", file=sys.stderr)
            return 2
    print_table(findings, options)
    faults = "".join(sorted(f"{finding.ours.kind}\t{finding.path}\t{finding.ours.reason}\n"
                            for finding in findings if finding.ours.kind != "right"))
    if options.list:
        options.list.write_text(faults)
    elif faults:
        print(f"\n{faults}", end="")
    counts = Counter(finding.ours.kind for finding in findings)
    percent = 100 * counts["right"] / len(findings)
    print(f"\n{percent:.2f}% right, {counts['false']} false claims")
    return int(counts["false"] > 0 or percent < options.least_right)


if __name__ == "__main__":
    sys.exit(main())
