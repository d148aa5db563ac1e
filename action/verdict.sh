#!/usr/bin/env bash
# Writes the summary and the outputs, and ends the job, whatever became of the steps before it.
source "$(dirname "$0")/step.sh"

[[ -n $WORK ]] || WORK=$(mktemp -d "${RUNNER_TEMP:-/tmp}/disco.XXXXXX")
# A step that crashed, or never ran, has left no exit code.
code=$(cat "$WORK/exit-code" 2>/dev/null) || code=2

if [[ $COMMAND == diff ]]; then
  finding="change in coverage"
  failure="title=Coverage check failed::This pull request loses a covered key, or adds a name that has no key."
else
  finding="drift"
  failure="title=Cloud drift::The clouds have changed in a way that needs you."
fi

if [[ $PULL_REQUEST == failure ]]; then
  note error "Pull request failed" "See the log. The token needs contents: write and pull-requests: write, and the repository must allow Actions to create pull requests."
fi
if [[ $COMMENT == failure ]]; then
  echo "::notice title=No comment::The report is in the job summary. A comment needs pull-requests: write, which the token of a fork's pull request never has."
fi

if [[ $code == 2 ]]; then
  {
    printf '## Could not judge\n\nThis is no %s: a registry or an input could not be read, or the action itself failed.\n\n' "$finding"
    [[ ! -f $WORK/log ]] || tail -c 65536 "$WORK/log" | sed 's/^/    /'
  } | tee "$WORK/summary.md" >"$WORK/report.md"
fi

touch "$WORK/notes.md"
cat "$WORK/notes.md" "$WORK/summary.md" >>"$GITHUB_STEP_SUMMARY"
output exit-code "$code"
output report "$WORK/report.md"

trap - EXIT
case $code in
  0) [[ $PULL_REQUEST != failure ]] || exit 2 ;;
  1) echo "::error $failure See the job summary." ;;
  *) echo "::error title=Could not judge::This is no $finding: the check could not be made. See the job summary." ;;
esac
exit "$code"
