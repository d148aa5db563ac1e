#!/usr/bin/env bash
# Carries the new baseline and docs in one pull request, which each night overwrites.
set -euo pipefail

files=("$BASELINE")
[[ -z $DOCS ]] || files+=("$DOCS")
git add -- "${files[@]}"
if git diff --cached --quiet -- "${files[@]}"; then
  echo "Nothing has changed, so there is no pull request to open."
  exit 0
fi

title="Update the cloud baseline"
git -c user.name="github-actions[bot]" -c user.email="41898282+github-actions[bot]@users.noreply.github.com" \
  commit --quiet --message "$title" --message "The clouds' registries have changed." -- "${files[@]}"
git push --force origin "HEAD:refs/heads/$BRANCH"

body=$REPORT.body
bash "$(dirname "$0")/fit.sh" "$REPORT" 65536 >"$body"
number=$(gh pr list "--head=$BRANCH" --state=open --json number,isCrossRepository --jq 'map(select(.isCrossRepository | not))[0].number // empty')
if [[ -n $number ]]; then
  gh pr edit "$number" --body-file "$body"
else
  gh pr create "--head=$BRANCH" --title "$title" --body-file "$body"
fi
