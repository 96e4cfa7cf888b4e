#!/bin/sh
# prover.sh GOAL: the only prover that Why3 knows. It asks the gate, which reads Frama-C's log.
printf '\001%s\n' "$1" >"$TMPDIR/log"
read -r verdict goal <"$TMPDIR/verdicts"
[ "$goal" = "$1" ] && echo "$verdict"
