#!/usr/bin/env bash
# Usage: test-python.sh BUILD_FOLDER
# Installs the Python package into a new virtual environment, reusing the folder's library, and tests it there.
set -euo pipefail
cd "$(dirname "$0")/.."
build=$(realpath "$1")
python=$build/venv/bin/python

# Afterwards the folder must not need Python.
trap 'cmake -S . -B "$build" -DIPMBENCH_PYTHON=OFF >/dev/null' EXIT
"${PYTHON:-/usr/bin/python3}" -m venv --clear --system-site-packages "$build/venv"
IPMBENCH_BUILD_DIR=$build "$python" -m pip install --quiet --no-build-isolation --no-index .
"$python" -m pytest --quiet
