#!/usr/bin/env python3
"""Whole-process time of `ipmbench solve` on plain MPS files, as a ratio to a yardstick.

  --mode peers    CPU over that of the fastest of PCx, HiPO, IPX and Clp, whichever are on PATH;
                  a peer counts where it ends with the catalog's objective, to 1e-6
  --mode duals    CPU on an LP's explicit dual over that on the LP
  --mode threads  wall time on one thread over that on two
"""

import argparse
import bz2
import csv
import gzip
import json
import shutil
import statistics
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from peer_runs import PEERS, Run, Solver, installed_peers, ipmbench, prepare_folder, run

CATALOG = Path(__file__).resolve().parents[2] / "instances" / "catalog.tsv"
# Those on which the fastest of PCx, HiGHS and Clp takes at least 30 ms.
LARGER = """25fv47 80bau3b bnl2 cycle d2q06c d6cube degen3 dfl001 fit2d fit2p greenbea greenbeb maros-r7 nesm
pilot pilot.ja pilot.we pilot87 pilotnov qap8 qap12 qap15 stocfor3 truss wood1p woodw""".split()
# Those of `meszaros` and `large` on which version 0.1.0 took over 0.25 s.
HEAVY = """aa01 bas1lp baxter_mat bpmpd dano3mip dbic1 dbir1 dbir2 from_lp_file indata jendrec1 lp22 lpl1
nemsemm1 nemswrld nsct1 nsct2 nw14 olivier pds-100 pds-20 pds-40 radio rail507 rail516 rail582 rlf.pre.dual
routing slp-tsk t0331-4l unilever2 us04 world""".split()
GROUPS = ("small", "larger", "kennington", "heavy")
DEFAULT_GROUPS = {"peers": GROUPS, "duals": ("small", "larger"), "threads": ("heavy",)}
# A shorter solve of the LP itself is left out of the mode's means: it shows little but overhead.
LEAST_SOLVE_SECONDS = {"duals": 0.003, "threads": 1.0}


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
    return "heavy" if entry["name"] in HEAVY else None


def write_plain(source: Path, target: Path) -> None:
    packed = {".gz": gzip.GzipFile, ".bz2": bz2.BZ2File}.get(source.suffix)
    with packed(source) if packed else source.open("rb") as stream, target.open("wb") as plain:
        shutil.copyfileobj(stream, plain)


def alternate(trials: list[Callable[[], Run]], options: argparse.Namespace,
              first: list[Run] | None = None) -> list[list[Run]]:
    """Rounds of one run of each, until there are enough or they have taken long enough."""
    runs = [[one] for one in first or [trial() for trial in trials]]
    while len(runs[0]) < options.repetitions and sum(r.wall for own in runs for r in own) < options.enough:
        for own, trial in zip(runs, trials):
            own.append(trial())
    return runs


def median_cpu(runs: list[Run]) -> float:
    return statistics.median(one.cpu for one in runs)


def against_peers(model: Path, optimum: float, peers: list[Solver], options: argparse.Namespace) -> Row:
    def trial(solver: Solver) -> Callable[[], Run]:
        return lambda: run(solver, model, optimum, options.limit)

    ours = trial(ipmbench(options.program))
    first = ours()
    allowed = min(options.limit, options.cap * first.cpu)
    finished: list[tuple[Solver, Run]] = []
    any_stopped = False
    for peer in peers:
        fastest = min((one.cpu for _, one in finished), default=allowed)
        result = run(peer, model, optimum, min(allowed, fastest) if options.race else allowed)
        any_stopped = any_stopped or result.stopped
        if result.right:
            finished.append((peer, result))
    if not finished and any_stopped:
        return Row(first.cpu, allowed, first.right, "at most: no peer was right in that time")
    if not finished:
        return Row(first.cpu, allowed, first.right, "no peer is right", counted=False)

    # One run may flatter a peer, so all that come near the fastest are repeated.
    near = 1.5 * min(one.cpu for _, one in finished)
    rivals = [(peer, one) for peer, one in finished if one.cpu <= near]
    our_runs, *peer_runs = alternate([ours, *(trial(peer) for peer, _ in rivals)], options,
                                     [first, *(one for _, one in rivals)])
    (winner, its_first), best = min(zip(rivals, peer_runs), key=lambda pair: median_cpu(pair[1]))
    # It is likely to win again, and then cuts the others short.
    peers.insert(0, peers.pop(peers.index(winner)))
    note = f"{winner.name}; peak {first.peak_mib:.0f} and {its_first.peak_mib:.0f} MiB"
    return Row(median_cpu(our_runs), median_cpu(best), all(one.right for one in our_runs), note)


