#!/usr/bin/env bash
# Usage: run-suite.sh PROGRAM NAME
# Runs what the stored baseline of that name holds, into out/NAME.json.
set -euo pipefail

case $2 in
  study | builtin) arguments=(--suite "$2" --keep-traces) ;;
  netlib) arguments=(--suite "$2" --methods auto,mehrotra,gondzio,pcx-r,pcx-sn,pcx-n2a,long-step,potra,recentring
    --repetitions 3 --repetition-budget 1 --time-limit 1200) ;; # potra takes minutes on qap15.
  infeasible) arguments=(--suite "$2" --methods auto) ;;
  kennington) arguments=(--suite "$2" --methods auto,mehrotra,gondzio,recentring --repetitions 3 --repetition-budget 1) ;;
  meszaros | large | miplib | energy) arguments=(--suite "$2" --methods auto --repetitions 1) ;;
  methods | replication) arguments=(--experiment "examples/experiments/$2.json") ;;
  *)
    echo "SUITE must be study, builtin, netlib, infeasible, kennington, meszaros, large, miplib, energy, methods or replication, not '$2'" >&2
    exit 2
    ;;
esac
mkdir -p out
exec "$1" run "${arguments[@]}" --overwrite --out "out/$2.json"
