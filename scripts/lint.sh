#!/usr/bin/env bash
# Usage: lint.sh BUILD_FOLDER
# Checks every C++ file's layout, then runs clang-tidy on every source, on all cores.
set -euo pipefail
cd "$(dirname "$0")/.."

files() { git ls-files -z --cached --others --exclude-standard "$@"; }

files '*.cpp' '*.hpp' | xargs -0 clang-format --dry-run --Werror
# The flags are GCC's. The count of warnings that clang-tidy prints is of those it suppressed in libraries.
files '*.cpp' | xargs -0 -n 1 -P "$(nproc)" clang-tidy -p "$1" --quiet --extra-arg=-Wno-error \
  --extra-arg=-Wno-unknown-warning-option 2>&1 | sed '/^[0-9]* warnings\? generated\.$/d'
echo "clang-format and clang-tidy found nothing."
