"""Experiments and their results."""

from __future__ import annotations

import base64
import html
import io
import itertools
import json
import os
import re
import sys
import tempfile
import warnings
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from dataclasses import dataclass, field
from pathlib import Path
from typing import TYPE_CHECKING, Any, Literal, Union

import numpy as np

from ipmbench_program import BASELINES

from . import _core
from ._commands import flags, flags_explained, listed, run_command
from ._model import FilePath
from ._scripts import refuse_if_loading

if TYPE_CHECKING:
    import pandas

Names = str | Iterable[str] | None
Models = Union[_core.Model, Iterable[_core.Model], Mapping[str, _core.Model]]
_INFINITE_IN_FILES = 1e20
_RUN_KEY = ["set", "instance", "method"]


class Text(str):
    """Text that a prompt or a notebook shows as it is, without quotes."""

    def __repr__(self) -> str:
        return str(self)


@dataclass(frozen=True)
class Figure:
    """A figure of a report, or a drawing, which a notebook displays."""

    path: Path | None  # None for a drawing that was not written
    svg: str = field(repr=False)

    def _repr_svg_(self) -> str:
        return self.svg

    def _repr_html_(self) -> str:
        """An image, since nbconvert strips the elements of an SVG that stands in a page."""
        data = base64.b64encode(self.svg.encode()).decode()
        name = "drawing" if self.path is None else self.path.stem
        return f'<img src="data:image/svg+xml;base64,{data}" alt="{html.escape(name)}">'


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
        """One row a run, with the columns of `ipmbench export --format csv`; or one a stored iteration.

        The second has a column for each name that a method gave to `Workspace.record`.
        """
        if rows not in ("runs", "traces"):
            raise ValueError(f"unknown rows '{rows}'; the choices are runs, traces")
        try:
            import pandas
        except ImportError as error:
            raise ImportError("to_dataframe needs pandas; `runs` has the records without it") from error
        if rows == "traces":
            keys = _RUN_KEY + ["shuffle"] * any(run.get("shuffle") for run in self.runs)
            points = [{**{key: run[key] for key in keys}, **dict(zip(_core.trace_columns, point))}
                      for run in self.runs for point in run.get("trace", ())]
            if not points:
                raise ValueError("these results have no traces; run with keep_traces=True")
            for point in points:
                point.update(point.pop("recorded"))
            return pandas.DataFrame(points).astype({"path_length": float, "checked_error": float})
        frame = pandas.read_csv(io.StringIO(_core.tidy_csv(self._text)),
                                dtype={"instance_sha256": str, "fingerprint": str},
                                keep_default_na=False, na_values=[""], float_precision="round_trip")
        # A CSV file cannot tell a name from a number, and guards text against spreadsheets.
        return frame.assign(**{key: [run.get(key) for run in self.runs] for key in (*_RUN_KEY, "message")})

    @flags_explained()
    def table(self, only: str | None = None, *, format: str = "text", **options: object) -> Text:
        """What `ipmbench table` prints: all tables or one, as text, markdown, latex or csv.

        The options are its flags, as in reference="pcx-sn" or label={"pcx-r": "PCx"}.
        """
        words = self._flags("table", {"only": only, "format": format, **options})
        return Text(_core.table(self._text, words))

    @flags_explained()
    def report(self, folder: FilePath, **options: object) -> Report:
        """Writes index.html with its figures and tables. The options are the flags of `ipmbench report`."""
        index, messages = _core.report(self._text, self._flags("report", {"out": folder, **options}))
        for message in messages:
            warnings.warn(message, stacklevel=3)
        return Report(Path(os.fsdecode(index)).absolute())

    def _flags(self, command: str, options: dict[str, object]) -> list[bytes]:
        if not self.context["complete"]:
            warnings.warn("these results lack some runs of their experiment", stacklevel=4)
        return [os.fsencode(word) for word in flags(command, options)]


def _results_file(name: FilePath) -> FilePath:
    baseline = Path(BASELINES, f"{os.fspath(name)}.json")
    is_name = isinstance(name, str) and os.sep not in name
    return baseline if is_name and baseline.is_file() and not os.path.isfile(name) else name


