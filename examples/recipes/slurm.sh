#!/bin/sh
#SBATCH --job-name=crs-check
#SBATCH --cpus-per-task=1
#SBATCH --requeue
#SBATCH --output=shard-%a.log
# A search in shards as a Slurm job array; a requeued task goes on from its checkpoint.
# Usage: sbatch --wait --array=1-SHARDS slurm.sh SCHEME [search options]; crs-check merge shards
exec crs-check search "$@" --shard "$SLURM_ARRAY_TASK_ID/$SLURM_ARRAY_TASK_COUNT" \
  --workers "${SLURM_CPUS_PER_TASK:-1}" --resume --out shards
