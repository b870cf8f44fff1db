#!/bin/bash
# One sweep over all nodes of a SLURM job, which requeues itself at its time limit until the sweep is complete:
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
# Two minutes before the time is up, SIGUSR1 goes to this script alone. SIGTERM would not tell that from scancel.
#SBATCH --signal=B:USR1@120

set -u
sweep=${1:?Name the sweep file.}
out=${2:?Name the folder of the run.}

# Why the job ends early, if it does.
reason=
trap 'reason=${reason:-time}' USR1
trap 'reason=cancelled' TERM

# SIGTERM makes srun kill the workers before they can save, and scancel may send it to this script's children and
# process group. So srun is in neither. The workers get their own SIGTERM from SLURM.
step=$(mktemp -d)
trap 'rm -rf "$step"' EXIT
(setsid bash -c '"$@" & echo $! >"$0/pid"; trap "" TERM; wait $!; echo $? >"$0/status"' "$step" \
    srun --cpu-bind=none --kill-on-bad-exit=0 --wait=0 ocp worker --join "$out/cluster.ticket" &)

# The coordinator only writes the journal, so it shares the first node with a worker.
ocp run "$sweep" --out "$out" --workers 0 --listen 0.0.0.0:0 --wait 15m &
coordinator=$!

lives() { kill -0 "$1" 2>/dev/null; }

while [ -z "$reason" ] && lives "$coordinator"; do
    # The workers wait for the ticket. They end by themselves, with 0, when the sweep is complete.
    grep -qsvx 0 "$step/status" && reason=${reason:-workers}
    sleep 1
done

# The coordinator collects a checkpoint of every chain. A signal would interrupt a plain wait for it.
kill -TERM "$coordinator" 2>/dev/null
while lives "$coordinator"; do sleep 1; done
wait "$coordinator"
status=$?

# srun passes this signal on.
[ -e "$step/status" ] || kill -USR1 "$(cat "$step/pid")" 2>/dev/null
for _ in {1..25}; do [ -e "$step/status" ] || sleep 1; done

# 75: stopped early, with the progress saved. A job that is being cancelled is no longer RUNNING.
if [ "$status" -eq 75 ] && [ "$reason" = time ]; then
    case $(squeue --noheader --jobs "$SLURM_JOB_ID" --format %T) in
        COMPLETING | CANCELLED) ;;
        *) scontrol requeue "$SLURM_JOB_ID" ;;
    esac
elif [ "$status" -eq 75 ] && [ "$reason" != cancelled ]; then
    echo "The sweep has no workers, or was stopped. It is saved. Mend the cause, and submit the job again." >&2
    status=1
fi
exit "$status"
