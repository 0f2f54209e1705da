#!/usr/bin/env bash
# Usage: fuzz.sh BUILD_FOLDER SECONDS [FORMAT...]
# Runs each reader's fuzzer for that long. A finding is saved in the build folder and fails the run.
set -euo pipefail
cd "$(dirname "$0")/.."
build=$1 seconds=$2
shift 2
[ $# -gt 0 ] || set -- mps lp

for format in "$@"; do
  corpus=$build/corpus-$format
  mkdir -p "$corpus"
  cp tests/cases/*."$format" "$corpus"
  if [ "$format" = mps ]; then
    for packer in gzip bzip2 xz; do "$packer" <tests/cases/comments.mps >"$corpus/$packer"; done
    iconv -t UTF-16 tests/cases/comments.mps >"$corpus/utf-16"
  fi
  # A damaged xz header can ask for a dictionary of 4 GiB, which is reserved but never touched.
  "$build/tests/fuzz/fuzz_$format" -max_total_time="$seconds" -timeout=20 -malloc_limit_mb=5000 \
    -dict="tests/fuzz/$format.dict" -artifact_prefix="$build/" -print_final_stats=1 "$corpus"
done
