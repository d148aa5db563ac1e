#!/usr/bin/env bash
# Finds the commit that the pull request is to be compared with, and fetches it if the checkout lacks it.
source "$(dirname "$0")/step.sh"
source "$here/remote.sh"

# The event's base.sha will not do: if the base branch has moved, its changes would pass for the pull request's.
if git merge-base --is-ancestor "$GITHUB_SHA" HEAD 2>/dev/null; then
  # GitHub's trial merge is checked out. A shallow clone hides its parents, but the commit's second line names the first.
  base=$(git cat-file commit "$GITHUB_SHA" | sed -n '2s/^parent //p')
else
  base=$(logged gh api "repos/$GITHUB_REPOSITORY/compare/$BASE_SHA...$HEAD_SHA?per_page=1" --jq .merge_base_commit.sha)
fi

# Only a shallow checkout lacks the commit, so --depth cuts no history that a later step may need.
git cat-file -e "$base^{commit}" 2>/dev/null ||
  logged git fetch --quiet --depth=1 --no-tags --no-auto-gc --no-recurse-submodules origin "$base"
output commit "$base"
