#!/usr/bin/env bash
# Carries the new baseline and docs in one pull request, which each night overwrites, or closes if nothing is left in it.
source "$(dirname "$0")/step.sh"
source "$here/remote.sh"

# HEAD is detached where a tag or a commit was checked out.
base=$(current_branch)
base=${base:-${DEFAULT_BRANCH:-${GITHUB_REF_NAME:?}}}
if [[ $BRANCH == "$base" || $BRANCH == "$DEFAULT_BRANCH" ]]; then
  echo "::error title=Wrong branch::The branch input is overwritten each night, so it cannot be the base or the default branch."
  exit 2
fi

# gh fills in the names from the checkout's remote. `gh pr edit` would ask for more than some tokens may read.
repo="repos/{owner}/{repo}"

# A fork may have a branch of the same name.
open_number() {
  local owner
  owner=$(gh api "$repo" --jq .owner.login) &&
    gh api "$repo/pulls" -X GET -f state=open -f "head=$owner:$BRANCH" "$@" \
      --jq 'map(select(.head.repo.id == .base.repo.id))[0].number // empty'
}

close_if_open() {
  local number
  # A quiet run on another branch says nothing of this pull request.
  number=$(open_number -f "base=$base") || return
  [[ -n $number ]] || return 0
  gh api "$repo/pulls/$number" -X PATCH -f state=closed --silent &&
    gh api "$repo/issues/$number/comments" -X POST --silent \
      -f "body=The baseline agrees with the clouds again, so there is nothing to merge."
}

# With a separate index, the commit holds these files alone, and later steps find HEAD and the index as they were.
tree=$(
  export GIT_INDEX_FILE=$WORK/index
  git read-tree HEAD && git --literal-pathspecs add -- "$BASELINE" ${DOCS:+"$DOCS"} && git write-tree
)

if [[ $tree == "$(git rev-parse 'HEAD^{tree}')" ]]; then
  echo "Nothing has changed, so there is no pull request to open."
  close_if_open || echo "::warning title=Pull request not closed::If one is open, it is out of date. See the log."
  exit 0
fi

title="Update the cloud baseline"
commit=$(commit_tree "$tree" -p HEAD -m "$title" -m "The clouds' registries have changed.")
git push --quiet --force origin "$commit:refs/heads/$BRANCH"

number=$(open_number)
if [[ -n $number ]]; then
  gh api "$repo/pulls/$number" -X PATCH -f "base=$base" -F "body=@$WORK/body.md" --jq .html_url
else
  gh api "$repo/pulls" -X POST -f "base=$base" -f "head=$BRANCH" -f "title=$title" -F "body=@$WORK/body.md" --jq .html_url
fi
