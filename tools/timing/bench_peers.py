#!/usr/bin/env python3
"""The time of `auto` as a ratio to a yardstick, by group of instances. `ipmbench run` takes every time.

  --mode peers      CPU of whole processes over that of the fastest of PCx, HiPO, IPX and Clp, whichever are
                    on PATH; a peer counts if it ends within 1e-6 of the known optimum, whatever its status
  --mode duals      CPU of the solve on an LP's explicit dual over that on the LP
  --mode threads    wall time of the solve on one thread over that on two
  --mode crossover  CPU of the crossover over that of the solve without it; only a vertex counts as solved
"""

import argparse
import csv
import json
import statistics
import subprocess
import sys
import tempfile
from dataclasses import dataclass
from pathlib import Path
from typing import Any

CATALOG = Path(__file__).resolve().parents[2] / "instances" / "catalog.tsv"
# Those on which the fastest of PCx, HiGHS and Clp takes at least 30 ms.
LARGER = """25fv47 80bau3b bnl2 cycle d2q06c d6cube degen3 dfl001 fit2d fit2p greenbea greenbeb maros-r7 nesm
pilot pilot.ja pilot.we pilot87 pilotnov qap8 qap12 qap15 stocfor3 truss wood1p woodw""".split()
# Those of `meszaros` and `large` on which version 0.1.0 took over 0.25 s.
HEAVY = """aa01 bas1lp baxter_mat bpmpd dano3mip dbic1 dbir1 dbir2 from_lp_file indata jendrec1 lp22 lpl1
nemsemm1 nemswrld nsct1 nsct2 nw14 olivier pds-100 pds-20 pds-40 radio rail507 rail516 rail582 rlf.pre.dual
routing slp-tsk t0331-4l unilever2 us04 world""".split()
GROUPS = ("small", "larger", "kennington", "heavy", "modern")
DEFAULT_GROUPS = {"peers": GROUPS, "duals": ("small", "larger"), "threads": ("heavy", "modern"),
                  "crossover": ("larger", "kennington")}
# A shorter solve of the LP itself is left out of the mode's means: it shows little but overhead.
LEAST_SOLVE_SECONDS = {"duals": 0.003, "threads": 1.0}
PEERS = {"ipx": "highs-ipx", "pcx": "pcx", "hipo": "highs-hipo", "clp": "clp-barrier"}
# A limit also holds for the run that writes the solution, which is slower than the timed one.
RACE_MARGIN = 1.3
LEAST_LIMIT_SECONDS = 0.2

Record = dict[str, Any]


@dataclass
class Row:
    ours: float
    yardstick: float
    solved: bool
    note: str = ""
    counted: bool = True

    @property
    def ratio(self) -> float:
        return self.ours / self.yardstick


def group_of(entry: dict[str, str]) -> str | None:
    if entry["set"] == "netlib":
        return "larger" if entry["name"] in LARGER else "small"
    if entry["set"] == "kennington":
        return "kennington"
    if entry["set"] in ("miplib", "energy"):
        return "modern"
    return "heavy" if entry["name"] in HEAVY else None


class Bench:
    """The runs on one instance, in one results file to which methods can be added."""

    def __init__(self, entry: dict[str, str], options: argparse.Namespace, folder: Path) -> None:
        self.options, self.folder, self.optimum = options, folder, float(entry["objective"])
        self.instance = f"{entry['set']}/{entry['name']}"
        self.methods: list[str] = []

    def call(self, *words: object) -> str:
        command = [self.options.program, *words, "--data-dir", self.options.data_dir]
        done = subprocess.run(list(map(str, command)), capture_output=True, text=True, check=False)
        if done.returncode not in (0, 1):
            sys.exit(done.stderr)
        return done.stdout

    def run(self, methods: list[str], *more_instances: Path) -> list[Record]:
        """Returns the records of the methods that it adds."""
        self.methods += methods
        out = self.folder / f"{self.instance.replace('/', '-')}.json"
        self.call("run", self.instance, *more_instances, "--methods", ",".join(self.methods), "--out", out,
                  "--overwrite" if self.methods == methods else "--resume",
                  "--repetitions", self.options.repetitions, "--repetition-budget", self.options.enough,
                  "--time-limit", self.options.limit, "--crossover", self.options.crossover)
        return [record for record in json.loads(out.read_text())["runs"] if record["method"] in methods]

    def is_right(self, record: Record) -> bool:
        verified = record["status"] == "optimal"
        is_peer = not record["shared_linear_algebra"]
        ended = is_peer and record["status"] in ("inaccurate", "numerical_failure")
        if record["settings"]["crossover"] and record["crossover_iterations"] is None:
            return False
        return ((verified or ended) and record["objective"] is not None
                and abs(record["objective"] - self.optimum) <= 1e-6 * max(1.0, abs(self.optimum)))


