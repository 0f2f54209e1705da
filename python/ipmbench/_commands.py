"""The program's commands, with keyword arguments for their flags. `run` gets a child process."""

from __future__ import annotations

import difflib
import os
import signal
import sys
import traceback
from collections.abc import Callable, Iterable, Iterator, Mapping
from contextlib import contextmanager
from typing import NoReturn

from ipmbench_program import PROGRAM

from . import _core
from ._blas import hold_blas_to_one_thread
from ._scripts import registered
from ._solve import setting_text

_ERROR_PREFIX = "ipmbench: "
_BAD_INPUT, _INTERRUPTED = 2, 130


def listed(value: object) -> list[object]:
    return list(value) if isinstance(value, Iterable) and not isinstance(value, str) else [value]


def flags(command: str, options: Mapping[str, object]) -> list[str]:
    """A list repeats its flag, and a dict gives it once for each KEY=VALUE. None leaves it out."""
    words, is_switch = [], _core.is_switch[command]
    for name, value in options.items():
        flag = name.replace("_", "-")
        if flag not in is_switch:
            nearest = "".join(f"; did you mean '{each.replace('-', '_')}'?"
                              for each in difflib.get_close_matches(flag, is_switch, 1))
            raise ValueError(f"unknown keyword '{name}'{nearest}")
        if is_switch[flag]:
            words += [f"--{flag}"] if value else []
        elif isinstance(value, Mapping):
            words += [f"--{flag}={key}={text}" for key, text in value.items()]
        elif value is not None:
            words += [f"--{flag}={setting_text(item)}" for item in listed(value)]
    return words


def become_program(words: list[str], with_python: bool) -> NoReturn:
    """Python's methods exist only in this process and its copies. Without them, runs get a lean one."""
    for number in (signal.SIGINT, signal.SIGTERM, signal.SIGPIPE):
        signal.signal(number, signal.SIG_DFL)
    if not with_python:
        os.execv(PROGRAM, [PROGRAM, *words])
    hold_blas_to_one_thread()
    # This process has one Python thread, so the runner's own forks need none of Python's hooks.
    os._exit(_core.run_program([os.fsencode(word) for word in (PROGRAM, *words)]))


def _run_in_child(words: list[str], parent: int, errors: int) -> NoReturn:
    try:
        signal.signal(signal.SIGTERM, signal.SIG_DFL)
        _core.end_with_parent()
        if os.getppid() == parent:
            os.dup2(errors, 2)
            os.dup2(os.open(os.devnull, os.O_WRONLY), 1)
            sys.stdout = sys.stderr = open(2, "w", buffering=1, closefd=False)
            become_program(["run", *words], with_python=bool(registered))
    except BaseException:
        os.write(2, traceback.format_exc().encode())
    finally:
        os._exit(1)


def run_command(words: list[str], on_line: Callable[[str], object]) -> None:
    """Its progress and warnings go to `on_line` as they come."""
    lines: list[str] = []
    reader, writer = os.pipe()
    parent = os.getpid()
    with open(reader, encoding="utf-8", errors="replace") as errors:
        with open(writer, "wb"):
            child = os.fork()
            if child == 0:
                os.close(reader)
                _run_in_child(words, parent, writer)
        try:
            for line in errors:
                lines.append(line)
                if not line.startswith((_ERROR_PREFIX, "See `ipmbench")):
                    on_line(line.rstrip("\n"))
        except BaseException:
            os.kill(child, signal.SIGINT)  # It stores the runs that are done.
            errors.read()
            raise
        finally:
            code = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
    if code == _INTERRUPTED:
        raise KeyboardInterrupt
    if code == _BAD_INPUT:
        raise ValueError(("\n" + "".join(lines)).rpartition("\n" + _ERROR_PREFIX)[2].strip())
    if code != 0:
        raise RuntimeError(f"ipmbench run ended with code {code}\n{''.join(lines[-10:])}".strip())


@contextmanager
def flags_explained() -> Iterator[None]:
    """The program's messages name flags, where its user has written keywords."""
    try:
        yield
    except ValueError as error:
        if " --" in f" {error}":
            error.args = (f"{error}\nIn Python a flag is a keyword, as in time_limit=60 or overwrite=True.",)
        raise
