#!/usr/bin/env bash
# Usage: check.sh PROGRAM [FOLDER]
# Runs the commands of docs/tutorial.md on a copy of the examples, which stays in FOLDER if one is given.
# Fails unless every run is verified and the paper compiles with nothing out of place.
set -euo pipefail
root=$(realpath "$(dirname "$0")/../..")
program=$(realpath "$1")

if [ $# -gt 1 ]; then
  work=$2
  mkdir "$work"
else
  work=$(mktemp -d)
  trap 'rm -rf "$work"' EXIT
fi
cd "$work"
mkdir bin examples
ln -s "$program" bin/ipmbench
cp -r "$root/examples/peers" "$root/examples/tutorial" examples/
export PATH=$PWD/bin:$PATH

awk '/^```/ { inside = ($0 == "```sh"); next } inside' "$root/docs/tutorial.md" >commands.sh
bash -euo pipefail commands.sh </dev/null >commands.log 2>&1 || { tail -n 30 commands.log >&2 && exit 1; }

fail() { echo "The tutorial failed: $1" >&2 && exit 1; }
cd examples/tutorial
[ "$(ipmbench table results.json --only failures --format csv | wc -l)" = 1 ] || fail "a run has no verified answer"
grep -q '^SciPy' loose.tex || fail "the outside solver is not in the summary"
grep -q 'at the accuracy 1e-3' loose.tex || fail "no table is at the loose accuracy"
[ -s paper.pdf ] || fail "there is no PDF"
if grep -E 'Overfull|Float too large|undefined|multiply' paper.log >&2; then fail "LaTeX complains"; fi
echo "The tutorial ends in a PDF with no overfull box."