def load_results(file: FilePath) -> Results:
    """Reads a results file, or a stored baseline such as "study". Raises ValueError with the fault."""
    return Results(_core.results_text(os.fsencode(_results_file(file))))


def _tell(line: str) -> None:
    print(line, file=sys.stderr)


def _named_models(models: Models) -> dict[str, _core.Model]:
    """By names that differ, and that suit a file."""
    given = models.items() if isinstance(models, Mapping) else [(None, each) for each in listed(models)]
    named: dict[str, _core.Model] = {}
    for name, model in given:
        if not isinstance(model, _core.Model):
            raise TypeError(f"models must hold Models, not {type(model).__name__}")
        bounds = (model.row_lower, model.row_upper, model.column_lower, model.column_upper)
        if any(np.any(np.isfinite(each) & (np.abs(each) >= _INFINITE_IN_FILES)) for each in bounds):
            raise ValueError(f"{model.name} has a bound of 1e20 or more, which its file would make infinite")
        stem = re.sub(r"[^\w-]", "_", str(model.name if name is None else name)) or "model"
        choices = (stem if number == 1 else f"{stem}-{number}" for number in itertools.count(1))
        named[next(choice for choice in choices if choice not in named)] = model
    if not named:
        raise ValueError("models must not be empty")
    return named


@contextmanager
def _written(models: dict[str, _core.Model], folder: Path, overwrite: bool) -> Iterator[list[Path]]:
    """A stored run may be of a file that is there already, so that is put back if the run is refused."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")  # They are about other programs' readers.
        texts = {folder / f"{name}.mps": model.to_mps().encode() for name, model in models.items()}
    earlier = {file: file.read_bytes() for file in texts if file.exists()}
    for file, text in earlier.items():
        if not overwrite and text != texts[file]:
            raise ValueError(f"{file} holds another model of that name; overwrite=True replaces it")
    for file, text in texts.items():
        folder.mkdir(parents=True, exist_ok=True)
        file.write_bytes(text)
    try:
        yield list(texts)
    except ValueError:
        for file, text in earlier.items():
            file.write_bytes(text)
        raise


@flags_explained()
def run(suites: Names = None, methods: Names = None, *, instances: Names = None,
        files: FilePath | Iterable[FilePath] = (), models: Models | None = None, out: FilePath | None = None,
        like: FilePath | None = None, progress: Callable[[str], object] | None = _tell,
        **options: object) -> Results:
    """Runs every method on every instance, each in a process of its own, as `ipmbench run` does.

    By default these are the study's methods and instances. The options are the command's flags, as in
    repetitions=1, presolve=False, keep_traces=True, resume=True or experiment="sweep.json". With `out` the
    results are stored run by run, so they outlive Ctrl-C. `progress` gets a line a run, and what methods
    print. A bad experiment raises ValueError before any work; a run that fails is a record.

    `models` is a list of Models, or a dict of them by name. They are run as MPS files, which for
    out="NAME.json" stay in the folder NAME-models.
    """
    refuse_if_loading()
    if "slurm" in options:
        raise ValueError("run cannot wait for Slurm; use `ipmbench run --slurm`, or shard='I/N' in your jobs")
    if methods is not None and not (methods := list(map(str, listed(methods)))):
        raise ValueError("methods must not be empty")
    suite_names, instance_names, paths = ([] if each is None else listed(each)
                                          for each in (suites, instances, files))
    if any(isinstance(each, _core.Model) for each in (*suite_names, *instance_names, *paths)):
        raise TypeError("run takes Models as models=[...]")
    with tempfile.TemporaryDirectory() as folder:
        file = Path(folder, "results.json") if out is None else out
        words = flags("run", {"suite": suite_names, "methods": methods, "instances": instance_names,
                              "out": file, "like": like and _results_file(like), **options})
        with _written({} if models is None else _named_models(models),
                      Path(os.path.splitext(file)[0] + "-models"), bool(options.get("overwrite"))) as written:
            run_command([*words, "--", *map(str, paths + written)], progress or (lambda line: None))
        return load_results(file)
