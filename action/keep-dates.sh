#!/usr/bin/env bash
# Keeps the file of `disco drift --dates` under $DATES_REF, and deletes that ref once the file is empty.
source "$(dirname "$0")/step.sh"
source "$here/remote.sh"

if [[ -s $WORK/dates.json ]]; then
  if cmp -s "$WORK/dates.json" "$WORK/fetched.json"; then exit 0; fi
  blob=$(git hash-object -w --stdin <"$WORK/dates.json")
  tree=$(printf '100644 blob %s\tbaseline.json\n' "$blob" | git mktree)
  commit=$(commit_tree "$tree" -m "Keep the dates on which keys were first missed")
  git push --quiet --force origin "$commit:$DATES_REF"
elif [[ -f $WORK/fetched.json ]]; then
  git push --quiet origin ":$DATES_REF"
fi
