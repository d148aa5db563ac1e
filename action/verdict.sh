#!/usr/bin/env bash
# Writes the summary and the outputs, and ends the job, whatever became of the steps before it.
source "$(dirname "$0")/step.sh"
source "$here/drift.sh"

[[ -n $WORK ]] || WORK=$(mktemp -d "${RUNNER_TEMP:-/tmp}/disco.XXXXXX")
# A check that crashed, or never ran, has left no exit code.
code=${EXIT_CODE:-2}

note() {
  echo "::$1 title=$2::$3"
  printf '> **%s.** %s\n\n' "$2" "$3" >>"$GITHUB_STEP_SUMMARY"
}

# Without --update no grace starts, so only a type whose date was stored on an earlier night goes on waiting.
if [[ $code != 2 && $FETCH != skipped && $KEEP != success ]] && grep -qs '"since":' "$WORK/tonight.json"; then
  note warning "Dates not kept" "They could not be fetched or pushed, so no grace starts tonight. The token needs contents: write."
  { judge_again >"$WORK/report.md" && fit_summary; } || code=2
fi

if [[ $PULL_REQUEST == failure ]]; then
  note error "Pull request failed" "See the log. The token needs contents: write and pull-requests: write, and the repository must allow Actions to create pull requests."
fi

if [[ $code == 2 ]]; then
  {
    printf '## Could not judge\n\nThis is no drift: a registry or an input could not be read, or the action itself failed.\n\n'
    [[ ! -f $WORK/log ]] || tail -c 65536 "$WORK/log" | sed 's/^/    /'
  } | tee "$WORK/summary.md" >"$WORK/report.md"
fi

cat "$WORK/summary.md" >>"$GITHUB_STEP_SUMMARY"
output exit-code "$code"
output report "$WORK/report.md"

trap - EXIT
case $code in
  0) [[ $PULL_REQUEST != failure ]] || exit 2 ;;
  1) echo "::error title=Cloud drift::The clouds have changed in a way that needs you. See the job summary." ;;
  *) echo "::error title=Could not judge::This is no drift: the check could not be made. See the job summary." ;;
esac
exit "$code"
