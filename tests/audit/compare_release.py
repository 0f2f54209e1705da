#!/usr/bin/env python3
"""Lists each LP that a method answered in a release and does not answer now, or now needs twice the work for.

The LPs are the published ones of the catalogs in --data-dir and those of the audit. Work is counted in
factorizations, finishing's included. The methods that `make audit` scores run on all LPs, and the others,
some of which take thousands of iterations, on a sample. A release is built once and its answers are kept.

An `infeasible` or `unbounded` of a release may hold for the LP that was meant, but not for the rounded
numbers in its file. No ray proves that, so it is listed as withdrawn, not as lost.

Exits with 1 if a primal-dual method has lost an answer, and with 2 if a program fails. What a primal method
answers moves with rounding, so its losses are only listed.
"""

from __future__ import annotations

import argparse
import csv
import hashlib
import json
import pickle
import subprocess
import sys
import tempfile
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from concurrent.futures import ProcessPoolExecutor
from functools import partial
from math import nan
from pathlib import Path
from typing import Literal, NamedTuple, get_args

from cases import DEFAULT_COUNT, Cases, seeds, write_whole
from family import FAMILIES
from programs import AUDITED_METHODS, Answer, call, our_answer
from verdict import TOLERANCE

PRIMAL_METHODS = {"affine-scaling", "conic", "gonzaga", "karmarkar", "primal-barrier", "renegar"}
# Twice a handful of factorizations is no regression.
LEAST_ADDED_WORK = 10

Change = Literal["kept", "lost", "withdrawn", "slower"]


class Release(NamedTuple):
    commit: str
    program: Path
    methods: list[str]


class Result(NamedTuple):
    right: bool
    work: int
    text: str


class Comparison(NamedTuple):
    """Of an LP that the release got right."""

    commit: str
    method: str
    path: Path
    then: Result
    now: Result
    true_of_the_file: bool = True

    def change(self) -> Change:
        if not self.now.right:
            return "lost" if self.true_of_the_file else "withdrawn"
        return "slower" if self.now.work >= self.then.work + max(self.then.work, LEAST_ADDED_WORK) else "kept"


def methods_of(program: Path) -> list[str]:
    return [method["name"] for method in json.loads(call(program, "list", "methods", "--json").stdout)]


def build(commit: str, folder: Path) -> Release:
    """By the release's own Makefile, which installs the packages that it needs."""
    source = folder.absolute() / commit
    program = source / "build" / "ipmbench"
    if not program.exists():
        source.mkdir(parents=True, exist_ok=True)
        archive = subprocess.run(["git", "archive", commit], stdout=subprocess.PIPE, check=True).stdout
        subprocess.run(["tar", "-x", "-C", source], input=archive, check=True)
        subprocess.run(["make", "-C", source, "program"], stdout=sys.stderr, check=True)
    return Release(commit, program, methods_of(program))


def compare(options: argparse.Namespace, path: Path, in_sample: bool, is_right: Callable[[Answer], bool],
            scratch: Path | None) -> Iterator[Comparison]:
    def run(program: Path, method: str, seconds: float) -> Result:
        answer = our_answer(program, method, path, scratch, "--time-limit", str(seconds))
        return Result(is_right(answer), answer.factorizations, str(answer))

    store = options.builds / "answers" / hashlib.sha256(path.read_bytes()).hexdigest()
    kept: dict[tuple[str, str, float], Result] = pickle.loads(store.read_bytes()) if store.exists() else {}
    for method in options.methods if in_sample else [m for m in options.methods if m in AUDITED_METHODS]:
        now = None
        for release in (release for release in options.releases if method in release.methods):
            key = release.commit, method, options.time_limit
            if key not in kept:
                kept[key] = run(release.program, method, options.time_limit)
                write_whole(store, pickle.dumps(kept))
            if kept[key].right:
                # With more time than the release had, so that a busy machine loses no answer.
                now = now or run(options.program, method, 3 * options.time_limit)
                yield Comparison(release.commit, method, path, kept[key], now)


def compare_published(options: argparse.Namespace, entry: dict[str, str]) -> list[Comparison]:
    def is_right(answer: Answer) -> bool:
        optimum = float(entry["objective"] or nan)
        return answer.status == entry["status"] and not (
            abs(answer.objective - optimum) > TOLERANCE * (1 + abs(optimum)))

    path = options.data_dir / entry["set"] / entry["file"]
    return list(compare(options, path, path.stat().st_size <= options.sample_bytes, is_right, None))


