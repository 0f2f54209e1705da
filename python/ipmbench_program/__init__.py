"""The `ipmbench` program that comes with the Python package. Starting it does not wait for NumPy."""

import os
import re
import signal
import sys

FOLDER = os.path.dirname(os.path.abspath(__file__))
PROGRAM = os.path.join(FOLDER, "ipmbench")
BASELINES = os.path.join(FOLDER, "baselines")

# Those features of x86 and ARM whose instructions a compiler uses unasked.
_INSTRUCTION_SETS = re.compile(r"s?sse\d\w*|avx\w*|fma4?|f16c|bmi\d|abm|popcnt|movbe|gfni|xop|apx\w*"
                               r"|asimd\w*|sve\w*|atomics|fphp|i?lrcpc|i8mm|bf16|sha3")


def _features(file: str) -> set[str]:
    with open(file, encoding="utf-8") as lines:
        listed = next((line for line in lines if line.startswith(("flags", "Features"))), "")
    return set(filter(_INSTRUCTION_SETS.fullmatch, listed.split()))


def check_processor() -> None:
    """Raises ImportError where the compiled code could die of an illegal instruction."""
    needed = _features(os.path.join(FOLDER, "processor.txt"))
    if needed and (missing := needed - _features("/proc/cpuinfo")):
        raise ImportError(f"this ipmbench was built for a processor with {', '.join(sorted(missing))}, which "
                          "this one lacks. Build it here, or for any processor with "
                          "CMAKE_ARGS=-DIPMBENCH_PORTABLE=ON in pip's environment.")


def main() -> int:
    """The `ipmbench` command: becomes the compiled program."""
    try:
        check_processor()
    except ImportError as error:
        print(f"ipmbench: {error}", file=sys.stderr)
        return 2
    signal.signal(signal.SIGPIPE, signal.SIG_DFL)  # Python ignores it, and the program would inherit that.
    os.execv(PROGRAM, [PROGRAM, *sys.argv[1:]])
