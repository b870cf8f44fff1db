#!/bin/bash
# One sweep over all nodes of a SLURM job, which requeues itself until the sweep is complete:
#
#     sbatch sweep.slurm paper.toml runs/paper
#
# The folder must be on a disk that all nodes see. docs/cluster.md explains the rest.

#SBATCH --job-name=ocp
#SBATCH --nodes=4
#SBATCH --ntasks-per-node=1
#SBATCH --exclusive
#SBATCH --mem=0
#SBATCH --time=12:00:00
#SBATCH --requeue
#SBATCH --open-mode=append
# Two minutes before the time is up, SIGTERM goes to this script alone.
#SBATCH --signal=B:TERM@120

set -u
sweep=${1:?Name the sweep file.}
out=${2:?Name the folder of the run.}

# The workers wait for the ticket. They end by themselves when the sweep is complete.
srun --cpu-bind=none --kill-on-bad-exit=0 --wait=0 ocp worker --join "$out/cluster.ticket" &
workers=$!

# The coordinator only writes the journal, so it shares the first node with a worker.
ocp run "$sweep" --out "$out" --workers 0 --listen 0.0.0.0:0 &
coordinator=$!

# A signal interrupts the first wait. The second one then gets the exit code.
signalled=no
trap 'signalled=yes; kill -TERM "$coordinator"' TERM
wait "$coordinator"
status=$?
if [ "$signalled" = yes ]; then
    trap '' TERM
    wait "$coordinator"
    status=$?
fi

kill -TERM "$workers" 2>/dev/null
wait "$workers"

# 75: stopped early, with the progress saved.
if [ "$status" -eq 75 ]; then
    scontrol requeue "$SLURM_JOB_ID"
fi
exit "$status"
