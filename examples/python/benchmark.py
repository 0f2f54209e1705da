"""Times the installed package against C++ and SciPy, and prints geometric means of the ratios.

Run it on an idle machine. Each time is the least of the repetitions, in which the two sides take turns.
"""

from __future__ import annotations

import argparse
import time
from collections.abc import Callable
from functools import partial
from statistics import geometric_mean
from typing import Any

import numpy as np
import scipy.optimize
import scipy.sparse

import ipmbench
import mehrotra  # noqa: F401  (registers py-mehrotra)

LARGER_INSTANCES = 26  # of Netlib, by nonzeros


def seconds(call: Callable[[], object]) -> float:
    call()  # untimed, as in `run`: after a fork, the first write to each page faults
    start = time.process_time()
    call()
    return time.process_time() - start


def cpp_seconds(instance: str) -> float:
    """The library's own clock around the same call, in the compiled program."""
    return float(ipmbench.run(instances=instance, methods="auto", repetitions=1,
                              progress=None).runs[0]["cpu_seconds"])


def linprog_arguments(model: ipmbench.Model) -> dict[str, Any]:
    matrix, lower, upper = model.matrix.tocsr(), model.row_lower, model.row_upper
    equal = lower == upper
    below, above = np.isfinite(upper) & ~equal, np.isfinite(lower) & ~equal
    return {"c": -model.cost if model.maximize else model.cost,
            "A_ub": scipy.sparse.vstack((matrix[below], -matrix[above]), format="csr"),
            "b_ub": np.concatenate((upper[below], -lower[above])),
            "A_eq": matrix[equal], "b_eq": upper[equal],
            "bounds": np.column_stack((model.column_lower, model.column_upper))}


def time_solves(instance: str, repetitions: int) -> tuple[float, float]:
    """solve over the same from C++, and linprog over SciPy's."""
    model = ipmbench.read_model(instance)
    arguments = linprog_arguments(model)
    if ipmbench.linprog(**arguments).status != 0:
        raise SystemExit(f"linprog did not solve {instance}")
    timers: list[Callable[[], float]] = [
        partial(seconds, partial(ipmbench.solve, model)), partial(cpp_seconds, instance),
        partial(seconds, partial(ipmbench.linprog, **arguments)),
        partial(seconds, partial(scipy.optimize.linprog, **arguments, method="highs-ipm"))]
    times = np.min([[timer() for timer in timers] for _ in range(repetitions)], axis=0)
    print(f"{instance:<18}" + "".join(f"{1e3 * each:12.2f}" for each in times), flush=True)
    return times[0] / times[1], times[2] / times[3]


def example_ratio(repetitions: int) -> float:
    runs = ipmbench.run("study", ["py-mehrotra", "mehrotra"], repetitions=repetitions, progress=None).runs
    if any(run["status"] != "optimal" for run in runs):
        raise SystemExit("a run of the study failed")
    return geometric_mean(ours["cpu_seconds"] / built_in["cpu_seconds"]
                          for ours, built_in in zip(runs[::2], runs[1::2]))


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--repetitions", type=int, default=3)
    parser.add_argument("--instances", nargs="+", metavar="SET/NAME",
                        help=f"default: the {LARGER_INSTANCES} of Netlib with the most nonzeros")
    options = parser.parse_args()
    sizes = {f"{run['set']}/{run['instance']}": run["nonzeros"]
             for run in ipmbench.load_results("netlib").runs}
    instances = options.instances or sorted(sizes, key=sizes.__getitem__)[-LARGER_INSTANCES:]
    print(f"{'CPU ms':<18}{'solve':>12}{'from C++':>12}{'linprog':>12}{'highs-ipm':>12}")
    to_cpp, to_scipy = zip(*(time_solves(instance, options.repetitions) for instance in instances))
    print(f"solve / the same from C++       {geometric_mean(to_cpp):.2f}")
    print(f"linprog / SciPy's highs-ipm     {geometric_mean(to_scipy):.2f}")
    print(f"py-mehrotra / mehrotra, study   {example_ratio(options.repetitions):.2f}")


if __name__ == "__main__":
    main()
