#!/usr/bin/env bash
# Usage: replicate.sh PROGRAM
# From out/replication.json: how each comparison of iterations moves with our choices, then the verdicts.
set -euo pipefail

program=$1
results=out/replication.json
choices=(--suite study --vary start --vary stop --vary tolerance --vary presolve --vary scaling --vary backend)

# Usage: sensitivity FOLDER SPEC SPEC [OPTIONS]
sensitivity() {
  "$program" sensitivity "${@:2}" --from "$results" --figure "out/figures/$1"
  echo
}

sensitivity . pcx-sn pcx-r "${choices[@]}"
sensitivity search pcx-sn:alpha=search pcx-r "${choices[@]}"
sensitivity n2b pcx-n2b pcx-n2a "${choices[@]}"
sensitivity n2a-degree pcx-n2a pcx-n2a:degree=1 "${choices[@]}"
sensitivity sn-degree pcx-sn pcx-sn:degree=1 "${choices[@]}"
sensitivity jansen pcx-n2a:neighbourhood=jansen pcx-n2a "${choices[@]}"
sensitivity plane gonzaga gonzaga:search=line --suite gonzaga --vary r --vary backend
"$program" findings "$results" | tee out/replication.md
"$program" report "$results" --out out/replication
