#!/usr/bin/env bash
# Keeps the report in one comment on the pull request.
source "$(dirname "$0")/step.sh"
source "$here/remote.sh"

# One comment for each use of the action.
use=$(printf '%s\0' "$PROVIDER" "$TYPES" "$CONFIG" | git hash-object --stdin)
mark="<!-- disco diff ${use:0:12} -->"
issues=repos/$GITHUB_REPOSITORY/issues

# Anyone can write the mark, so the author counts too. The token of a job or an app has no user, and comments as a bot.
login=$(gh api user --jq .login 2>/dev/null) || login="[bot]"
comments=$(gh api "$issues/$NUMBER/comments?per_page=100" --paginate --jq '.[] | [.id, .user.login, .body] | @tsv')
existing=""
while IFS=$'\t' read -r id author body; do
  if [[ $body == "$mark"* && ($author == "$login" || $author == *"[bot]") ]]; then existing=$id; fi
done <<<"$comments"

[[ -f $WORK/exit-code ]] || echo "The latest commit could not be judged. See the job summary." >"$WORK/body.md"
printf '%s\n## Resource coverage\n\n' "$mark" | cat - "$WORK/body.md" >"$WORK/comment.md"

if [[ -n $existing ]]; then
  gh api "$issues/comments/$existing" -X PATCH -F "body=@$WORK/comment.md" --silent
# A report of one line lists no change, and is not worth a notification.
elif (($(wc -l <"$WORK/body.md") > 1)); then
  gh api "$issues/$NUMBER/comments" -X POST -F "body=@$WORK/comment.md" --silent
fi
