#!/usr/bin/env bash
# Prints as many whole lines of a markdown file as fit in a number of bytes, and says how many did not.
# GitHub drops a job summary past 1 MiB, and refuses a pull request's body past 65,536 characters.
set -euo pipefail

LC_ALL=C awk -v size="$(wc -c <"$1")" -v limit="$2" '
  BEGIN { room = size + 0 <= limit + 0 ? limit : limit - 200 }
  { used += length($0) + 1 }
  used > room { left++; next }
  /^```/ { inFence = !inFence }
  { print }
  END {
    if (!left) exit
    if (inFence) print "```"
    printf "\n**Cut to fit: %d of %d lines are left out.** Run `disco drift` for the whole report.\n", left, NR
  }
' "$1"
