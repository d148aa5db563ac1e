#!/usr/bin/env bash
# Fetches the dates that earlier nights kept. They have a separate ref, since the pull request may be closed, and
# its branch deleted, on any day.
source "$(dirname "$0")/step.sh"
source "$here/remote.sh"

# One ref for each use of the action, so that two cannot wipe each other's dates.
use=$(printf '%s\0' "$(current_branch)" "$BRANCH" "$BASELINE" "$PROVIDER" "$TYPES" "$CONFIG" | git hash-object --stdin)
ref=refs/disco/${use:0:12}
output ref "$ref"

found=$(git ls-remote origin "$ref")
[[ -n $found ]] || exit 0

# The commit has no parent, so this is one small file, and a shallow checkout stays as shallow as it was.
git fetch --quiet --no-tags --no-auto-gc --no-recurse-submodules origin "$ref"
git cat-file blob FETCH_HEAD:baseline.json >"$WORK/fetched.json"
