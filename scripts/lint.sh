#!/usr/bin/env bash
# Usage: lint.sh BUILD_FOLDER [PATH...]
# Checks the layout of every C++ file, or of those under the paths, then runs clang-tidy on all cores.
# The build folder must be configured with IPMBENCH_UNITY off. Scripts get flake8, mypy and shellcheck.
set -euo pipefail
cd "$(dirname "$0")/.."
export build=$1
shift

# Clang refuses these flags of GCC's.
sed -i -E 's/ -m(move|store)-max=128//g' "$build/compile_commands.json"

files() { git ls-files --cached --others --exclude-standard -- "${@:2}" | grep -E "$1"; }

# The flags are GCC's. The count of warnings that clang-tidy prints is of those it suppressed in libraries.
tidy() {
  clang-tidy -p "$build" --config-file=.clang-tidy --quiet --extra-arg=-Wno-error \
    --extra-arg=-Wno-unknown-warning-option "$@" 2>&1 | sed '/^[0-9]* warnings\? generated\.$/d'
}

# Nearly all the time goes to library headers, so sources of one folder are checked as one text. Its name
# gets it the flags of the first. After a finding, or a clash of private names, the halves are checked.
tidy_together() {
  if [ $# = 1 ]; then
    tidy "$1"
    return
  fi
  local joined=$build/lint/$1 half=$(($# / 2)) status=0
  mkdir -p "${joined%/*}" && cat "$@" >"$joined" || return
  tidy "--extra-arg=-iquote$PWD/${1%/*}" "$joined" >/dev/null && return
  tidy_together "${@:1:half}" || status=1
  tidy_together "${@:half+1}" || status=1
  return $status
}
export -f tidy tidy_together

# These scripts are older than the checks, and are left as they are.
checked_scripts() {
  files "$@" | grep -vE -e '^(\.ci/run|tools/timing/(validate_timing|bench_scaling)\.py)$' \
    -e '^(scripts/(bench|check-consumers|fuzz|install-packages|lint|run-suite)|tests/bench/slurm_test)\.sh$' || true
}
checked_scripts '\.sh$' "$@" | xargs -r shellcheck
checked_scripts '\.pyi?$' "$@" | xargs -r flake8 --max-line-length 110
checked_scripts '\.pyi?$' "$@" | sed '/^tests\//d' | xargs -r mypy --cache-dir "$build/mypy"

files '\.[ch]pp$' "$@" | xargs clang-format --dry-run --Werror
files '\.cpp$' "$@" |
  awk '{ folder = $0; sub("[^/]*$", "", folder) }
    /^solvers\/outcome/ { folder = "solvers/outcome" }  # It has the flags of another target.
    { of[folder] = of[folder] " " $0 } END { for (f in of) print of[f] }' |
  xargs -L 1 -P "${JOBS:-$(nproc)}" bash -o pipefail -c 'tidy_together "$@"' tidy
echo "The linters found nothing."
