#!/usr/bin/env python3
"""Whole-process CPU and peak memory of `ipmbench solve` beside Clp's barrier, on plain MPS files."""

import argparse
import bz2
import csv
import gzip
import os
import resource
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path

CATALOG = Path(__file__).resolve().parents[2] / "instances" / "catalog.tsv"
# Those on which the fastest of PCx, HiGHS and Clp takes at least 30 ms.
LARGER = """25fv47 80bau3b bnl2 cycle d2q06c d6cube degen3 dfl001 fit2d fit2p greenbea greenbeb maros-r7 nesm pilot
pilot.ja pilot.we pilot87 pilotnov qap8 qap12 qap15 stocfor3 truss wood1p woodw""".split()
GROUPS = ("small", "larger", "kennington")
ONE_THREAD = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}


@dataclass
class Row:
    name: str
    group: str
    solved: bool
    ours: float
    clp: float
    memory_ratio: float


def cpu_seconds(command: list[str], limit: int) -> tuple[float, int]:
    """A run that is stopped counts at the time it took, which flatters it."""
    process = subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.DEVNULL, env=ONE_THREAD)
    try:
        resource.prlimit(process.pid, resource.RLIMIT_CPU, (limit, limit))
    except ProcessLookupError:
        pass
    _, status, usage = os.wait4(process.pid, 0)
    process.returncode = status
    return usage.ru_utime + usage.ru_stime, status


def peak_kibibytes(command: list[str]) -> int:
    """Through GNU time, since a child of this script would inherit its peak."""
    done = subprocess.run(["time", "-f", "%M", *command], capture_output=True, text=True, env=ONE_THREAD)
    return int(done.stderr.split()[-1])


def write_plain(source: Path, target: Path) -> None:
    data = source.read_bytes()
    if source.suffix == ".gz":
        data = gzip.decompress(data)
    elif source.suffix == ".bz2":
        data = bz2.decompress(data)
    target.write_bytes(data)


def measure(name: str, group: str, file: Path, options: argparse.Namespace) -> Row:
    ours = [options.program, "solve", str(file)]
    clp = ["clp", str(file), "-crossover", "off", "-barrier"]
    our_times: list[float] = []
    clp_times: list[float] = []
    solved = True
    while len(our_times) < options.repetitions and sum(our_times) + sum(clp_times) < options.enough:
        seconds, status = cpu_seconds(ours, options.limit)
        solved = solved and status == 0
        our_times.append(seconds)
        clp_times.append(cpu_seconds(clp, options.limit)[0])
    memory_ratio = peak_kibibytes(ours) / peak_kibibytes(clp) if group == "kennington" else float("nan")
    return Row(name, group, solved, statistics.median(our_times), statistics.median(clp_times), memory_ratio)


def print_summary(rows: list[Row]) -> None:
    print()
    for group in GROUPS:
        members = [row for row in rows if row.group == group]
        if not members:
            continue
        ratio = statistics.geometric_mean(row.ours / row.clp for row in members)
        line = f"{group}: {sum(row.solved for row in members)} of {len(members)} solved; CPU / Clp's {ratio:.3f}"
        if group == "kennington":
            line += f"; peak memory / Clp's {statistics.geometric_mean(row.memory_ratio for row in members):.2f}"
        print(line)


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("names", nargs="*", help=f"instances or groups ({', '.join(GROUPS)}); by default all")
    parser.add_argument("--program", required=True)
    parser.add_argument("--data-dir", type=Path, required=True)
    parser.add_argument("--repetitions", type=int, default=11, help="the most pairs of runs an instance")
    parser.add_argument("--enough", type=float, default=3, help="seconds after which no pair is added")
    parser.add_argument("--limit", type=int, default=60, help="CPU seconds at which a run is stopped")
    options = parser.parse_args()

    with CATALOG.open() as catalog:
        entries = [entry for entry in csv.DictReader(catalog, delimiter="\t") if entry["status"] == "optimal"]
    if unknown := set(options.names) - {entry["name"] for entry in entries} - set(GROUPS):
        parser.error(f"no such instance or group: {', '.join(sorted(unknown))}")

    rows = []
    print(f"{'instance':10} {'auto ms':>10} {'Clp ms':>10} {'ratio':>6} {'memory':>6}")
    with tempfile.TemporaryDirectory() as folder:
        for entry in entries:
            name = entry["name"]
            group = "kennington" if entry["set"] == "kennington" else "larger" if name in LARGER else "small"
            if options.names and not {name, group} & set(options.names):
                continue
            source = options.data_dir / entry["set"] / entry["file"]
            if not source.exists():
                parser.error(f"{source} is missing; `ipmbench fetch {entry['set']}` gets it")
            plain = Path(folder) / "model.mps"
            write_plain(source, plain)
            rows.append(row := measure(name, group, plain, options))
            memory = f"{row.memory_ratio:6.2f}" if group == "kennington" else ""
            print(f"{name:10} {row.ours * 1e3:10.2f} {row.clp * 1e3:10.2f} {row.ours / row.clp:6.3f}", memory,
                  "" if row.solved else "NOT SOLVED", flush=True)
    print_summary(rows)
    return 0 if all(row.solved for row in rows) else 1


if __name__ == "__main__":
    sys.exit(main())
