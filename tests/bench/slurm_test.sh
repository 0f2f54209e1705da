#!/bin/bash
# Runs `PROGRAM run --slurm` against a single-node Slurm of its own, on loopback, and checks the merged
# results against a local run. It needs the packages slurmctld, slurmd, slurm-client and munge, and touches
# no system-wide Slurm: configuration, key, sockets and state are all in a temporary folder.
set -euo pipefail

program=$(realpath "${1:?usage: slurm_test.sh PROGRAM}")
PATH=$PATH:/usr/sbin
for tool in munged slurmctld slurmd sbatch squeue sinfo; do
  command -v "$tool" >/dev/null || {
    echo "slurm_test: $tool is missing; install slurmctld, slurmd, slurm-client and munge" >&2
    exit 2
  }
done

# Slurm's daemons can listen either everywhere or on the address of the host's name.
host=$(hostname -s)
address=$(getent ahostsv4 "$(hostname)" | awk 'NR == 1 {print $1}')
[[ $address == 127.* ]] || {
  echo "slurm_test: this host's name is not a loopback address, so Slurm would listen on the network" >&2
  exit 2
}

folder=$(mktemp -d)
daemons=()
finish() {
  local status=$?
  if ((status != 0)); then tail -n 15 "$folder"/*.log "$folder"/*/*.shards/*.log >&2 || true; fi
  if ((${#daemons[@]} == 3)); then timeout 10 scancel --user="$(id -un)" 2>/dev/null || true; fi
  kill "${daemons[@]}" 2>/dev/null || true
  wait
  rm -rf "$folder"
}
trap finish EXIT

fail() {
  echo "slurm_test: $1" >&2
  exit 1
}

# await SECONDS COMMAND...
await() {
  local deadline=$((SECONDS + $1))
  until "${@:2}"; do
    ((SECONDS < deadline)) || fail "gave up waiting for: ${*:2}"
    sleep 0.5
  done
}

node_is_idle() { [[ $(sinfo --noheader --format=%t 2>/dev/null) == idle ]]; }
queue_is_empty() { jobs=$(squeue --noheader) && [[ -z $jobs ]]; }

start_slurm() {
  local port=$((20000 + RANDOM % 10000))
  chmod 755 "$folder"
  mkdir "$folder/state" "$folder/spool"
  (umask 077 && head -c 128 /dev/urandom >"$folder/munge.key")
  export SLURM_CONF=$folder/slurm.conf
  cat >"$SLURM_CONF" <<CONF
ClusterName=ipmbench
SlurmctldHost=$host($address)
SlurmctldPort=$port
SlurmdPort=$((port + 1))
CommunicationParameters=NoCtldInAddrAny,NoInAddrAny
SlurmUser=$(id -un)
SlurmdUser=$(id -un)
AuthType=auth/munge
AuthInfo=socket=$folder/munge.socket
StateSaveLocation=$folder/state
SlurmdSpoolDir=$folder/spool
SlurmctldPidFile=$folder/slurmctld.pid
SlurmdPidFile=$folder/slurmd.pid
ProctrackType=proctrack/linuxproc
TaskPlugin=task/none
MpiDefault=none
MailProg=/bin/true
SelectType=select/cons_tres
SelectTypeParameters=CR_CPU
SchedulerParameters=batch_sched_delay=0,sched_interval=1
SlurmdParameters=config_overrides
ReturnToService=2
NodeName=$host NodeAddr=$address CPUs=2 RealMemory=4096
PartitionName=test Nodes=$host Default=YES State=UP
CONF
  munged --foreground --socket="$folder/munge.socket" --key-file="$folder/munge.key" \
    --pid-file="$folder/munged.pid" --seed-file="$folder/munge.seed" >"$folder/munged.log" 2>&1 &
  daemons+=($!)
  await 10 test -S "$folder/munge.socket"
  slurmctld -D >"$folder/slurmctld.log" 2>&1 &
  daemons+=($!)
  slurmd -D -N "$host" >"$folder/slurmd.log" 2>&1 &
  daemons+=($!)
  await 60 node_is_idle
}

start_slurm
mkdir "$folder/it's a folder"
cd "$folder/it's a folder"
experiment=(--suite builtin --methods "pcx-r,pcx-sn" --repetitions 1 --memory-limit 1G)
"$program" run "${experiment[@]}" --out local.json 2>/dev/null

check_cluster_results() {
  await 240 queue_is_empty
  grep -q '"complete":true' cluster.json || fail "the merged results are missing or incomplete"
  "$program" compare local.json cluster.json --counts-only --count-tolerance 0 --count-slack 0
}

# A refused submission must not block the corrected one.
if "$program" run "${experiment[@]}" --slurm 3 --sbatch=--partition=absent --out cluster.json 2>/dev/null; then
  fail "a partition that does not exist was accepted"
fi

"$program" run "${experiment[@]}" --slurm 3 --sbatch=--time=5 --sbatch=--array=1-3%2 \
  --sbatch=--dependency=singleton --out cluster.json
check_cluster_results

# After a lost shard, resuming does that one and leaves the others as they are.
kept=$(cat cluster.json.shards/shard-1-of-3.json)
rm cluster.json cluster.json.shards/shard-2-of-3.json
"$program" run "${experiment[@]}" --slurm 3 --resume --out cluster.json
check_cluster_results
[[ $(cat cluster.json.shards/shard-1-of-3.json) == "$kept" ]] || fail "resuming changed a finished shard"

echo "slurm_test: passed on $(sinfo --version)"
