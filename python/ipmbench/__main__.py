"""`python -m ipmbench [SCRIPT.py...] [NAME=HASH...] COMMAND ...`: the program, with the scripts' classes."""

import itertools
import os
import re
import sys
from pathlib import Path

from ._commands import become_program
from ._scripts import PLACEHOLDER, load_script, registered
from ._source_hash import source_hash

_LARGEST_SCRIPT = 16 << 20


def _load(scripts: list[str], expected: list[str]) -> None:
    for script in scripts:
        if not os.path.isfile(script):
            advice = "; save the notebook's classes under that name" if script == PLACEHOLDER else ""
            raise FileNotFoundError(f"there is no script {script}{advice}")
        if os.path.getsize(script) > _LARGEST_SCRIPT:
            raise OSError(f"{script}: larger than the limit of {_LARGEST_SCRIPT >> 20} MiB for a script")
        load_script(Path(script))
    for name, _, then in (word.partition("=") for word in expected):
        now = [source_hash(defined) for known, defined in registered if known == name]
        if not now:
            raise FileNotFoundError(f"no script registers '{name}' at its top level, apart from calls of run")
        if then not in now:
            print(f"warning: '{name}' may not be what ran before: its code, a value that it names or the "
                  "version of Python differs", file=sys.stderr)


def main(words: list[str]) -> int:
    own = list(itertools.takewhile(lambda word: re.fullmatch(r".*\.py|.+=[0-9a-f]{16}", word), words))
    scripts = [word for word in own if word.endswith(".py")]
    try:
        _load(scripts, [word for word in own if word not in scripts])
    except OSError as error:
        print(f"ipmbench: {error}", file=sys.stderr)
        return 2
    sys.stdout.flush()
    become_program(words[len(own):], with_python=bool(scripts))


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
