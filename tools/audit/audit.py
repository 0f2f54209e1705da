#!/usr/bin/env python3
"""Solves seeded LPs with ipmbench's methods and Clp, and holds each answer against an exact solver's.

Every `optimal` of ipmbench must also break no bound or row by more than 1e-6 plus 1e-13 of the size of
its terms. The column `again` counts the LPs that took a second attempt.

Exits with 1 on a false claim or too few right answers, and with 2 if a program fails.
"""

from __future__ import annotations

import argparse
import itertools
import shutil
import sys
import tempfile
from collections import Counter
from collections.abc import Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from pathlib import Path
from typing import NamedTuple

from cases import DEFAULT_COUNT, Cases, seeds
from family import FAMILIES
from programs import AUDITED_METHODS, our_answer
from variants import VARIANTS
from verdict import Verdict

CLP = "Clp"
COUNTS = ("right", "none", "false", "again")


class Finding(NamedTuple):
    family: str
    variant: str
    path: Path
    solver: str
    verdict: Verdict
    attempts: int

    @property
    def is_stiff(self) -> bool:
        return FAMILIES[self.family].stiff


def audit_seed(options: argparse.Namespace, family_and_seed: tuple[str, int]) -> list[Finding]:
    family, seed = family_and_seed
    findings = []
    with tempfile.TemporaryDirectory() as scratch:
        cases = Cases(options.cache, family, seed, Path(scratch))
        for case, solver in itertools.product(cases.all, options.solvers):
            path = cases.path(case)
            answer = (cases.clp(case) if solver == CLP
                      else our_answer(options.program, solver, path, Path(scratch)))
            findings.append(
                Finding(family, case.variant, path, solver, cases.verdict(case, answer), answer.attempts))
        cases.save()
    return findings


def tally(findings: Sequence[Finding], solver: str) -> Counter[str]:
    """`again` counts the LPs that took a second attempt, and `first` those that were right without one."""
    counts: Counter[str] = Counter()
    for finding in findings:
        if finding.solver == solver:
            again = finding.attempts > 1
            counts.update({"LPs": 1, finding.verdict.kind: 1, "again": again,
                           "first": finding.verdict.kind == "right" and not again})
    return counts


def print_table(findings: Sequence[Finding], options: argparse.Namespace) -> None:
    def print_line(label: str, chosen: Sequence[Finding]) -> None:
        tallies = [tally(chosen, solver) for solver in options.solvers]
        cells = "".join("  " + "".join(f"{counts[name]:>6}" for name in COUNTS) for counts in tallies)
        print(f"{label:<27}{tallies[0]['LPs']:>6}{cells}")

    print(f"{'':<33}" + "".join(f"{solver:>26}" for solver in options.solvers))
    print(f"{'':<27}{'LPs':>6}" + ("  " + "".join(f"{name:>6}" for name in COUNTS)) * len(options.solvers))
    for family in options.families:
        print_line(family, [finding for finding in findings if finding.family == family])
    print()
    for variant in VARIANTS:
        print_line(variant, [finding for finding in findings if finding.variant == variant])
    print()
    print_line("stiff", [finding for finding in findings if finding.is_stiff])
    print_line("not stiff", [finding for finding in findings if not finding.is_stiff])
    print_line("all", findings)


def percent(counts: Counter[str], name: str) -> float:
    return 100 * counts[name] / counts["LPs"] if counts["LPs"] else 100


def passes(findings: Sequence[Finding], method: str, options: argparse.Namespace) -> bool:
    """Prints the method's line of the summary. Of a stiff LP, only auto owes an answer, in any attempt."""
    counts = tally(findings, method)
    ordinary = tally([finding for finding in findings if not finding.is_stiff], method)
    right, first = percent(counts, "right"), percent(ordinary, "first")
    is_auto = method.partition(":")[0] == "auto"
    passed = (counts["false"] == 0 and percent(ordinary, "right") >= options.least_right
              and not (is_auto and (right < options.auto_right or first < options.auto_first)))
    print(f"{method}: {right:.2f}% right, {counts['false']} false claims; of the LPs that are not stiff, "
          f"{percent(ordinary, 'right'):.2f}% right and {first:.2f}% in one attempt"
          f"{'' if passed else '; FAILED'}")
    return passed


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("--program", type=Path, default="build/ipmbench", help="default: %(default)s")
    add("--methods", "--method", type=lambda text: text.split(","), default=AUDITED_METHODS,
        metavar="SPEC,...", help=f"default: {', '.join(AUDITED_METHODS)}")
    add("--families", type=lambda text: text.split(","), default=list(FAMILIES), metavar="NAME,...",
        help=f"default: {', '.join(FAMILIES)}")
    add("--count", type=int, default=DEFAULT_COUNT, help="at least so many LPs; default: %(default)s")
    add("--first-seed", type=int, default=0, help="default: %(default)s")
    add("--least-right", type=float, default=0, metavar="PERCENT", help="for each method, stiff LPs apart")
    add("--auto-right", type=float, default=0, metavar="PERCENT", help="for auto to reach")
    add("--auto-first", type=float, default=0, metavar="PERCENT", help="for auto in one attempt, likewise")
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
    options.solvers = [*dict.fromkeys(options.methods), *([] if options.without_clp else [CLP])]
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
    faults = "".join(sorted(f"{f.verdict.kind}\t{f.solver}\t{f.path}\t{f.verdict.reason}\n"
                            for f in findings if f.solver != CLP and f.verdict.kind != "right"))
    if options.list:
        options.list.write_text(faults)
    elif faults:
        print(f"\n{faults}", end="")
    print()
    return int(not all([passes(findings, method, options) for method in options.methods]))


if __name__ == "__main__":
    sys.exit(main())
