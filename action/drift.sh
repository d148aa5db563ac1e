# shellcheck shell=bash
# Runs `disco drift` for the steps that judge.

# Runs `disco drift` with tonight's flags, and sets $code to 0 or 1. Fails if there is no verdict.
judge() {
  local flag flags=()
  while IFS= read -r -d '' flag; do flags+=("$flag"); done <"$WORK/flags"
  code=0
  logged disco drift "${flags[@]}" -o markdown "$@" || code=$?
  # Node exits 1 as well when it cannot load a file, but only disco names the check that failed.
  ((code == 0)) || { ((code == 1)) && grep -q '^failed: ' "$WORK/said"; }
}

# Judges tonight's lists once more, without asking the clouds again.
judge_again() {
  cp "$WORK/start.json" "$WORK/again.json" &&
    judge "--baseline=$WORK/again.json" "--upstream=$WORK/tonight.json" "$@"
}

# Prints the report in at most $1 bytes. The other arguments are flags that it was made with.
fit() {
  local limit=$1 code
  shift
  if (($(wc -c <"$WORK/report.md") <= limit)); then
    cat "$WORK/report.md"
  else
    judge_again "--max-bytes=$limit" "$@" 2>/dev/null
  fi
}

# GitHub drops a job summary past 1 MiB. The verdict may put a few lines before this.
fit_summary() {
  fit $((1024 * 1024 - 1024)) "$@" >"$WORK/summary.md"
}

# GitHub refuses a pull request's body past 65,536 characters.
fit_body() {
  fit 65536 "$@" >"$WORK/body.md"
}
