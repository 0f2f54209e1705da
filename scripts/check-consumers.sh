#!/usr/bin/env bash
# Usage: check-consumers.sh BUILD_FOLDER
# Uses the library as other projects do: installed, and through FetchContent from the checkout's last commit.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(mktemp -d)
trap 'rm -rf "$work"' EXIT

# build NAME SOURCE TARGET [CMAKE_ARGUMENT...]
build() {
  cmake -S "$2" -B "$work/$1" -G Ninja --log-level=WARNING -DCMAKE_PREFIX_PATH="$work/prefix" "${@:4}"
  cmake --build "$work/$1" --target "$3"
}

expect_in() {
  grep -qF -- "$2" "$1" || { echo "check-consumers.sh: '$2' is not in $1" >&2 && exit 1; }
}

cmake --install "$1" --prefix "$work/prefix" >/dev/null

echo "Each installed header compiles by itself."
find "$work/prefix/include" -name '*.hpp' -print0 | xargs -0 -P "$(nproc)" -I HEADER "${CXX:-c++}" -std=c++20 \
  -fsyntax-only -I "$work/prefix/include" -isystem "${EIGEN_INCLUDE:-/usr/include/eigen3}" -include HEADER -x c++ /dev/null

echo "A method added from outside appears in run, table and report."
build example examples/custom_method my_ipmbench
program=$work/example/my_ipmbench
"$program" run --suite builtin --methods adaptive-sigma,mehrotra --repetitions 1 --out "$work/results.json"
"$program" table "$work/results.json" >"$work/table.txt"
"$program" report "$work/results.json" --out "$work/report"
for file in results.json table.txt report/index.html; do expect_in "$work/$file" adaptive-sigma; done
"$program" solve tests/cases/ipm_free_variables.mps --method adaptive-sigma >/dev/null

echo "A consumer with its own flags and its own Eigen gets the right answers."
for flags in "-O0" "-O2 -march=native"; do
  build installed tests/package consumer -DCMAKE_CXX_FLAGS="$flags"
  "$work/installed/consumer"
done

echo "The archives link into a shared object."
build installed tests/package plugin_host
"$work/installed/plugin_host" solve tests/cases/ipm_free_variables.mps >/dev/null

echo "The manual's programs run, and a method needs no Eigen."
for name in manual_solve manual_experiment method_without_eigen; do build installed tests/package "$name"; done
"$work/installed/method_without_eigen"
"$work/installed/manual_solve" >"$work/solve.txt"
expect_in "$work/solve.txt" "11 at x = 3"
(cd "$work" && installed/manual_experiment >experiment.txt)
expect_in "$work/experiment.txt" "pcx-n2a:radius=0.75"

echo "On Todd's Example 5.1 the geodesic takes fewer Newton steps than the straight line."
build todd examples/todd_geodesic todd_geodesic
"$work/todd/todd_geodesic"

# One layer is enough to show that a fetched copy builds; all would double the time of CI.
echo "FetchContent works from a git address."
build fetched tests/package model_consumer -DIPMBENCH_GIT_URL="file://$PWD" -DIPMBENCH_GIT_TAG="$(git rev-parse HEAD)"
"$work/fetched/model_consumer"
