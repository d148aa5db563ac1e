#!/usr/bin/env bash
# Compares the clouds with the baseline, or makes it. Drift goes to the step's outputs and does not fail the step, so
# that the pull request is still opened. The step fails only if it could not judge.
source "$(dirname "$0")/step.sh"
source "$here/drift.sh"

inputs=()
[[ -z $PROVIDER ]] || inputs+=("--provider=$PROVIDER")
[[ -z $CONFIG ]] || inputs+=("--config=$CONFIG")
while read -r path; do
  [[ -z $path ]] || inputs+=("--types=$path")
done <<<"$TYPES"

first_night() {
  logged disco snapshot "--out=$BASELINE" "--source=$SOURCE" ${inputs[@]+"${inputs[@]}"}
  printf '## Cloud drift\n\nThis is the first night, so there is only a new baseline. Merge it, and later nights report on it.\n' >"$WORK/report.md"
  echo "::warning title=No baseline yet::Nothing is compared until a baseline is committed."
  code=0
}

# Tonight is compared with the merged baseline, so that the report tells of all that the pull request would change.
# Only the dates come from the nights between.
later_night() {
  local grace=$GRACE
  cp "$BASELINE" "$WORK/merged.json"
  cp "$BASELINE" "$WORK/start.json"
  trap '(($? == 0)) || { cp "$WORK/merged.json" "$BASELINE"; exit 2; }' EXIT

  # A grace whose dates are not carried would begin anew each night, and never end. The flag overrides the config's too.
  if [[ $FETCH == skipped ]]; then
    [[ ${grace:-0} == 0 ]] || echo "::warning title=No grace::A grace needs pull-request: true, so a broken type fails at once."
    grace=0
  elif [[ $FETCH == success && -f $WORK/carried.json ]]; then
    if node "$here/dates.mjs" start "$BASELINE" "$WORK/carried.json" >"$WORK/dated.json" 2>/dev/null; then
      cp "$WORK/dated.json" "$WORK/start.json"
      cp "$WORK/dated.json" "$BASELINE"
    else
      echo "::warning title=No grace::Last night's dates could not be read, so a broken type fails at once."
      grace=0
    fi
  fi

  printf '%s\0' "--fail-on=$FAIL_ON" ${grace:+"--grace=$grace"} ${inputs[@]+"${inputs[@]}"} >"$WORK/flags"
  judge "--baseline=$BASELINE" --update >"$WORK/report.md"
  cp "$BASELINE" "$WORK/tonight.json"
  cmp -s "$WORK/merged.json" "$WORK/start.json" || store_over_merged
}

# Updates the merged baseline itself, which keeps its bytes if the clouds are back where it left them.
store_over_merged() {
  local code
  cp "$WORK/merged.json" "$BASELINE"
  judge "--baseline=$BASELINE" "--upstream=$WORK/tonight.json" --update >/dev/null 2>&1
  logged node "$here/dates.mjs" backdate "$BASELINE" "$WORK/tonight.json" >"$WORK/dated.json"
  cp "$WORK/dated.json" "$BASELINE"
}

if [[ -s $BASELINE ]]; then later_night; else first_night; fi
fit_summary --update
fit_body --update

# From the baseline, so that the docs and the report tell of one and the same reading.
[[ -z $DOCS ]] || logged disco coverage "--upstream=$BASELINE" "--write=$DOCS" ${inputs[@]+"${inputs[@]}"}

output exit-code "$code"
