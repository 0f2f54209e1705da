"""Experiments and their results."""

from __future__ import annotations

import html
import io
import json
import os
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal

from ipmbench_program import BASELINES

from . import _core
from ._commands import command, flags, listed
from ._model import FilePath

if TYPE_CHECKING:
    import pandas

Names = str | Iterable[str] | None
_RUN_KEY = ["set", "instance", "method"]
_TRACE_COLUMNS = ["iteration", "mu", "gap", "primal_residual", "dual_residual", "path_length",
                  "factorizations"]


class Text(str):
    """Text that a prompt or a notebook shows as it is, without quotes."""

    def __repr__(self) -> str:
        return str(self)


@dataclass(frozen=True)
class Figure:
    """A figure of a report, which a notebook displays."""

    path: Path
    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg


@dataclass(frozen=True)
class Report:
    """A report on disk, which a notebook displays. It can stand for the path of its index.html."""

    index: Path

    @property
    def figures(self) -> dict[str, Figure]:
        """By name, such as "profile-factorizations"."""
        return {file.stem: Figure(file, file.read_text(encoding="utf-8"))
                for file in sorted(self.index.parent.glob("figures/*.svg"))}

    def __fspath__(self) -> str:
        return str(self.index)

    def _repr_html_(self) -> str:
        page = html.escape(self.index.read_text(encoding="utf-8"))
        return f'<iframe srcdoc="{page}" title="Report" width="100%" height="720"></iframe>'


class Results:
    """The contents of a results file, from `run` or `load_results`. A notebook displays their summary.

    `context` and `runs` are the file's JSON, for reading: changing them changes no table.
    """

    def __init__(self, text: str) -> None:
        self._text = text
        contents = json.loads(text)
        self.context: dict[str, Any] = contents["context"]
        self.runs: list[dict[str, Any]] = contents["runs"]

    def __len__(self) -> int:
        return len(self.runs)

    def __repr__(self) -> str:
        return f"<Results: {len(self)} runs of {', '.join(dict.fromkeys(r['method'] for r in self.runs))}>"

    def _repr_html_(self) -> str | None:
        return _core.summary_html(self._text) if self.runs else None

    def save(self, file: FilePath, *, overwrite: bool = False) -> None:
        """Writes a results file, which every command can read."""
        if os.path.exists(file) and not overwrite:
            raise FileExistsError(f"{os.fspath(file)} exists; overwrite=True replaces it")
        _core.save_results(self._text, os.fsencode(file))

    def to_dataframe(self, rows: Literal["runs", "traces"] = "runs") -> pandas.DataFrame:
        """One row a run, with the columns of `ipmbench export --format csv`; or one a stored iteration."""
        if rows not in ("runs", "traces"):
            raise ValueError(f"unknown rows '{rows}'; the choices are runs, traces")
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_dataframe needs pandas; `runs` has the records without it") from error
        if rows == "traces":
            keys = _RUN_KEY + ["shuffle"] * any(run.get("shuffle") for run in self.runs)
            points = [[*(run[key] for key in keys), *point[:len(_TRACE_COLUMNS)]]
                      for run in self.runs for point in run.get("trace", ())]
            if not points:
                raise ValueError("these results have no traces; run with keep_traces=True")
            return pandas.DataFrame(points, columns=keys + _TRACE_COLUMNS).astype({"path_length": float})
        frame = pandas.read_csv(io.StringIO(_core.tidy_csv(self._text)),
                                dtype={"instance_sha256": str, "fingerprint": str},
                                keep_default_na=False, na_values=[""], float_precision="round_trip")
        # A CSV file cannot tell a name from a number, and guards text against spreadsheets.
        return frame.assign(**{key: [run.get(key) for run in self.runs] for key in (*_RUN_KEY, "message")})

    def table(self, only: str | None = None, *, format: str = "text", **options: object) -> Text:
        """What `ipmbench table` prints: all tables or one, as text, markdown, latex or csv.

        The options are its flags, as in reference="pcx-sn" or label={"pcx-r": "PCx"}.
        """
        return Text(self._command("table", {"only": only, "format": format, **options}))

    def report(self, folder: FilePath, **options: object) -> Report:
        """Writes index.html with its figures and tables. The options are the flags of `ipmbench report`."""
        return Report(Path(self._command("report", {"out": folder, **options}).rstrip("\n")).absolute())

    def _command(self, name: str, options: dict[str, object]) -> str:
        remarks: list[str] = []
        with tempfile.TemporaryDirectory() as folder:
            file = Path(folder, "results.json")
            file.write_text(self._text, encoding="utf-8")
            output = command([name, *flags(options), str(file)], remarks.append)
        for remark in remarks:
            warnings.warn(remark.removeprefix("warning: ").replace(str(file), file.name), stacklevel=3)
        return output


def _results_file(name: FilePath) -> FilePath:
    baseline = Path(BASELINES, f"{os.fspath(name)}.json")
    is_name = isinstance(name, str) and os.sep not in name
    return baseline if is_name and baseline.is_file() and not os.path.isfile(name) else name


def load_results(file: FilePath) -> Results:
    """Reads a results file, or a stored baseline such as "study". Raises ValueError with the fault."""
    return Results(_core.results_text(os.fsencode(_results_file(file))))


def _tell(line: str) -> None:
    print(line, file=sys.stderr)


def run(suites: Names = None, methods: Names = None, *, instances: Names = None,
        files: FilePath | Iterable[FilePath] = (), out: FilePath | None = None, like: FilePath | None = None,
        progress: Callable[[str], object] | None = _tell, **options: object) -> Results:
    """Runs every method on every instance, each in a process of its own, as `ipmbench run` does.

    By default these are the study's methods and instances. The options are the command's flags, as in
    repetitions=1, presolve=False, keep_traces=True, resume=True or experiment="sweep.json". With `out` the
    results are stored run by run, so they outlive Ctrl-C. `progress` gets a line a run, and what methods
    print. A bad experiment raises ValueError before any work; a run that fails is a record.
    """
    if "slurm" in options:
        raise ValueError("run cannot wait for Slurm; use `ipmbench run --slurm`, or shard='I/N' in your jobs")
    if methods is not None and not (methods := list(map(str, listed(methods)))):
        raise ValueError("methods must not be empty")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "results.json") if out is None else out
        words = flags({"suite": suites, "methods": methods, "instances": instances, "out": file,
                       "like": like and _results_file(like), **options})
        command(["run", *words, "--", *map(str, listed(files))], progress or (lambda line: None))
        return load_results(file)
