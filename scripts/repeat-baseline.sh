#!/usr/bin/env bash
# Usage: repeat-baseline.sh FOLDER BASELINE CONDITION THREADS COMMAND...
# The runs of a stored baseline that meet the condition, which is jq's on a record, must come out the same to
# the last bit when COMMAND makes them anew. The files go into FOLDER.
set -euo pipefail
cd "$(dirname "$0")/.."
expected=$1/expected.json out=$1/$2.json log=$1/$2.log threads=$4

# The lists of the context are filled again from the runs.
jq ".runs |= map(select($3)) | .context.methods = [] | .context.instances = [] | del(.context.parts)" \
  "results/baselines/$2.json" >"$expected"
"${@:5}" run --like "$expected" --threads "$threads" --jobs $(((${JOBS:-$(nproc)} + threads - 1) / threads)) \
  --timing off --time-limit 3000 --overwrite --out "$out" >"$log" 2>&1 || { tail -n 3 "$log" >&2 && exit 1; }
printf '%s, threads=%d: ' "$2" "$threads"
"${@:5}" compare --exact "$expected" "$out"
