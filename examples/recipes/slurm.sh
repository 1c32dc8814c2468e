#!/bin/sh
#SBATCH --job-name=crs-check
#SBATCH --cpus-per-task=1
#SBATCH --time=01:00:00
#SBATCH --requeue
#SBATCH --output=shard-%a.log
#SBATCH --open-mode=append
# A search in shards as a Slurm job array; a requeued task goes on from its checkpoint.
# Usage: sbatch --wait --array=1-SHARDS slurm.sh SHARDS SCHEME [search options] && crs-check merge shards
# To run shard 3 again alone, repeat that with --array=3.
# A task has an hour, and searches for 55 minutes unless you give --time or --runs. For longer, give sbatch a --time too.
set -u
case $1 in
  # Without SHARDS, the array is taken to be all of them.
  '' | *[!0-9]*) shards=$SLURM_ARRAY_TASK_COUNT ;;
  *) shards=$1 && shift ;;
esac
case " $* " in *' --runs '* | *' --runs='*) ;; *) set -- --time 3300 "$@" ;; esac
# Of an option that is given twice the last counts, so yours come after these.
crs-check search --out shards --workers "${SLURM_CPUS_PER_TASK:-1}" "$@" --shard "$SLURM_ARRAY_TASK_ID/$shards" --resume
# A shard exits 1 when it refutes and 3 when it is undecided, and those verdicts are left to merge.
case $? in 0 | 1 | 3) exit 0 ;; esac
exit 2
