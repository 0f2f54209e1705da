#!/usr/bin/env bash
# Usage: test-platforms.sh [PART...]
# Builds and runs the project on other systems, compilers and processors; CONTRIBUTING.md lists the parts.
# Systems and builds are kept in PLATFORMS_FOLDER, so a second run is short.
set -euo pipefail
cd "$(dirname "$0")/.."
work=$(realpath -m "${PLATFORMS_FOLDER:-build-platforms}")
jobs=${JOBS:-$(nproc)}
need=scripts/install-packages.sh
as_root=()
[ "$(id -u)" = 0 ] || as_root=(sudo --preserve-env)

fail() { echo "test-platforms.sh: $1" >&2 && exit 1; }

# build NAME TARGET [CMAKE_ARGUMENT...]
build() {
  cmake -S . -B "$work/$1" -G Ninja --log-level=WARNING -DIPMBENCH_TESTS=OFF "${@:3}" >/dev/null
  cmake --build "$work/$1" --parallel "$jobs" --target "$2"
}

# solve_builtin KERNELS COMMAND...: every instance must get a verified answer, from the named kernels if any.
solve_builtin() {
  "${@:2}" run --suite builtin --methods auto --repetitions 1 --overwrite --out "$work/builtin.json" >/dev/null
  jq --exit-status --arg kernels "$1" '.runs | length > 0 and
    all(.status | IN("optimal", "infeasible", "unbounded")) and ($kernels == "" or all(.kernels == $kernels))' \
    "$work/builtin.json" >/dev/null || fail "$work/builtin.json has a failure, or other kernels than '$1'"
  jq --raw-output '"\(.runs | length) answers verified, with the kernels \(.runs[0].kernels)."' "$work/builtin.json"
}

# Conditions for jq, on a record.
small='.rows < 400 and .method != "todd-target:step=short"'
only_auto='.method == "auto"'

repeat() { scripts/repeat-baseline.sh "$work" "$@"; }

with_compiler() {
  $need build platforms "$1"
  build "$1" ipmbench_program -DCMAKE_CXX_COMPILER="$2"
  solve_builtin "" "$work/$1/ipmbench"
  repeat builtin true 1 "$work/$1/ipmbench"
  repeat study true 2 "$work/$1/ipmbench"
  repeat methods true 1 "$work/$1/ipmbench"
}

# The kernels as processors of each register width have them, on this one. The oldest compiler and a light
# optimization make the builds short, and differ from the usual build in two more ways.
widths() {
  $need build platforms gcc11
  for width in 2 4 8; do
    build widths ipmbench_program -DIPMBENCH_WIDTH=$width -DCMAKE_CXX_COMPILER=g++-11 -DCMAKE_BUILD_TYPE=None \
      -DCMAKE_CXX_FLAGS="-O1 -DNDEBUG" >/dev/null
    echo "Width $width"
    repeat study true 2 "$work/widths/ipmbench"
    repeat methods "$small" 1 "$work/widths/ipmbench"
  done
}

# A native build must explain itself on an old processor.
quick() {
  widths
  [ "$(uname -m)" = x86_64 ] || return 0
  local status=0 program=${PROGRAM:-build/ipmbench}
  qemu-x86_64 -cpu qemu64 "$program" list methods 2>"$work/refusal.txt" || status=$?
  if [ $status != 2 ] || ! grep IPMBENCH_PORTABLE "$work/refusal.txt"; then
    fail "$program ended with $status on an old processor, and gave no advice"
  fi
}

old_x86() {
  $need build platforms
  build portable all -DIPMBENCH_PORTABLE=ON
  cmake --install "$work/portable" --prefix "$work/installed" >/dev/null
  solve_builtin sse2 qemu-x86_64 -cpu qemu64 "$work/installed/bin/ipmbench"
  solve_builtin avx2 qemu-x86_64 -cpu max,-avx512f "$work/installed/bin/ipmbench"
  if grep -qw avx512vl /proc/cpuinfo; then solve_builtin avx512 "$work/installed/bin/ipmbench"; fi
  grep -qw fma /proc/cpuinfo || return 0
  # The loader then passes over the AVX-512 kernels, if it would have taken them.
  local with_avx2=(env GLIBC_TUNABLES=glibc.cpu.hwcaps=-AVX512F "$work/installed/bin/ipmbench")
  solve_builtin avx2 "${with_avx2[@]}"
  for baseline in study methods; do repeat $baseline true 2 "${with_avx2[@]}"; done
  for baseline in netlib kennington; do
    repeat $baseline "$only_auto" 1 "${with_avx2[@]}"
    repeat $baseline "$only_auto" 2 "$work/installed/bin/ipmbench"
  done
}

