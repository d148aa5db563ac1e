#!/usr/bin/env bash
# Keeps tonight's baseline under $DATES_REF while a key is missed, and deletes that ref once none is.
source "$(dirname "$0")/step.sh"
source "$here/remote.sh"

# A date in the merged baseline counts too: the ref is then what knows that its key has come back.
if grep -qs '"since":' "$WORK/merged.json" "$WORK/tonight.json"; then
  if cmp -s "$WORK/tonight.json" "$WORK/carried.json"; then exit 0; fi
  blob=$(git hash-object -w --stdin <"$WORK/tonight.json")
  tree=$(printf '100644 blob %s\tbaseline.json\n' "$blob" | git mktree)
  commit=$(commit_tree "$tree" -m "Keep the dates on which keys were first missed")
  git push --quiet --force origin "$commit:$DATES_REF"
elif [[ -f $WORK/carried.json ]]; then
  git push --quiet origin ":$DATES_REF"
fi
