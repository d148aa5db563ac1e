# shellcheck shell=bash
# What every step begins with. The steps hand files to each other in $WORK:
#   log            what npm and disco said
#   merged.json    the baseline as it was checked out
#   carried.json   the baseline of the last night that had dates to keep
#   start.json     merged.json with the dates of carried.json: what tonight is compared with
#   tonight.json   start.json after tonight's --update
#   flags          the flags of tonight's `disco drift`
#   report.md      the whole report; summary.md and body.md are cut to GitHub's limits

# A trace would print the token.
set +x -euo pipefail

here=$(dirname "${BASH_SOURCE[0]}")

# Exit 1 is drift's alone, so a step that fails, for whatever cause, exits 2.
trap '(($? == 0)) || exit 2' EXIT

output() {
  printf '%s=%s\n' "$1" "$2" >>"$GITHUB_OUTPUT"
}

# Runs a command, and shows and logs its stderr. A name in it cannot pass for a workflow command, new style or old.
logged() {
  local code=0
  "$@" 2>"$WORK/said" || code=$?
  cat "$WORK/said" >>"$WORK/log"
  sed 's/##\[/## [/g; s/^/disco: /' "$WORK/said" >&2
  return "$code"
}

disco() {
  node "$here/../dist/disco.cjs" "$@"
}
