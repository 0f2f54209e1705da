#!/usr/bin/env bash
# Usage: bench.sh PROGRAM SUITE
# Runs the suite, prints its tables, compares it with its baseline and writes the report.
set -euo pipefail
program=$1 suite=$2

if [ "$suite" = study ] && ! "$program" fetch study >/dev/null; then
  echo >&2
  echo "The study's instances are not here and could not be downloaded, so the generated suite 'builtin'" >&2
  echo "runs instead. For the study, connect to the network or set IPMBENCH_DATA to a folder that has them." >&2
  echo >&2
  suite=builtin
fi

scripts/run-suite.sh "$program" "$suite"
"$program" table "out/$suite.json"
echo
# The report is wanted most when there is a regression.
status=0
"$program" compare "results/baselines/$suite.json" "out/$suite.json" || status=$?
echo
"$program" report "out/$suite.json" --out out/report
exit "$status"