def against_primal(model: Path, optimum: float, options: argparse.Namespace) -> Row:
    dual = model.with_name("dual.mps")
    subprocess.run([sys.executable, Path(__file__).with_name("dualize.py"), model, dual], check=True)
    ours = ipmbench(options.program)
    duals, primals = alternate([lambda: run(ours, dual, optimum, options.limit),
                                lambda: run(ours, model, optimum, options.limit)], options)
    record = subprocess.run([options.program, "solve", model, "--json"], capture_output=True, check=False)
    counted = json.loads(record.stdout)["cpu_seconds"] > LEAST_SOLVE_SECONDS["duals"]
    return Row(median_cpu(duals), median_cpu(primals), all(one.right for one in duals + primals),
               "" if counted else "too short to count", counted)


def against_two_threads(model: Path, optimum: float, options: argparse.Namespace) -> Row:
    serial, parallel = alternate([lambda: run(ipmbench(options.program), model, optimum, options.limit),
                                  lambda: run(ipmbench(options.program, 2), model, optimum, options.limit)],
                                 options)
    one, two = (statistics.median(r.wall for r in runs) for runs in (serial, parallel))
    counted = one > LEAST_SOLVE_SECONDS["threads"]
    return Row(one, two, all(r.right for r in serial + parallel), "" if counted else "too short to count",
               counted)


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
    add("--peers", default=",".join(peer.name for peer in PEERS), help="by default %(default)s")
    add("--repetitions", type=int, default=11, help="the most rounds of runs an instance")
    add("--enough", type=float, default=3, help="seconds after which no round is added")
    add("--limit", type=float, default=200, help="CPU seconds at which a run is stopped")
    add("--race", action="store_true", help="stop a peer once it has run longer than the fastest so far")
    add("--cap", type=float, default=float("inf"),
        help="stop a peer at this multiple of our time; if none is right by then, that time counts")
    return parser


def main() -> int:
    parser = make_parser()
    options = parser.parse_args()
    with CATALOG.open() as catalog:
        entries = [(entry, group) for entry in csv.DictReader(catalog, delimiter="\t")
                   if entry["status"] == "optimal" and (group := group_of(entry))]
    if unknown := {*options.names, *options.without} - {entry["name"] for entry, _ in entries} - set(GROUPS):
        parser.error(f"no such instance or group: {', '.join(sorted(unknown))}")
    if unknown := set(options.peers.split(",")) - {peer.name for peer in PEERS}:
        parser.error(f"no such peer: {', '.join(sorted(unknown))}")
    peers = installed_peers(options.peers.split(","))
    if options.mode == "peers":
        if not peers:
            parser.error("none of the peers is on PATH; Debian's coinor-clp brings clp")
        print("peers:", ", ".join(peer.name for peer in peers))

    wanted = set(options.names or DEFAULT_GROUPS[options.mode])
    chosen = [(entry, group, options.data_dir / entry["set"] / entry["file"]) for entry, group in entries
              if {entry["name"], group} & wanted and entry["name"] not in options.without]
    for entry, _, source in chosen:
        if not source.exists():
            parser.error(f"{source} is missing; `ipmbench fetch {entry['set']}` gets it")

    rows: dict[str, dict[str, Row]] = {}
    ours, yardstick = {"peers": ("auto", "peer"), "duals": ("dual", "primal"),
                       "threads": ("1 thread", "2 threads")}[options.mode]
    print(f"{'instance':14} {ours + ' ms':>12} {yardstick + ' ms':>12} {'ratio':>7}")
    with tempfile.TemporaryDirectory() as folder:
        prepare_folder(Path(folder))
        model = Path(folder) / "model.mps"
        for entry, group, source in chosen:
            write_plain(source, model)
            optimum = float(entry["objective"])
            if options.mode == "peers":
                row = against_peers(model, optimum, peers, options)
            else:
                measure = against_primal if options.mode == "duals" else against_two_threads
                row = measure(model, optimum, options)
            rows.setdefault(group if options.mode == "peers" else options.mode, {})[entry["name"]] = row
            print(f"{entry['name']:14} {row.ours * 1e3:12.2f} {row.yardstick * 1e3:12.2f} {row.ratio:7.3f} ",
                  row.note if row.solved else "NOT SOLVED", flush=True)
    print()
    for title, members in rows.items():
        print_summary(title, members)
    return 0 if all(row.solved for members in rows.values() for row in members.values()) else 1


if __name__ == "__main__":
    sys.exit(main())
