#!/usr/bin/env python3
"""How time an iteration and peak memory grow from 1e5 to 1e6 nonzeros, on generated staircase LPs."""

import argparse
import json
import statistics
import subprocess
import tempfile
from pathlib import Path
from typing import Any

SHAPES = ("products=20:resources=8", "products=5:resources=2")
TRIAL_PERIODS = 100


def generate(program: str, shape: str, periods: int, file: Path) -> None:
    subprocess.run([program, "generate", f"staircase:{shape}:periods={periods}", "--out", file], check=True)


def solve(program: str, file: Path) -> dict[str, Any]:
    return json.loads(subprocess.run([program, "solve", file, "--json"], check=True, capture_output=True).stdout)


def measure(program: str, shape: str, periods: int, file: Path, repetitions: int) -> tuple[float, float]:
    generate(program, shape, periods, file)
    records = [solve(program, file) for _ in range(repetitions)]
    seconds = statistics.median(record["cpu_seconds"] / record["iterations"] for record in records)
    memory = statistics.median(record["peak_memory_bytes"] for record in records)
    print(f"  {records[0]['nonzeros']:8} nonzeros, {records[0]['factor_nonzeros']:8} in the factor: "
          f"{seconds * 1e3:7.2f} ms an iteration, {memory / 2**20:5.0f} MiB")
    return seconds, memory


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("program")
    parser.add_argument("--repetitions", type=int, default=5)
    options = parser.parse_args()
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder) / "staircase.mps"
        for shape in SHAPES:
            print(shape)
            generate(options.program, shape, TRIAL_PERIODS, file)
            periods = round(1e5 * TRIAL_PERIODS / solve(options.program, file)["nonzeros"])
            small, large = (measure(options.program, shape, times * periods, file, options.repetitions) for times in (1, 10))
            print(f"  growth: time {large[0] / small[0]:.1f}, memory {large[1] / small[1]:.1f}")


if __name__ == "__main__":
    main()
