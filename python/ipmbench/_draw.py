"""Pictures of LPs in two variables."""

from __future__ import annotations

import os
import warnings
from pathlib import Path

from . import _core
from ._commands import flags, flags_explained
from ._model import FilePath
from ._results import Figure, Names


@flags_explained()
def draw(model: _core.Model, methods: Names = None, out: FilePath | None = None, **options: object) -> Figure:
    """The feasible region of an LP in two variables, its central path and the methods' iterates.

    `out` names a file to write, .svg or .pdf. The options are the flags of `ipmbench draw`, as in
    start="mehrotra" or label={"mehrotra": "Mehrotra"}.
    """
    if not isinstance(model, _core.Model):
        raise TypeError(f"draw takes a Model, from read_model or make_model, not {type(model).__name__}")
    words = flags("draw", {"methods": methods, "out": out, **options})
    svg, remarks = _core.draw(model, [os.fsencode(word) for word in words])
    for remark in remarks:
        warnings.warn(remark, stacklevel=3)
    return Figure(None if out is None or out == "-" else Path(out).absolute(), svg)
