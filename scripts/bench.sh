#!/usr/bin/env bash
# Usage: bench.sh PROGRAM SUITE
# Runs the suite, writes the report, prints the paper's table and the summary, and compares with the baseline.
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
report=$("$program" report "out/$suite.json" --out out/report)
printf 'The figures and the other tables are in %s\n\n' "$report"
"$program" table "out/$suite.json" --only study,summary
echo
status=0
"$program" compare "results/baselines/$suite.json" "out/$suite.json" || status=$?
"$program" compare --exact --promised-only "results/baselines/$suite.json" "out/$suite.json"
exit $status