def against_peers(bench: Bench, peers: list[str], race: bool, cap: float) -> Row:
    """The first peer runs with `auto`, and so do all unless they race."""
    def within(seconds: float, peer: str) -> str:
        return f"{peer}:time-limit={min(max(seconds, LEAST_LIMIT_SECONDS), bench.options.limit):.3g}"

    allowed = cap
    if cap < float("inf"):
        alone = json.loads(bench.call("solve", bench.instance, "--json",
                                      "--crossover", bench.options.crossover))
        allowed *= alone["cpu_seconds"] + alone["phase_seconds"]["read"]
    ours, *rivals = bench.run(["auto", *(within(allowed, peer) for peer in (peers[:1] if race else peers))])
    seconds = ours["process_seconds"] or ours["cpu_seconds"]
    solved = bench.is_right(ours) and ours["process_seconds"] is not None
    for peer in peers[1:] if race else []:
        fastest = min((run["cpu_seconds"] for run in rivals if bench.is_right(run)), default=float("inf"))
        rivals += bench.run([within(min(allowed, RACE_MARGIN * fastest), peer)])
    # A peer that was stopped might have been right a moment later.
    bounds = [(run["settings"]["time_limit"], "at most: a peer was stopped")
              for run in rivals if run["status"] == "time_limit"]
    times = [(run["cpu_seconds"], run["method"].partition(":")[0]) for run in rivals if bench.is_right(run)]
    if not times + bounds:
        return Row(seconds, float("nan"), solved, "no peer is right", counted=False)
    yardstick, winner = min(times + bounds)
    if winner in peers:  # It is likely to win again, and then cuts the others short.
        peers.insert(0, peers.pop(peers.index(winner)))
    return Row(seconds, yardstick, solved, winner)


def against_primal(bench: Bench) -> Row:
    file = bench.folder / "dual.mps"
    bench.call("export", bench.instance, "--dual", "--out", file)
    primal, dual = bench.run(["auto"], file)
    counted = primal["cpu_seconds"] > LEAST_SOLVE_SECONDS["duals"]
    return Row(dual["cpu_seconds"], primal["cpu_seconds"], bench.is_right(primal) and bench.is_right(dual),
               "" if counted else "too short to count", counted)


def against_two_threads(bench: Bench) -> Row:
    one, two = bench.run(["auto", "auto:threads=2"])
    counted = one["wall_seconds"] > LEAST_SOLVE_SECONDS["threads"]
    return Row(one["wall_seconds"], two["wall_seconds"], bench.is_right(one) and bench.is_right(two),
               "" if counted else "too short to count", counted)


def against_interior(bench: Bench) -> Row:
    interior, vertex = bench.run(["auto:crossover=off", "auto:crossover=on"])
    return Row(vertex["phase_seconds"].get("crossover", float("nan")), interior["cpu_seconds"],
               bench.is_right(interior) and bench.is_right(vertex),
               f"{vertex['crossover_iterations']} pivots")


def installed_peers(program: Path, wanted: list[str]) -> list[str]:
    listed = subprocess.run([program, "list", "peers", "--json"], capture_output=True, check=True).stdout
    installed = {peer["name"] for peer in json.loads(listed) if peer["installed"]}
    return [peer for peer in wanted if peer in installed]


