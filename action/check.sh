#!/usr/bin/env bash
# Compares the clouds with the baseline, or makes it. The verdict goes to the step's outputs, so that the
# pull request is still opened on a night with drift.
set -euo pipefail

here=$(dirname "$0")
report=$(mktemp "${RUNNER_TEMP:-/tmp}/disco-report.XXXXXX")
log=$report.log

flags=()
[[ -z $PROVIDER ]] || flags+=("--provider=$PROVIDER")
[[ -z $CONFIG ]] || flags+=("--config=$CONFIG")
while read -r path; do
  [[ -z $path ]] || flags+=("--types=$path")
done <<<"$TYPES"

disco() {
  node "$here/../dist/disco.cjs" "$@" ${flags[@]+"${flags[@]}"} 2>>"$log"
}

code=0
if [[ -s $BASELINE ]]; then
  disco drift "--baseline=$BASELINE" "--fail-on=$FAIL_ON" --update -o markdown >"$report" || code=$?
else
  disco snapshot "--out=$BASELINE" "--source=$SOURCE" || code=$?
  printf '## Cloud drift\n\nThis is the first night, so there is only a new baseline. Merge it, and later nights report on it.\n' >"$report"
fi

# From the baseline, so that the docs and the report tell of one and the same reading.
if ((code < 2)) && [[ -n $DOCS ]]; then
  disco coverage "--upstream=$BASELINE" "--write=$DOCS" || code=2
fi

if ((code >= 2)); then
  code=2
  {
    printf '## Could not judge\n\nThis is no drift: a registry or an input could not be read.\n\n'
    sed 's/^/    /' "$log"
  } >"$report"
fi

# The prefix keeps a name in the log from being read as a workflow command.
sed 's/^/disco: /' "$log"
bash "$here/fit.sh" "$report" 1048576 >>"$GITHUB_STEP_SUMMARY"
printf 'exit-code=%s\nreport=%s\n' "$code" "$report" >>"$GITHUB_OUTPUT"
