#!/bin/sh
# Usage: run-tests.sh PROGRAM...
# Runs Criterion programs and adds up their results. It fails if any does, or if no test ran.
set -u

limit=900 # seconds for one program: only a hang comes near it
passed=0
failed=0

# count PATTERN: how many lines of the current report match.
count() { grep -c "$1" "$report"; }

for program in "$@"; do
  report=$program.tap
  : >"$report"
  start=$(date +%s)
  timeout --foreground "$limit" "$program" --tap="$report"
  status=$?
  good=$(($(count '^ok') - $(count '^ok.*# SKIP')))
  bad=$(count '^not ok')
  # A leak or a crash after a test's last assertion shows in the exit code alone.
  if [ "$status" -ne 0 ] && [ "$bad" -eq 0 ]; then
    bad=1
    good=$((good > 0 ? good - 1 : 0))
  fi
  printf '  %-12s %4d ok, %d not ok, %d s\n' "${program##*/}" "$good" "$bad" $(($(date +%s) - start))
  passed=$((passed + good))
  failed=$((failed + bad))
done

echo "$passed passed, $failed failed"
[ "$failed" -eq 0 ] && [ "$passed" -gt 0 ]
