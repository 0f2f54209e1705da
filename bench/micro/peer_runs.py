"""Timed runs of ipmbench and its peers as whole processes."""

import os
import re
import select
import shutil
import subprocess
import tempfile
import time
from dataclasses import dataclass
from pathlib import Path

ONE_THREAD = {**os.environ, "OMP_NUM_THREADS": "1", "OPENBLAS_NUM_THREADS": "1"}
HIGHS_OPTIONS = "highs.options"
TICK = 1 / os.sysconf("SC_CLK_TCK")


@dataclass(frozen=True)
class Solver:
    name: str
    command: tuple[str, ...]  # "{}" stands for the model
    objective: str  # a pattern; the group of its last match in the output is the objective


def highs(solver: str) -> Solver:
    command = ("highs", "--solver", solver, "--run_crossover", "off", "--options_file", HIGHS_OPTIONS, "{}")
    return Solver(solver, command, r"Objective value\s*:\s*(\S+)")


PEERS = (
    highs("ipx"),
    Solver("pcx", ("PCx", "{}"), r"Primal Objective\s*=\s*(\S+e\S+)"),
    highs("hipo"),
    Solver("clp", ("clp", "{}", "-crossover", "off", "-barrier"), r"Optimal objective\s+(\S+)"),
)


def ipmbench(program: Path, threads: int = 1) -> Solver:
    command = (str(program.resolve()), "solve", "{}", "--json", "--threads", str(threads))
    return Solver("auto", command, r'(?s)"status":\s*"optimal".*?"objective":\s*([^\s,]+)')


def installed_peers(names: list[str]) -> list[Solver]:
    return [peer for peer in PEERS if peer.name in names and shutil.which(peer.command[0])]


def prepare_folder(folder: Path) -> None:
    (folder / HIGHS_OPTIONS).write_text("threads = 1\n")


@dataclass(frozen=True)
class Run:
    cpu: float
    wall: float
    peak_mib: float  # never below this script's own peak, which a child inherits
    right: bool
    stopped: bool


def cpu_so_far(pid: int) -> float:
    fields = Path(f"/proc/{pid}/stat").read_text().rpartition(")")[2].split()
    return (int(fields[11]) + int(fields[12])) * TICK


def stop_at(pid: int, limit: float) -> bool:
    """Waits for the process, and kills it once it has had `limit` CPU seconds. Returns whether it did."""
    handle = os.pidfd_open(pid)
    try:
        left = limit
        while not select.select([handle], [], [], max(left, TICK))[0]:
            left = limit - cpu_so_far(pid)
            if left < 0:
                os.kill(pid, 9)
                return True
        return False
    finally:
        os.close(handle)


def is_right(output: str, pattern: str, optimum: float) -> bool:
    try:
        return abs(float(re.findall(pattern, output)[-1]) - optimum) <= 1e-6 * max(1.0, abs(optimum))
    except (IndexError, ValueError):
        return False


def run(solver: Solver, model: Path, optimum: float, limit: float) -> Run:
    """In the model's folder, where some peers leave files."""
    command = [model.name if word == "{}" else word for word in solver.command]
    with tempfile.TemporaryFile() as output:
        begun = time.perf_counter()
        process = subprocess.Popen(command, stdin=subprocess.DEVNULL, stdout=output,
                                   stderr=subprocess.DEVNULL, cwd=model.parent, env=ONE_THREAD)
        stopped = stop_at(process.pid, limit)
        _, process.returncode, usage = os.wait4(process.pid, 0)
        wall = time.perf_counter() - begun
        output.seek(0)
        right = not stopped and is_right(output.read().decode("latin-1"), solver.objective, optimum)
    return Run(usage.ru_utime + usage.ru_stime, wall, usage.ru_maxrss / 1024, right, stopped)
