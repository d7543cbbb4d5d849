#!/usr/bin/env bash
# Runs a sweep as a Slurm job array, then merges it. On a login node:
#
#     scripts/sweep.slurm SHARDS --config corrected --data data --out out --draws 1000
#
# Everything after SHARDS goes to `estimation sweep`. The folders must be on a file system that all nodes share. Set ESTIMATION if
# the tool is not on PATH, and sbatch's own variables (SBATCH_PARTITION, SBATCH_ACCOUNT, SBATCH_TIMELIMIT) as your cluster needs.
# After a time-out or a failed node, submit the same command again: each shard goes on where it stopped.
#SBATCH --job-name=estimation-sweep
#SBATCH --cpus-per-task=1
#SBATCH --mem=1G
set -euo pipefail
export ESTIMATION="${ESTIMATION:-estimation}"

case "${SWEEP_STEP:-submit}" in
    submit)
        if [[ ! "${1:-}" =~ ^[1-9][0-9]*$ ]]; then
            echo "usage: $0 SHARDS --config FILE --data DIR --out DIR [more options of estimation sweep]" >&2
            exit 2
        fi
        export SWEEP_SHARDS="$1"
        shift
        array=$(SWEEP_STEP=shard sbatch --parsable --export=ALL --array="1-$SWEEP_SHARDS" --output=sweep-%A-%a.log "$0" "$@")

        # The merge runs however the shards end, so that its log names any that is missing.
        merge=$(SWEEP_STEP=merge sbatch --parsable --export=ALL --dependency="afterany:${array%%;*}" --output=sweep-%j.log "$0" "$@")
        echo "Submitted $SWEEP_SHARDS shards as job ${array%%;*}. The merge will report in sweep-${merge%%;*}.log."
        ;;
    shard)
        exec "$ESTIMATION" sweep "$@" --shard "$SLURM_ARRAY_TASK_ID/$SWEEP_SHARDS" --threads "${SLURM_CPUS_PER_TASK:-1}"
        ;;
    merge)
        exec "$ESTIMATION" sweep "$@" --merge
        ;;
esac
