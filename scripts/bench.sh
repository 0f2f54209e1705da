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

results=out/$suite.json baseline=results/baselines/$suite.json
result=$(scripts/run-suite.sh "$program" "$suite")
report=$("$program" report "$results" --out out/report)
"$program" table "$results" --only methods,study,summary

# Each comparison ends with its summary; what comes before that lists the changes.
status=0
tolerant=$("$program" compare "$baseline" "$results") || status=$?
exact=$("$program" compare --exact --promised-only "$baseline" "$results") ||
  [[ $exact == *"none was compared." ]] || status=1 # In another arithmetic, the first comparison decides.
echo
for comparison in "$tolerant" "$exact"; do head -n -1 <<<"$comparison"; done | sed '$G'
echo "Result:   $result"
echo "Baseline: ${tolerant##*$'\n'} ${exact##*$'\n'}"
echo "Report:   $report"
exit $status