def compare_seed(options: argparse.Namespace, family_and_seed: tuple[str, int]) -> list[Comparison]:
    family, seed = family_and_seed
    comparisons: list[Comparison] = []
    with tempfile.TemporaryDirectory() as scratch:
        cases = Cases(options.cache, family, seed, Path(scratch))
        for case in cases.all:
            for each in compare(options, cases.path(case), seed < options.sample_seeds,
                                lambda answer: cases.verdict(case, answer).kind == "right", Path(scratch)):
                if not each.now.right and case.meant.status != "optimal":
                    each = each._replace(true_of_the_file=cases.as_read(case).status == case.meant.status)
                comparisons.append(each)
        cases.save()
    return comparisons


def published(folder: Path) -> list[dict[str, str]]:
    return [entry for catalog in sorted(folder.glob("catalog*.tsv"))
            for entry in csv.DictReader(catalog.read_text().splitlines(), delimiter="\t")
            if (folder / entry["set"] / entry["file"]).exists()]


def report(comparisons: Sequence[Comparison], options: argparse.Namespace) -> None:
    for each in sorted(comparisons, key=lambda each: (each.change(), each.commit, each.method, each.path)):
        if each.change() != "kept":
            print(f"{each.change()}\t{each.commit}\t{each.method}\t{each.path}\t{each.then.text} in "
                  f"{each.then.work} factorizations; now {each.now.text} in {each.now.work}")
    counts = Counter((each.commit, each.method, each.change()) for each in comparisons)
    changes: tuple[Change, ...] = get_args(Change)
    print(f"\n{'':<22}" + "".join(f"{release.commit:>40}" for release in options.releases))
    print(f"{'':<22}" + "".join(f"{change:>10}" for change in changes) * len(options.releases))
    for method in options.methods:
        print(f"{method:<22}" + "".join(f"{counts[release.commit, method, change]:>10}"
                                        for release in options.releases for change in changes))


def parse_options() -> argparse.Namespace:
    parser = argparse.ArgumentParser(description=__doc__)
    add = parser.add_argument
    add("commits", nargs="+", metavar="COMMIT", help="of a release")
    add("--program", type=Path, default="build/ipmbench", help="default: %(default)s")
    add("--methods", type=lambda text: text.split(","), metavar="NAME,...", help="default: all")
    add("--data-dir", type=Path, metavar="FOLDER", help="without it, only the audit's LPs are run")
    add("--count", type=int, default=DEFAULT_COUNT, help="of the audit's LPs; default: %(default)s")
    add("--sample-seeds", type=int, default=2, help="of each family in the sample; default: %(default)s")
    add("--sample-bytes", type=int, default=50_000,
        help="of the largest published file in the sample; default: %(default)s")
    add("--time-limit", type=float, default=10, metavar="SECONDS", help="for a release; default: %(default)s")
    add("--builds", type=Path, default="build/releases", metavar="FOLDER", help="default: %(default)s")
    add("--cache", type=Path, default="build/audit", metavar="FOLDER", help="default: %(default)s")
    add("--jobs", type=int, default=1)
    options = parser.parse_args()
    options.program = options.program.absolute()
    if not options.program.exists():
        parser.error(f"there is no program {options.program}")
    known = methods_of(options.program)
    options.methods = options.methods or known
    if unknown := [name for name in options.methods if name not in known]:
        parser.error(f"unknown method '{unknown[0]}'")
    options.published = published(options.data_dir) if options.data_dir else []
    if options.data_dir and not options.published:
        parser.error(f"{options.data_dir} has no catalog*.tsv with the instances that it lists")
    return options


def main() -> int:
    options = parse_options()
    try:
        options.releases = [build(commit, options.builds) for commit in options.commits]
        (options.builds / "answers").mkdir(exist_ok=True)
        entries = vars(options).pop("published")
        with ProcessPoolExecutor(options.jobs) as pool:
            parts = [*pool.map(partial(compare_published, options), entries),
                     *pool.map(partial(compare_seed, options), seeds(list(FAMILIES), 0, options.count))]
    except (RuntimeError, subprocess.CalledProcessError) as error:
        print(f"compare-release: {error}", file=sys.stderr)
        return 2
    comparisons = [each for part in parts for each in part]
    report(comparisons, options)
    lost = sum(each.change() == "lost" and each.method not in PRIMAL_METHODS for each in comparisons)
    print(f"\nOn {len(entries)} published LPs and the audit's, primal-dual methods lost {lost} answers.")
    return int(lost > 0)


if __name__ == "__main__":
    sys.exit(main())
