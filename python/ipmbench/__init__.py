"""A laboratory for interior-point methods in linear programming.

Solve with `linprog` or `solve`, add a `Method`, `run` an experiment, and read its `Results`.
"""

import ipmbench_program

ipmbench_program.check_processor()  # before any compiled code is loaded

from ._backend import Backend, System, register_backend, register_preconditioner  # noqa: E402
from ._core import Model, Point, Workspace, generate_model, version as __version__  # noqa: E402
from ._draw import draw  # noqa: E402
from ._linprog import LinprogResult, linprog  # noqa: E402
from ._method import Method, ModelPoint, Step, methods, register_method  # noqa: E402
from ._model import make_model, read_model  # noqa: E402
from ._results import Figure, Report, Results, load_results, run  # noqa: E402
from ._solve import Iteration, Outcome, solve  # noqa: E402

__all__ = ["Backend", "Figure", "Iteration", "LinprogResult", "Method", "Model", "ModelPoint", "Outcome",
           "Point", "Report", "Results", "Step", "System", "Workspace", "__version__", "draw",
           "generate_model", "linprog", "load_results", "make_model", "methods", "read_model",
           "register_backend", "register_method", "register_preconditioner", "run", "solve"]
