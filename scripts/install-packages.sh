#!/usr/bin/env bash
# Usage: install-packages.sh GROUP... | --list GROUP
# Installs those Debian or Ubuntu packages of the groups that are missing, through sudo where needed.
set -euo pipefail

# PACKAGE:PROGRAM stands for a package that is not needed if the program is on PATH.
packages_of() {
  case $1 in
    build) echo g++ cmake:cmake ninja-build:ninja libeigen3-dev libboost-program-options-dev \
      libfmt-dev nlohmann-json3-dev rapidjson-dev libsuitesparse-dev libmetis-dev zlib1g-dev libbz2-dev liblzma-dev \
      libmd-dev ;;
    run) echo curl:curl ca-certificates gnuplot-nox:gnuplot qsopt-ex:esolver ;;
    crossover) echo coinor-libclp-dev ;;
    peers) echo coinor-clp:clp glpk-utils:glpsol ;;
    packers) echo gzip:gzip bzip2:bzip2 xz-utils:xz ;;
    test) echo libgtest-dev libgmock-dev ;;
    optional) echo chromium:chromium texlive-latex-base texlive-latex-recommended python3-scipy \
      python3-cvxopt python3-jsonschema libbenchmark-tools ;;
    microbench) echo libbenchmark-dev ;;
    audit) echo python3 qsopt-ex:esolver coinor-clp:clp ;;
    python-package) echo python3-dev python3-venv python3-wheel python3-numpy python3-pandas python3-scipy \
      pybind11-dev ;;
    python-test) echo python3-pytest python3-nbconvert ;;
    python) echo python3 time ;;
    lint) echo git:git clang-format:clang-format clang-tidy:clang-tidy libomp-dev flake8 mypy \
      shellcheck:shellcheck ;;
    fuzz) echo clang:clang++ libclang-rt-dev ;;
    package) echo dpkg-dev file:file ;;
    platforms) echo git:git jq:jq qemu-user ;;
    debootstrap) echo debootstrap debian-archive-keyring ;;
    gcc11) echo g++-11 ;;
    clang) echo clang:clang++ libomp-dev ;;
    aarch64) echo g++-aarch64-linux-gnu ;;
    slurm) echo slurmctld slurmd slurm-client munge ;;
    *) echo "install-packages.sh: unknown group '$1'" >&2 && exit 2 ;;
  esac
}

is_present() {
  if [[ $1 == *:* ]] && command -v "${1#*:}" >/dev/null; then return; fi
  [[ $(dpkg-query --show --showformat '${db:Status-Status}\n' "${1%:*}" 2>/dev/null) =~ (^|$'\n')installed ]]
}

if [ "${1:-}" = --list ]; then
  packages_of "$2" | tr ' ' '\n' | cut -d: -f1
  exit
fi

if ! command -v apt-get >/dev/null; then
  echo "This is not Debian or Ubuntu, so no packages are installed; docs/building.md lists what is needed." >&2
  exit 0
fi

missing=()
for group in "$@"; do
  entries=$(packages_of "$group")
  for entry in $entries; do is_present "$entry" || missing+=("${entry%:*}"); done
done
[ ${#missing[@]} -gt 0 ] || exit 0

as_root=(env DEBIAN_FRONTEND=noninteractive)
if [ "$(id -u)" != 0 ]; then
  if ! command -v sudo >/dev/null; then
    echo "Packages are missing and there is no sudo. As root, run: apt-get install ${missing[*]}" >&2
    exit 1
  fi
  as_root=(sudo "${as_root[@]}")
  how=" through sudo"
fi
echo "Installing missing packages${how:-}, which can take a few minutes: ${missing[*]}" >&2
# One unreachable source fails the update, though the others may have all that is needed.
"${as_root[@]}" apt-get update -qq || true
"${as_root[@]}" apt-get install -y -qq --no-install-recommends -o DPkg::Lock::Timeout=120 -o DPkg::Use-Pty=0 \
  "${missing[@]}" >/dev/null
