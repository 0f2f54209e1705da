#!/usr/bin/env python3
"""Checks the timing method of `run` and `compare` on this machine, which should be idle."""

import argparse
import json
import os
import statistics
import subprocess
import sys
import tempfile
from pathlib import Path

# The probe registers `planted`, which is pcx-sn slowed by the fraction in PLANTED_SLOWDOWN.
METHODS = "pcx-r,planted,pcx-n2a"
DIRECT_METHOD = "pcx-r"


class Probe:
    def __init__(self, program: Path, suite: str, folder: Path) -> None:
        self.program, self.suite, self.folder = program, suite, folder
        self.runs_made = 0

    def run(self, methods: str, slowdown: float = 0) -> Path:
        self.runs_made += 1
        out = self.folder / f"{self.runs_made}.json"
        command = [self.program, "run", "--suite", self.suite, "--methods", methods, "--repetitions", "3"]
        environment = {**os.environ, "PLANTED_SLOWDOWN": str(slowdown)}
        result = subprocess.run([*command, "--out", out], env=environment, capture_output=True, text=True)
        if result.returncode != 0:
            sys.exit(result.stderr)
        return out

    def regressions(self, baseline: Path, results: Path) -> list[str]:
        result = subprocess.run([self.program, "compare", baseline, results], capture_output=True, text=True)
        if result.returncode not in (0, 1):
            sys.exit(result.stderr)
        return [line for line in result.stdout.splitlines() if line.startswith("REGRESSION")]

    def direct_seconds(self) -> list[float]:
        output = subprocess.check_output([self.program, "direct", self.suite, DIRECT_METHOD], text=True)
        return [float(line) for line in output.splitlines()]


def report(passed: bool, finding: str) -> bool:
    print(f"{'pass' if passed else 'FAIL'}: {finding}", flush=True)
    return passed


def check_self_comparisons(probe: Probe, count: int) -> bool:
    alarms = 0
    previous = probe.run(METHODS)
    for number in range(1, count + 1):
        current = probe.run(METHODS)
        found = probe.regressions(previous, current)
        print(f"self-comparison {number} of {count}: {'; '.join(found) or 'no alarm'}", file=sys.stderr)
        alarms += bool(found)
        previous = current
    return report(alarms == 0, f"{alarms} false alarms in {count} self-comparisons")


def check_planted_slowdown(probe: Probe) -> bool:
    found = probe.regressions(probe.run(METHODS), probe.run(METHODS, slowdown=0.2))
    caught = len(found) == 1 and "planted on all instances: CPU time" in found[0]
    return report(caught, f"a method burning 20% more CPU: {'; '.join(found) or 'not caught'}")


def check_against_library(probe: Probe) -> bool:
    ratios: list[float] = []
    for _ in range(5):
        runs = json.loads(probe.run(DIRECT_METHOD).read_text())["runs"]
        pairs = zip(runs, probe.direct_seconds(), strict=True)
        ratios.append(statistics.geometric_mean(run["cpu_seconds"] / direct for run, direct in pairs))
    ratio = statistics.median(ratios)
    spread = f"five rounds, {min(ratios):.3f} to {max(ratios):.3f}"
    return report(abs(ratio - 1) <= 0.05, f"`run` over the library called directly: {ratio:.3f} ({spread})")


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("probe", type=Path, help="the program built by the target ipmbench_timing_probe")
    parser.add_argument("--suite", default="builtin")
    parser.add_argument("--comparisons", type=int, default=20)
    arguments = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        probe = Probe(arguments.probe.resolve(), arguments.suite, Path(folder))
        passed = [
            check_self_comparisons(probe, arguments.comparisons),
            check_planted_slowdown(probe),
            check_against_library(probe),
        ]
    return 0 if all(passed) else 1


if __name__ == "__main__":
    sys.exit(main())