def print_summary(title: str, rows: dict[str, Row]) -> None:
    line = f"{title}: {sum(row.solved for row in rows.values())} of {len(rows)} solved"
    if ratios := {name: row.ratio for name, row in rows.items() if row.counted and row.solved}:
        least, most = min(ratios, key=ratios.__getitem__), max(ratios, key=ratios.__getitem__)
        line += (f"; geometric mean of {len(ratios)} ratios {statistics.geometric_mean(ratios.values()):.3f},"
                 f" from {ratios[least]:.3f} ({least}) to {ratios[most]:.3f} ({most})")
    print(line)


def make_parser() -> argparse.ArgumentParser:
    parser = argparse.ArgumentParser(description=__doc__, formatter_class=argparse.RawTextHelpFormatter)
    add = parser.add_argument
    add("names", nargs="*", help=f"instances or groups ({', '.join(GROUPS)}); by default the mode's own")
    add("--program", type=Path, required=True)
    add("--data-dir", type=Path, required=True)
    add("--mode", choices=list(DEFAULT_GROUPS), default="peers")
    add("--without", action="append", default=[], metavar="NAME", help="an instance to leave out")
    add("--peers", default=",".join(PEERS), help="by default %(default)s")
    add("--crossover", choices=("on", "off"), default="off", help="for `auto` and the peers; PCx has none")
    add("--repetitions", type=int, default=11, help="the most samples of a run")
    add("--enough", type=float, default=0.5, help="seconds of samples after which a run is not repeated")
    add("--limit", type=float, default=200, help="seconds at which a run is stopped")
    add("--race", action="store_true", help="stop a peer once it can no longer be the fastest")
    add("--cap", type=float, default=float("inf"),
        help="stop a peer at about this multiple of our time; if none is right by then, that time counts")
    add("--keep", type=Path, metavar="FOLDER", help="where the results files stay, one an instance")
    return parser


def main() -> int:
    parser = make_parser()
    options = parser.parse_args()
    options.program = options.program.absolute()
    with CATALOG.open() as catalog:
        entries = [(entry, group) for entry in csv.DictReader(catalog, delimiter="\t")
                   if entry["status"] == "optimal" and (group := group_of(entry))]
    if unknown := {*options.names, *options.without} - {entry["name"] for entry, _ in entries} - set(GROUPS):
        parser.error(f"no such instance or group: {', '.join(sorted(unknown))}")
    if unknown := set(options.peers.split(",")) - set(PEERS):
        parser.error(f"no such peer: {', '.join(sorted(unknown))}")
    peers = installed_peers(options.program, [PEERS[name] for name in options.peers.split(",")
                                              if name != "pcx" or options.crossover == "off"])
    if options.mode == "peers":
        if not peers:
            parser.error("none of the peers is on PATH; Debian's coinor-clp brings clp")
        print("peers:", ", ".join(peers))

    wanted = set(options.names or DEFAULT_GROUPS[options.mode])
    chosen = [(entry, group) for entry, group in entries
              if {entry["name"], group} & wanted and entry["name"] not in options.without]
    rows: dict[str, dict[str, Row]] = {}
    ours, yardstick = {"peers": ("auto", "peer"), "duals": ("dual", "primal"),
                       "threads": ("1 thread", "2 threads"),
                       "crossover": ("crossover", "interior")}[options.mode]
    print(f"{'instance':14} {ours + ' ms':>12} {yardstick + ' ms':>12} {'ratio':>7}")
    with tempfile.TemporaryDirectory() as scratch:
        folder = options.keep or Path(scratch)
        folder.mkdir(parents=True, exist_ok=True)
        for entry, group in chosen:
            bench = Bench(entry, options, folder)
            if options.mode == "peers":
                row = against_peers(bench, peers, options.race, options.cap)
            else:
                row = {"duals": against_primal, "threads": against_two_threads,
                       "crossover": against_interior}[options.mode](bench)
            rows.setdefault(group if options.mode == "peers" else options.mode, {})[entry["name"]] = row
            print(f"{entry['name']:14} {row.ours * 1e3:12.2f} {row.yardstick * 1e3:12.2f} {row.ratio:7.3f} ",
                  row.note if row.solved else "NOT SOLVED", flush=True)
    print()
    for title, members in rows.items():
        print_summary(title, members)
    return 0 if all(row.solved for members in rows.values() for row in members.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
