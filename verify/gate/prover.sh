#!/bin/sh
# prover.sh plain|guided|folded GOAL COMMAND...: mends a goal's SMT-LIB file, and runs the prover on it.
# The limit is on CPU time, which the load of the machine does not change.
goal=$2.smt2
awk -v style="$1" -f "${0%/*}/mend.awk" "$2" >"$goal" || exit
shift 2
# shellcheck disable=SC3045 # Every shell of Debian has these limits.
ulimit -c 0 && ulimit -S -t "$PROVER_SECONDS" || exit
"$@" "$goal"
status=$?
# Why3 knows these words. Any other end by a signal would be remembered as final.
[ "$status" -le 128 ] || echo "interrupted by timeout"
exit "$status"
