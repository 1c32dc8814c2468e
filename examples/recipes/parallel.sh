#!/bin/sh
# A search in shards under GNU parallel; add --sshlogin to use other machines that share this folder.
# Usage: parallel.sh SHARDS SCHEME [search options]
set -u
shards=$1
shift
# A shard exits 1 when it refutes, so the verdict is left to merge.
seq "$shards" | parallel --quote crs-check search "$@" --shard "{}/$shards" --workers 1 --resume --out shards >/dev/null
exec crs-check merge shards
