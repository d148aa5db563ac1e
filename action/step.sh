# shellcheck shell=bash
# What every step begins with. The steps hand files to each other in $WORK:
#   log              what npm, git and disco said
#   exit-code        disco's verdict, once there is one
#   report.md        the whole report; summary.md and body.md are cut to GitHub's limits
#   committed.json   the baseline as it was checked out
#   fetched.json     the dates that earlier runs kept; dates.json has this run's

# A trace would print the token.
set +x -euo pipefail

here=$(dirname "${BASH_SOURCE[0]}")

# Exit 1 is kept for disco's verdict, so a step that fails, for whatever cause, exits 2.
trap '(($? == 0)) || exit 2' EXIT

output() {
  printf '%s=%s\n' "$1" "$2" >>"$GITHUB_OUTPUT"
}

# An annotation of level $1 and title $2, which also stands above the report in the job summary.
note() {
  echo "::$1 title=$2::$3"
  printf '> **%s.** %s\n\n' "$2" "$3" >>"$WORK/notes.md"
}

# Runs a command, and shows and logs its stderr. A name in it cannot pass for a workflow command, new style or old.
logged() {
  local code=0
  "$@" 2>"$WORK/stderr" || code=$?
  cat "$WORK/stderr" >>"$WORK/log"
  sed 's/##\[/## [/g; s/^/disco: /' "$WORK/stderr" >&2
  return "$code"
}

disco() {
  node "$here/../dist/disco.cjs" "$@"
}
