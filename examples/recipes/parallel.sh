#!/bin/sh
# A search in shards under GNU parallel; add --sshlogin to use other machines that share this folder.
# Usage: parallel.sh SHARDS SCHEME [search options]
set -u
shards=$1
shift
out=shards
previous=
for word; do
  case $word in --out=*) out=${word#--out=} ;; esac
  if [ "$previous" = --out ]; then out=$word; fi
  previous=$word
done
# A shard exits 1 when it refutes and 3 when it is undecided, and those verdicts are left to merge. Any other failure
# stops them all, or merge would read the files of an earlier run.
shard='crs-check search --out shards --workers 1 "$@" --resume; case $? in 0 | 1 | 3) ;; *) exit 2 ;; esac'
seq "$shards" | parallel --halt now,fail=1 --quote sh -c "$shard" shard "$@" --shard "{}/$shards" >/dev/null || exit 2
exec crs-check merge -- "$out"
