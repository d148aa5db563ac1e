#!/usr/bin/env bash
# Compares the clouds with the baseline, or makes it. Drift does not fail this step, so that the pull request is still
# opened. The step fails only if it could not judge.
source "$(dirname "$0")/step.sh"
source "$here/judge.sh"

make_baseline() {
  logged disco snapshot "--out=$BASELINE" "--source=${SOURCE:-public}" ${inputs[@]+"${inputs[@]}"}
  printf '## Cloud drift\n\nThis is the first night, so there is only a new baseline. Merge it, and later nights report on it.\n' |
    tee "$WORK/summary.md" "$WORK/body.md" >"$WORK/report.md"
  echo "::warning title=No baseline yet::Nothing is compared until a baseline is committed."
  code=0
}

compare() {
  cp "$BASELINE" "$WORK/committed.json"
  trap '(($? == 0)) || { cp "$WORK/committed.json" "$BASELINE"; exit 2; }' EXIT
  [[ ! -f $WORK/fetched.json ]] || cp "$WORK/fetched.json" "$WORK/dates.json"

  # A grace whose dates are not carried would begin anew each night, and never end. The flag overrides the config's too.
  if [[ $FETCH == skipped ]]; then
    [[ ${GRACE:-0} == 0 ]] || echo "::warning title=No grace::A grace needs pull-request: true, so a broken type fails at once."
    GRACE=0
  fi
  judge drift "--baseline=$BASELINE" "--dates=$WORK/dates.json" ${GRACE:+"--grace=$GRACE"} --update >/dev/null
}

if [[ -s $BASELINE ]]; then compare; else make_baseline; fi

# From the baseline, so that the docs and the report tell of one and the same reading.
[[ -z $DOCS ]] || logged disco coverage "--upstream=$BASELINE" "--write=$DOCS" ${inputs[@]+"${inputs[@]}"}

echo "$code" >"$WORK/exit-code"
