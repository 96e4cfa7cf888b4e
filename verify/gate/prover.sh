#!/bin/sh
# prover.sh guided|plain GOAL COMMAND...: mends a goal's SMT-LIB file, then becomes the prover.
# The limit is on CPU time, which the load of the machine does not change.
set -e
awk -v style="$1" -f "${0%/*}/mend.awk" "$2" >"$2.smt2"
goal=$2.smt2
shift 2
# shellcheck disable=SC3045 # Every shell of Debian has ulimit -t.
ulimit -t "$PROVER_SECONDS"
exec "$@" "$goal"