# Unpacks the libraries of another architecture into a folder, and leaves the machine's own packages alone.
unpack_libraries() {
  local root=$1 state=$1.apt libraries package
  local apt=(apt-get -qq -o APT::Architecture="$2" -o APT::Architectures="$2" -o Debug::NoLocking=1
    -o Dir::State="$state" -o Dir::State::status="$state/status" -o Dir::Cache="$state")
  mkdir -p "$state/lists/partial" "$state/archives/partial" "$root" && touch "$state/status"
  mapfile -t libraries < <($need --list build | grep -e '-dev$')
  "${apt[@]}" update
  "${apt[@]}" install -y --download-only --no-install-recommends "${libraries[@]}" >/dev/null
  for package in "$state"/archives/*.deb; do dpkg-deb --extract "$package" "$root"; done
  rm -rf "$state" && touch "$root.ready"
}

aarch64() {
  $need build platforms aarch64
  local root=$work/arm64
  [ -e "$root.ready" ] || unpack_libraries "$root" arm64
  build aarch64 ipmbench_program -DCMAKE_SYSTEM_NAME=Linux -DCMAKE_SYSTEM_PROCESSOR=aarch64 \
    -DCMAKE_C_COMPILER=aarch64-linux-gnu-gcc -DCMAKE_CXX_COMPILER=aarch64-linux-gnu-g++ -DCMAKE_SYSROOT="$root" \
    -DCMAKE_FIND_ROOT_PATH_MODE_PROGRAM=NEVER -DCMAKE_FIND_ROOT_PATH_MODE_{LIBRARY,INCLUDE,PACKAGE}=ONLY
  solve_builtin "" qemu-aarch64 -L "$root" "$work/aarch64/ipmbench"
  repeat study true 1 qemu-aarch64 -L "$root" "$work/aarch64/ipmbench"
  repeat methods "$small" 1 qemu-aarch64 -L "$root" "$work/aarch64/ipmbench"
}

# A minimal Debian with nothing but make added, from the package source that this machine uses.
bootstrap() {
  local source
  # shellcheck disable=SC2016  # The field is apt's.
  source=$(apt-get indextargets --format '$(REPO_URI)' 'Label: Debian' | sed -n 1p)
  [ -n "$source" ] || fail "this machine has no Debian package source; run apt-get update, or use a Debian machine"
  "${as_root[@]}" debootstrap --variant=minbase --include=make "$2" "$1" "$source" >"$1.log"
  "${as_root[@]}" cp /etc/hosts "$1/etc/hosts"
  "${as_root[@]}" install -d -o "$(id -u)" "$1/ipmbench"
  git init --quiet "$1/ipmbench" && touch "$1.ready"
}

# `make bench` alone would excuse a system whose orderings differ.
exact_bench() { echo "make bench SUITE=$1 && build/ipmbench compare --exact $1 out/$1.json"; }

# Runs the README's commands on the last commit. The mounts are private, and end with the commands.
clean_debian() {
  $need platforms debootstrap
  local root=$work/$1
  [ -e "$root.ready" ] || bootstrap "$root" "$1"
  git -C "$root/ipmbench" fetch --quiet "$PWD" HEAD
  git -C "$root/ipmbench" checkout --quiet --force FETCH_HEAD
  # shellcheck disable=SC2016  # The inner shell expands these.
  "${as_root[@]}" unshare --mount bash -euc '
    mount -t proc proc "$1/proc" && mount --rbind /dev "$1/dev" && mount --rbind /sys "$1/sys"
    if [ -n "$2" ]; then mkdir -p "$1/instances" && mount --bind -o ro "$2" "$1/instances"; fi
    chroot "$1" env -i HOME=/root PATH=/usr/sbin:/usr/bin:/sbin:/bin ${2:+IPMBENCH_DATA=/instances} JOBS="$3" \
      sh -c "cd /ipmbench && $4"' - "$root" "${IPMBENCH_DATA:-}" "$jobs" \
    "${COMMANDS:-$(exact_bench study) && $(exact_bench methods) && make test}"
}

mkdir -p "$work"
[ $# -gt 0 ] || set -- quick debian13 gcc11 clang aarch64 old-x86 debian12
for part in "$@"; do
  printf '\n== %s (at %d s)\n' "$part" "$SECONDS"
  case $part in
    quick) quick ;;
    widths) widths ;;
    debian13) clean_debian trixie ;;
    debian12) clean_debian bookworm ;;
    gcc11) with_compiler gcc11 g++-11 ;;
    clang) with_compiler clang clang++ ;;
    aarch64) aarch64 ;;
    old-x86) old_x86 ;;
    *) fail "unknown part '$part'; the parts are quick, widths, debian13, debian12, gcc11, clang, aarch64 and old-x86" ;;
  esac
done
echo "Passed: $*"
